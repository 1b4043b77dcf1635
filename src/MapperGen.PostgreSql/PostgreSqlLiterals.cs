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

            ValueKind.DateTime => ToText(value.As<DateTime>()),
            ValueKind.DateTimeOffset => ToText(value.As<DateTimeOffset>().UtcDateTime),
            ValueKind.DateOnly when UsesInfinity && value.As<DateOnly>() == DateOnly.MinValue => "-infinity",
            ValueKind.DateOnly when UsesInfinity && value.As<DateOnly>() == DateOnly.MaxValue => "infinity",
            ValueKind.TimeOnly => value.As<TimeOnly>().ToString("HH:mm:ss.ffffff", Invariant),
            ValueKind.TimeSpan => string.Create(Invariant, $"{value.As<TimeSpan>().Ticks / TimeSpan.TicksPerMicrosecond} microseconds"),
            ValueKind.Bytes => @"\x" + Convert.ToHexString(value.Bytes),
            _ => value.ToInvariantText(),
        };

    /// <summary>The time that a column would read from the value's text.</summary>
    public static DateTime ToStoredTime(in SqlValue value, bool withZone)
    {
        var time = value.Kind == ValueKind.DateTime ? value.As<DateTime>() : value.As<DateTimeOffset>().UtcDateTime;
        var kind = withZone ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        if (Infinity(time) is not null)
        {
            return new DateTime(time.Ticks, kind);
        }

        var ticks = withZone && time.Kind == DateTimeKind.Local ? time.ToUniversalTime().Ticks : time.Ticks;
        return new DateTime(ticks - (ticks % TimeSpan.TicksPerMicrosecond), kind);
    }

    // A timestamp column ignores the zone and keeps the digits; a timestamptz column applies it.
    private static string ToText(DateTime time)
    {
        var zone = time.Kind == DateTimeKind.Local ? "zzz" : "'+00'";
        return Infinity(time) ?? time.ToString(Timestamp + zone, Invariant);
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
