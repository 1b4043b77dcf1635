using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>An open connection. It runs one command at a time.</summary>
internal abstract class Session
{
    /// <summary>Runs every statement of the command, and returns the number of rows that they changed.</summary>
    public abstract ValueTask<int> ExecuteAsync(Command command, Io io);

    /// <summary>Runs the command as far as its first result set.</summary>
    public abstract ValueTask<RowReader> QueryAsync(Command command, Io io);

    public abstract ValueTask BeginAsync(Io io);

    public abstract ValueTask CommitAsync(Io io);

    /// <summary>Gives the connection back, rolling back a transaction that is still open.</summary>
    public abstract ValueTask CloseAsync(Io io);
}
