using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>The results of a running command.</summary>
internal abstract class RowReader : ValueReader
{
    public abstract ValueTask<bool> ReadAsync(Io io);

    /// <summary>Moves to the next result set.</summary>
    public abstract ValueTask<bool> NextResultAsync(Io io);

    /// <summary>Runs the rest of the command, so that an error after the last row is not lost.</summary>
    public abstract ValueTask FinishAsync(Io io);

    public abstract ValueTask CloseAsync(Io io);
}
