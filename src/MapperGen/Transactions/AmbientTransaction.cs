using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>The transaction that flows with the caller across <c>await</c>. Each context has its own.</summary>
internal sealed class AmbientTransaction(Database database)
{
    private readonly AsyncLocal<Transaction?> _current = new();

    public Transaction? Current => _current.Value;

    /// <summary>Runs <paramref name="work"/> in the current transaction, or else in a new one that it commits.</summary>
    public ValueTask<T> RunAsync<T>(Func<ValueTask<T>> work, Io io) => Transaction.RunAsync(
        database,
        Current,
        transaction =>
        {
            // This runs inside an async method, whose caller never sees the change, so there is nothing to restore.
            _current.Value = transaction;
            return work();
        },
        io);

    /// <summary>Takes the rest of the current async method out of the transaction.</summary>
    public void Leave() => _current.Value = null;
}
