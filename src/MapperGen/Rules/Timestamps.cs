using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>The current time as a column stores it.</summary>
internal static class Timestamps
{
    /// <summary>In UTC, and cut to the microsecond so that the entity holds what every database keeps.</summary>
    public static SqlValue Now(ColumnInfo column, TimeProvider clock)
    {
        var ticks = clock.GetUtcNow().UtcTicks;
        var now = new DateTime(ticks - (ticks % TimeSpan.TicksPerMicrosecond), DateTimeKind.Utc);
        return Codecs.For(column.Codec.Kind).EncodeBoxed(now);
    }
}
