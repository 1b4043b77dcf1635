using System.Globalization;
using System.Text;
using MapperGen.Infrastructure;
using MySqlConnector;

namespace MapperGen.MySql;

/// <summary>Values as the driver takes them, and as SQL.</summary>
internal static class MySqlValues
{
    private static readonly TimeSpan MaxTime = new(838, 59, 59);

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static object? ToDriverValue(in SqlValue value) =>
        value.Kind switch
        {
            _ when value.IsNull => DBNull.Value,
            // The shortest text of a float is another number than the float itself, and would not equal it.
            ValueKind.Single => Finite(value.As<float>()),
            ValueKind.Double => Finite(value.As<double>()),
            ValueKind.DateTime => DateTime.SpecifyKind(value.As<DateTime>(), DateTimeKind.Unspecified),
            ValueKind.DateTimeOffset => DateTime.SpecifyKind(value.As<DateTimeOffset>().UtcDateTime, DateTimeKind.Unspecified),
            ValueKind.TimeSpan => InRange(value.As<TimeSpan>()),
            _ => value.Box(),
        };

    /// <summary>
    /// A Guid as the text or the bytes that are stored. The driver would escape its bytes whatever the server's mode,
    /// and in a prepared statement would send its text as bytes, which a uuid column refuses.
    /// </summary>
    public static SqlValue Stored(Guid guid, MySqlGuidFormat format)
    {
        var bytes = guid.ToByteArray(bigEndian: true);
        return format switch
        {
            MySqlGuidFormat.Binary16 => SqlValue.Of(bytes),
            MySqlGuidFormat.LittleEndianBinary16 => SqlValue.Of(guid.ToByteArray()),
            MySqlGuidFormat.TimeSwapBinary16 => SqlValue.Of([.. bytes[6..8], .. bytes[4..6], .. bytes[..4], .. bytes[8..]]),
            MySqlGuidFormat.Char32 => SqlValue.Of(guid.ToString("N")),
            _ => SqlValue.Of(guid.ToString()),
        };
    }

    /// <summary>Whether the driver would write it with a backslash, whose meaning depends on the server's NO_BACKSLASH_ESCAPES.</summary>
    public static bool NeedsEscapes(in SqlValue value) =>
        !value.IsNull
        && value.Kind switch
        {
            ValueKind.String => value.Text.AsSpan().ContainsAny('\\', '\0'),
            ValueKind.Bytes => value.Bytes.AsSpan().ContainsAny((byte)'\\', (byte)0),
            _ => false,
        };

    /// <summary>What stands before a hexadecimal literal, so that it is text or bytes like a quoted one.</summary>
    public static string HexPrefix(in SqlValue value) => value.Kind == ValueKind.String ? "_utf8mb4 X" : "_binary X";

    public static string ToHex(in SqlValue value) =>
        Convert.ToHexString(value.Kind == ValueKind.String ? Encoding.UTF8.GetBytes(value.Text) : value.Bytes);

    /// <summary>The driver writes a TIME literal, and MySQL 9 finds no row by a list of those. It does by a list of casts.</summary>
    public static string AsTime(string value) => $"CAST({value} AS TIME(6))";

    /// <summary>The literals of a list, with commas. They mean what the driver's own would. It takes no Guid.</summary>
    public static string ToList(SqlValue[] values)
    {
        var text = new StringBuilder();
        foreach (var value in values)
        {
            text.Append(text.Length > 0 ? "," : "").Append(ToLiteral(value));
        }

        return text.ToString();
    }

    private static string ToLiteral(in SqlValue value)
    {
        if (NeedsEscapes(value) || value is { Kind: ValueKind.Bytes, IsNull: false })
        {
            return $"{HexPrefix(value)}'{ToHex(value)}'";
        }

        return ToDriverValue(value) switch
        {
            string text => $"'{text.Replace("'", "''")}'",
            bool flag => flag ? "true" : "false",
            DateTime time => string.Create(Invariant, $"timestamp('{time:yyyy-MM-dd HH:mm:ss.ffffff}')"),
            DateOnly date => string.Create(Invariant, $"timestamp('{date:yyyy-MM-dd}')"),
            TimeOnly time => TimeLiteral(time.ToTimeSpan()),
            TimeSpan span => TimeLiteral(span),
            IFormattable number => number.ToString(null, Invariant),
            _ => "NULL",
        };
    }

    private static string TimeLiteral(TimeSpan span)
    {
        var sign = span < TimeSpan.Zero ? "-" : "";
        var length = span.Duration();
        return AsTime(string.Create(Invariant, $"time '{sign}{(long)length.TotalHours}:{length:mm':'ss'.'ffffff}'"));
    }

    private static TimeSpan InRange(TimeSpan span) =>
        span <= MaxTime && span >= -MaxTime
            ? span
            : throw new MappingException("MySQL's TIME ends at 838:59:59, and a TimeSpan is longer. Store its ticks, with a converter.");

    private static double Finite(double number) =>
        double.IsFinite(number)
            ? number
            : throw new MappingException("MySQL has no NaN and no infinity. Make the member nullable, and use null.");
}
