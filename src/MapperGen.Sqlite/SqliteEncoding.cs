using System.Globalization;
using MapperGen.Core;
using MapperGen.Infrastructure;
using SQLitePCL;

namespace MapperGen.Sqlite;

/// <summary>How values are stored: as EF Core stores them, so that both can share tables.</summary>
internal static class SqliteEncoding
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static int Bind(sqlite3_stmt statement, int position, in SqlValue value) =>
        value.Kind switch
        {
            _ when value.IsNull => raw.sqlite3_bind_null(statement, position),
            var kind when kind.IsInteger() || kind == ValueKind.Boolean => raw.sqlite3_bind_int64(statement, position, ToInteger(value)),
            ValueKind.Single or ValueKind.Double => raw.sqlite3_bind_double(statement, position, ToReal(value)),
            ValueKind.Bytes => raw.sqlite3_bind_blob(statement, position, value.Bytes),
            _ => raw.sqlite3_bind_text(statement, position, ToText(value)),
        };

    public static string ToText(SqlValue value) =>
        value.Kind switch
        {
            ValueKind.String => value.Text,
            ValueKind.Decimal => ToText(value.As<decimal>()),
            ValueKind.Guid => value.As<Guid>().ToString().ToUpperInvariant(),
            ValueKind.DateTime => value.As<DateTime>().ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", Invariant),
            ValueKind.DateTimeOffset => value.As<DateTimeOffset>().ToString("yyyy-MM-dd HH:mm:ss.FFFFFFFzzz", Invariant),
            ValueKind.TimeOnly => ToText(value.As<TimeOnly>()),
            ValueKind.Single or ValueKind.Double => ToReal(value).ToString(Invariant),
            ValueKind.Boolean or ValueKind.UInt64 => ToInteger(value).ToString(Invariant),
            _ => value.ToInvariantText(),
        };

    public static string ToText(decimal number) => number.ToString("0.0###########################", Invariant);

    /// <summary>Reads the form that is stored here. False for any other.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out DateTime time)
    {
        // The round-trip format has a quick parser, and differs only in its T and its fixed length.
        Span<byte> padded = stackalloc byte[27];
        "0000-00-00T00:00:00.0000000"u8.CopyTo(padded);
        time = default;
        if (text.Length is < 19 or 20 or > 27 || text[10] != ' ')
        {
            return false;
        }

        text.CopyTo(padded);
        padded[10] = (byte)'T';
        return System.Buffers.Text.Utf8Parser.TryParse(padded, out time, out _, 'O');
    }

    /// <summary>Whether a time's fraction ends in a zero, which the form that is stored here leaves out.</summary>
    public static bool HasPaddedFraction(ReadOnlySpan<byte> time) => time.Length > "yyyy-MM-dd HH:mm:ss".Length && time[^1] == '0';

    /// <summary>Reads digits with one point, if they fit a <see cref="long"/>. False for any other form.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out decimal number)
    {
        number = 0;
        var isNegative = text is [(byte)'-', ..];
        var firstDigit = isNegative ? 1 : 0;
        var point = text.IndexOf((byte)'.');
        if (point <= firstDigit || text.Length > 19)
        {
            return false;
        }

        var digits = 0L;
        for (var at = firstDigit; at < text.Length; at++)
        {
            if (at == point)
            {
                continue;
            }

            if (!char.IsAsciiDigit((char)text[at]))
            {
                return false;
            }

            digits = (digits * 10) + text[at] - '0';
        }

        var scale = (byte)(text.Length - point - 1);
        number = new decimal(lo: (int)digits, mid: (int)(digits >> 32), hi: 0, isNegative, scale);
        return true;
    }

    private static string ToText(TimeOnly time)
    {
        var hasFraction = time.Ticks % TimeSpan.TicksPerSecond != 0;
        return time.ToString(hasFraction ? "HH:mm:ss.fffffff" : "HH:mm:ss", Invariant);
    }

    private static long ToInteger(in SqlValue value)
    {
        if (value.Kind == ValueKind.UInt64 && value.Integer < 0)
        {
            throw new MappingException(
                "SQLite's integers end at 9223372036854775807, and a ulong is larger. Store it as a decimal or as text, with a converter."
            );
        }

        return value.Integer;
    }

    private static double ToReal(in SqlValue value)
    {
        var real = value.Kind == ValueKind.Single ? value.As<float>() : value.As<double>();
        if (double.IsNaN(real))
        {
            throw new MappingException("SQLite would store NaN as NULL. Make the member nullable, and use null.");
        }

        return real;
    }
}
