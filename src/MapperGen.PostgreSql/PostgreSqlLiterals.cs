using System.Globalization;
using MapperGen.Infrastructure;

namespace MapperGen.PostgreSql;

/// <summary>Values in PostgreSQL's input syntax, for parameters that take their type from a column.</summary>
internal static class PostgreSqlLiterals
{
    private const string Timestamp = "yyyy-MM-dd HH:mm:ss.ffffff";

    /// <summary>Whether the least and the greatest time stand for infinity. Npgsql, and so EF Core, has a switch against that.</summary>
    public static bool UsesInfinity { get; } =
        !(AppContext.TryGetSwitch("Npgsql.DisableDateTimeInfinityConversions", out var isOff) && isOff);

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public static string ToText(SqlValue value) =>
        value.Kind switch
        {
            ValueKind.String => value.Text,

            // A timestamp column ignores the zone and keeps the digits; a timestamptz column applies it.
            ValueKind.DateTime when value.As<DateTime>() is var time => Infinity(time)
                ?? time.ToString(Timestamp + (time.Kind == DateTimeKind.Local ? "zzz" : "'+00'"), Invariant),
            ValueKind.DateTimeOffset when value.As<DateTimeOffset>().UtcDateTime is var time => Infinity(time)
                ?? time.ToString(Timestamp + "'+00'", Invariant),
            ValueKind.DateOnly
                when UsesInfinity && value.As<DateOnly>() is var date && (date == DateOnly.MinValue || date == DateOnly.MaxValue) => date
            == DateOnly.MinValue
                ? "-infinity"
                : "infinity",
            ValueKind.TimeOnly => value.As<TimeOnly>().ToString("HH:mm:ss.ffffff", Invariant),
            ValueKind.TimeSpan => string.Create(Invariant, $"{value.As<TimeSpan>().Ticks / TimeSpan.TicksPerMicrosecond} microseconds"),
            ValueKind.Bytes => @"\x" + Convert.ToHexString(value.Bytes),
            _ => value.ToInvariantText(),
        };

    /// <summary>The time that a column would read from the value's text.</summary>
    public static DateTime ToStoredTime(in SqlValue value, bool withZone)
    {
        var time = value.Kind == ValueKind.DateTime ? value.As<DateTime>() : value.As<DateTimeOffset>().UtcDateTime;
        var ticks = withZone && time.Kind == DateTimeKind.Local ? time.ToUniversalTime().Ticks : time.Ticks;
        return new DateTime(
            Infinity(time) is null ? ticks - (ticks % TimeSpan.TicksPerMicrosecond) : time.Ticks,
            withZone ? DateTimeKind.Utc : DateTimeKind.Unspecified
        );
    }

    private static string? Infinity(DateTime time)
    {
        if (!UsesInfinity || (time != DateTime.MinValue && time != DateTime.MaxValue))
        {
            return null;
        }

        return time == DateTime.MinValue ? "-infinity" : "infinity";
    }
}
