using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>What all the statements of a context share. <see cref="Route"/> is where each one learns where it will run.</summary>
internal sealed class Executor(Database database, StatementLog log, int? timeout)
{
    private volatile bool _closed;

    public AmbientTransaction Transactions { get; } = new(database);

    public BackgroundWork Background => LazyInitializer.EnsureInitialized(ref field, () => new BackgroundWork(Transactions, log));

    public StatementLog Log => log;

    public int? Timeout => timeout;

    /// <summary>Decides where a statement runs. It comes before the SQL is written, because the dialect depends on it.</summary>
    public Call Route(Statement statement)
    {
        ObjectDisposedException.ThrowIf(_closed, "MapperContext");
        return new Call(this, statement, database, Transactions.Current);
    }

    public async ValueTask CloseAsync(Io io)
    {
        await Background.DrainAsync(io).ConfigureAwait(false);
        if (!Interlocked.Exchange(ref _closed, true))
        {
            await database.CloseAsync(io).ConfigureAwait(false);
        }
    }
}
