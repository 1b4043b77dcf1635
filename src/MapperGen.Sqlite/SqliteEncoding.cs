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
        value.IsNull ? raw.sqlite3_bind_null(statement, position)
        : value.Kind.IsInteger() || value.Kind == ValueKind.Boolean ? raw.sqlite3_bind_int64(statement, position, ToInteger(value))
        : value.Kind is ValueKind.Single or ValueKind.Double ? raw.sqlite3_bind_double(statement, position, ToReal(value))
        : value.Kind == ValueKind.Bytes ? raw.sqlite3_bind_blob(statement, position, value.Bytes)
        : raw.sqlite3_bind_text(statement, position, ToText(value));

    public static string ToText(SqlValue value) =>
        value.Kind switch
        {
            ValueKind.String => value.Text,
            ValueKind.Decimal => ToText(value.As<decimal>()),
            ValueKind.Guid => value.As<Guid>().ToString().ToUpperInvariant(),
            ValueKind.DateTime => value.As<DateTime>().ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", Invariant),
            ValueKind.DateTimeOffset => value.As<DateTimeOffset>().ToString("yyyy-MM-dd HH:mm:ss.FFFFFFFzzz", Invariant),
            ValueKind.TimeOnly when value.As<TimeOnly>() is var time => time.ToString(
                time.Ticks % TimeSpan.TicksPerSecond == 0 ? "HH:mm:ss" : "HH:mm:ss.fffffff",
                Invariant
            ),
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
        var isNegative = text is [(byte)'-', ..];
        var point = text.IndexOf((byte)'.');
        var digits = 0L;
        var isPlain = point > (isNegative ? 1 : 0) && text.Length <= 19;
        for (var at = isNegative ? 1 : 0; isPlain && at < text.Length; at++)
        {
            (isPlain, digits) = at == point ? (true, digits) : (char.IsAsciiDigit((char)text[at]), (digits * 10) + text[at] - '0');
        }

        number = isPlain ? new decimal((int)digits, (int)(digits >> 32), 0, isNegative, (byte)(text.Length - point - 1)) : 0;
        return isPlain;
    }

    private static long ToInteger(in SqlValue value) =>
        value.Kind == ValueKind.UInt64 && value.Integer < 0
            ? throw new MappingException(
                "SQLite's integers end at 9223372036854775807, and a ulong is larger. Store it as a decimal or as text, with a converter."
            )
            : value.Integer;

    private static double ToReal(in SqlValue value) =>
        (value.Kind == ValueKind.Single ? value.As<float>() : value.As<double>()) is var real && !double.IsNaN(real)
            ? real
            : throw new MappingException("SQLite would store NaN as NULL. Make the member nullable, and use null.");
}
