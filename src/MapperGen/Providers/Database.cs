using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>What a provider gives the runtime: a dialect, connections, and the meaning of its driver's errors.</summary>
internal abstract class Database(SqlDialect dialect)
{
    public SqlDialect Dialect => dialect;

    public abstract ValueTask<Session> OpenAsync(Io io);

    public abstract ValueTask CloseAsync(Io io);

    /// <summary>Whether the driver must prepare the command to get it right. Such a command is not joined with others.</summary>
    public virtual bool NeedsPrepare(Command command) => false;

    /// <summary>Turns a driver's exception into ours, naming <paramref name="what"/> failed. Any other exception comes back as it is.</summary>
    public Exception Translate(Exception error, string what, Io io)
    {
        if (error is not System.Data.Common.DbException driverError)
        {
            return error;
        }

        if (io.Token.IsCancellationRequested)
        {
            return new OperationCanceledException($"{what} was cancelled.", error, io.Token);
        }

        return Classify(driverError) switch
        {
            // The driver's message is left out because it quotes the duplicate value.
            DatabaseError.DuplicateKey => new DuplicateKeyException($"{what} would duplicate a primary key or a unique value. The inner exception names the constraint.", error),
            DatabaseError.Timeout => new StatementTimeoutException($"{what} ran, or waited for a lock, for longer than it may. Raise its timeout, or find what holds it up.", error),
            _ => new DatabaseException($"{what} failed on {Dialect.Name}: {error.Message}", error),
        };
    }

    protected abstract DatabaseError Classify(System.Data.Common.DbException error);
}

internal enum DatabaseError
{
    Other,
    DuplicateKey,
    Timeout,
}
