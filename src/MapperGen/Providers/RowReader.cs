using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>The results of a running command.</summary>
internal abstract class RowReader : ValueReader
{
    public abstract ValueTask<bool> ReadAsync(Io io);

    /// <summary>Moves to the next result set. Only providers whose dialect joins statements into scripts need it.</summary>
    public virtual ValueTask<bool> NextResultAsync(Io io) => new(false);

    /// <summary>Runs the rest of the command, so that an error after the last row is not lost.</summary>
    public abstract ValueTask FinishAsync(Io io);

    public abstract ValueTask CloseAsync(Io io);
}
