using System.Globalization;

namespace MapperGen.Core;

/// <summary>
/// Converts between built-in types where nothing is lost, and throws where something would be.
/// Drivers disagree about such conversions, so every provider and every string column uses these.
/// </summary>
internal static class Coerce
{
    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>Whether <paramref name="error"/> is how these methods refuse a value.</summary>
    public static bool IsRefusal(Exception error) =>
        error is InvalidCastException or FormatException or OverflowException or ArgumentException;

    public static bool ToBoolean(object value) =>
        value switch
        {
            bool flag => flag,
            string text when bool.TryParse(text, out var flag) => flag,
            _ => ToInt64(value) != 0,
        };

    public static long ToInt64(object value) => value is long number ? number : (long)ToWholeNumber(value);

    public static ulong ToUInt64(object value) => value is ulong number ? number : (ulong)ToWholeNumber(value);

    public static decimal ToDecimal(object value) =>
        value switch
        {
            string text => decimal.Parse(text, NumberStyles.Float, Invariant),
            IConvertible number and not (char or DateTime) => number.ToDecimal(Invariant),
            _ => throw Mismatch(value),
        };

    public static double ToDouble(object value) =>
        value switch
        {
            string text => double.Parse(text, NumberStyles.Float, Invariant),
            IConvertible number and not (char or DateTime) => number.ToDouble(Invariant),
            _ => throw Mismatch(value),
        };

    public static float ToSingle(double value)
    {
        var single = (float)value;
        if (float.IsInfinity(single) && double.IsFinite(value))
        {
            throw new OverflowException("The value is too large for a float.");
        }

        return single;
    }

    public static string ToText(object value) =>
        value switch
        {
            string text => text,
            DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", Invariant),
            IFormattable formattable => formattable.ToString(null, Invariant),
            _ => throw Mismatch(value),
        };

    /// <summary>Any value as the text that a mapper file compares it by.</summary>
    public static string? ToJavaText(object? value) =>
        value switch
        {
            true => "true",
            false => "false",
            IFormattable => ToText(value),
            _ => value?.ToString(),
        };

    // MySQL strips the trailing spaces of a CHAR column, so a space comes back as empty text.
    public static char ToChar(string text) =>
        text.Length switch
        {
            0 => ' ',
            1 => text[0],
            _ => throw new OverflowException("The text is longer than one character."),
        };

    public static byte[] ToBytes(object value) => value as byte[] ?? throw Mismatch(value);

    public static Guid ToGuid(object value) =>
        value switch
        {
            Guid guid => guid,
            string text => Guid.Parse(text),
            byte[] { Length: 16 } => throw new InvalidCastException(
                "The value is 16 bytes, in an order that only their writer knows. On MySQL, name it in the connection string, as GuidFormat=Binary16."
            ),
            _ => throw Mismatch(value),
        };

    public static DateTime ToDateTime(object value) =>
        value switch
        {
            DateTime time => time,
            DateTimeOffset instant => instant.UtcDateTime,
            DateOnly date => date.ToDateTime(TimeOnly.MinValue),
            string text => DateTime.Parse(RequireIsoDate(text), Invariant, DateTimeStyles.AdjustToUniversal),
            _ => throw Mismatch(value),
        };

    public static DateTimeOffset ToDateTimeOffset(object value) =>
        value switch
        {
            DateTimeOffset instant => instant,
            DateTime { Kind: DateTimeKind.Local } time => new DateTimeOffset(time),
            string text => DateTimeOffset.Parse(RequireIsoDate(text), Invariant, DateTimeStyles.AssumeUniversal),
            _ => new DateTimeOffset(ToDateTime(value).Ticks, TimeSpan.Zero),
        };

    public static DateOnly ToDateOnly(object value) =>
        value switch
        {
            DateOnly date => date,
            _ when ToDateTime(value) is { TimeOfDay.Ticks: 0 } midnight => DateOnly.FromDateTime(midnight),
            _ => throw new InvalidCastException("The value has a time of day, which a date cannot hold."),
        };

    public static TimeOnly ToTimeOnly(object value) => value is TimeOnly time ? time : TimeOnly.FromTimeSpan(ToTimeSpan(value));

    public static TimeSpan ToTimeSpan(object value) =>
        value switch
        {
            TimeSpan span => span,
            TimeOnly time => time.ToTimeSpan(),
            string text when text.Contains(':') => TimeSpan.Parse(text, Invariant),
            _ => throw Mismatch(value),
        };

    private static decimal ToWholeNumber(object value)
    {
        // A direct conversion of a double to decimal rounds to 15 digits.
        var number = value is double real ? (decimal)checked((Int128)real) : ToDecimal(value);
        var isWhole = value is double exact ? double.IsInteger(exact) : decimal.IsInteger(number);
        if (!isWhole)
        {
            throw new InvalidCastException("The value has a fraction, which an integer cannot hold.");
        }

        return number;
    }

    // 01/02/2024 means different days to different people.
    private static string RequireIsoDate(string text) =>
        text is [_, _, _, _, '-', ..] ? text : throw new FormatException("A date in text must start with yyyy-MM-dd.");

    private static InvalidCastException Mismatch(object value) => new($"A value of type {value.GetType()} does not convert to that type.");
}
