using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>One connection and its transaction. It opens at first use, and lends the connection to one statement at a time.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never used holds no resource.")]
internal sealed class Transaction(Database database)
{
    private readonly SemaphoreSlim _turn = new(1, 1);
    private Session? _session;
    private Exception? _failure;
    private volatile bool _ended;
    private volatile Func<Io, ValueTask>? _closeStream;

    /// <summary>Runs <paramref name="work"/> in <paramref name="outer"/>, or without one in a new transaction that it commits.</summary>
    public static async ValueTask<T> RunAsync<T>(Database database, Transaction? outer, Func<Transaction, ValueTask<T>> work, Io io)
    {
        io.Token.ThrowIfCancellationRequested();
        var (transaction, succeeded) = (outer ?? new Transaction(database), false);
        try
        {
            var result = await work(transaction).ConfigureAwait(false);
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

    /// <summary>Waits for the connection. Each call that returns must be followed by <see cref="Return"/>.</summary>
    public async ValueTask<Session> BorrowAsync(Io io)
    {
        if (_closeStream is not null)
        {
            throw new InvalidOperationException(
                "A stream is still reading from this transaction's connection. Finish the stream first, or read its rows into a list.");
        }

        await WaitForTurnAsync(io).ConfigureAwait(false);
        try
        {
            if (_ended)
            {
                throw new InvalidOperationException("The transaction has ended. Await everything that the callback starts, and finish its streams, before it returns.");
            }

            return _failure is null ? _session ??= await BeginAsync(io).ConfigureAwait(false) : throw RolledBack();
        }
        catch
        {
            _turn.Release();
            throw;
        }
    }

    /// <summary>Says that the borrower is a stream, which user code may leave open for ever.</summary>
    public void HoldForStream(Func<Io, ValueTask> close) => _closeStream = close;

    public void Return()
    {
        _closeStream = null;
        _turn.Release();
    }

    /// <summary>Makes the commit fail. Without this, PostgreSQL would report success and roll back, and MySQL would commit the rest.</summary>
    public void Doom(Exception failure) => Interlocked.CompareExchange(ref _failure, failure, null);

    public async ValueTask EndAsync(bool commit, Io io)
    {
        if (_closeStream is { } closeStream)
        {
            await closeStream(io.Uncancellable).ConfigureAwait(false);
        }

        await WaitForTurnAsync(io.Uncancellable).ConfigureAwait(false);
        _ended = true;
        try
        {
            if (commit)
            {
                await CommitAsync(io).ConfigureAwait(false);
            }
        }
        finally
        {
            _turn.Release();
            await (_session?.CloseAsync(io.Uncancellable) ?? default).ConfigureAwait(false);
        }
    }

    private async ValueTask CommitAsync(Io io)
    {
        if (_failure is not null)
        {
            throw RolledBack();
        }

        // A commit that is cancelled on its way has no known outcome, so the token is heeded only up to here.
        io.Token.ThrowIfCancellationRequested();
        try
        {
            await (_session?.CommitAsync(io.Uncancellable) ?? default).ConfigureAwait(false);
        }
        catch (System.Data.Common.DbException error)
        {
            throw database.Translate(error, "The commit", io.Uncancellable);
        }
    }

    private async ValueTask<Session> BeginAsync(Io io)
    {
        var session = await database.OpenAsync(io).ConfigureAwait(false);
        try
        {
            await session.BeginAsync(io).ConfigureAwait(false);
            return session;
        }
        catch
        {
            await session.CloseAsync(io.Uncancellable).ConfigureAwait(false);
            throw;
        }
    }

    private Task WaitForTurnAsync(Io io)
    {
        if (io.IsAsync)
        {
            return _turn.WaitAsync(io.Token);
        }

        _turn.Wait(io.Token);
        return Task.CompletedTask;
    }

    private TransactionRolledBackException RolledBack() => new(
        "The transaction is rolled back, because something in it failed (see the inner exception). Let that exception leave the callback, and start a new transaction to try again.",
        _failure);
}
