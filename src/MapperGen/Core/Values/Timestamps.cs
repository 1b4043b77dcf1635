using MapperGen.Infrastructure;

namespace MapperGen.Core;

/// <summary>The times that MapperGen writes.</summary>
internal static class Timestamps
{
    /// <summary>In UTC, and cut to the microsecond so that the entity holds what every database keeps.</summary>
    public static DateTimeOffset Now(TimeProvider clock)
    {
        var ticks = clock.GetUtcNow().UtcTicks;
        return new DateTimeOffset(ticks - (ticks % TimeSpan.TicksPerMicrosecond), TimeSpan.Zero);
    }

    public static bool IsTimestamp(this Codec codec) => codec.ModelType == typeof(DateTime) || codec.ModelType == typeof(DateTimeOffset);
}
