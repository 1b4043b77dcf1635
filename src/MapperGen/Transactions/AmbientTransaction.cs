using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>The transaction that flows with the caller across <c>await</c>. Each context has its own.</summary>
internal sealed class AmbientTransaction(Database database)
{
    private readonly AsyncLocal<Transaction?> _current = new();

    public Transaction? Current => _current.Value;

    /// <summary>Runs <paramref name="work"/> in the current transaction, or else in a new one that it commits.</summary>
    public async ValueTask<T> RunAsync<T>(Func<ValueTask<T>> work, Io io)
    {
        io.Token.ThrowIfCancellationRequested();
        var outer = Current;
        var transaction = outer ?? new Transaction(database);

        // An async method's caller never sees this change, so there is nothing to restore.
        _current.Value = transaction;
        var succeeded = false;
        try
        {
            var result = await work().ConfigureAwait(false);
            succeeded = true;
            return result;
        }
        catch (Exception error)
        {
            transaction.Doom(error);
            throw;
        }
        finally
        {
            if (outer is null)
            {
                await transaction.EndAsync(commit: succeeded, io).ConfigureAwait(false);
            }
        }
    }
}
