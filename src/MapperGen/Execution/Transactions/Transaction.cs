using MapperGen.Infrastructure;
using MapperGen.Providers;

namespace MapperGen.Execution;

/// <summary>
/// What every kind of transaction does: it lends its connections to one statement at a time, refuses to go on after a failure, and ends once.
/// A subclass says which sources it accepts, and how to begin and commit on them.
/// </summary>
internal abstract class Transaction(TransactOptions options, AbortSignal? abort)
{
    /// <summary>How long a call waits for an idle holder if it has no timeout: the drivers' usual one.</summary>
    private const int DefaultWaitSeconds = 30;

    private readonly AsyncLock _connectionLock = new();
    private Exception? _failure;
    private volatile bool _hasEnded;

    // Set if the server has ended the transaction by itself.
    private volatile Exception? _loss;
    private volatile Holder? _holder;
    private long _returnedAt;

    public TransactOptions Options => options;

    public AbortSignal? Abort => abort;

    public TransactionCallbacks Callbacks { get; } = new();

    public TransactionCounts? Counts { get; set; }

    /// <summary>The transaction around a savepoint.</summary>
    public virtual Transaction? Outer => null;

    /// <summary>The source that it is confined to, once it has one.</summary>
    public virtual Source? OnlySource => Outer?.OnlySource;

    /// <summary>The first thing that went wrong.</summary>
    public Exception? Failure => Volatile.Read(ref _failure);

    /// <summary>The seconds of the statement whose turn it is, which also bound a wait to begin.</summary>
    protected int? StatementTimeout { get; private set; }

    /// <summary>The source that a statement for this name runs on. It stays the same, even if the context gets a new one meanwhile.</summary>
    public abstract Source Enlist(string name, SourceTable sources);

    /// <summary>The source's connection, which is opened at first use. The caller must have the turn.</summary>
    public abstract ValueTask<Session> ConnectAsync(Source source, Io io);

    /// <summary>Whether it is <paramref name="other"/>, or a savepoint at any depth inside that.</summary>
    public bool IsWithin(Transaction other) => this == other || Outer?.IsWithin(other) == true;

    /// <summary>Makes the commit fail. Without this, PostgreSQL would report success and roll back, and MySQL would commit the rest.</summary>
    public virtual void MarkRollbackOnly(Exception failure) => Interlocked.CompareExchange(ref _failure, failure, null);

    /// <summary>Dooms the whole transaction, which the server has ended, perhaps with a commit.</summary>
    public void Lose(Exception failure)
    {
        _loss = failure;
        MarkRollbackOnly(failure);
        Outer?.Lose(failure);
    }

    /// <summary>Throws unless the transaction can still commit.</summary>
    public void RequireAlive()
    {
        if (abort?.Reason is { } reason)
        {
            throw reason;
        }

        if (_hasEnded)
        {
            throw new InvalidOperationException(
                "The transaction has ended. Await everything that it starts, and finish its streams, before it ends; and dispose it in the method that began it."
            );
        }

        if (_loss is { } loss)
        {
            throw new CommitInDoubtException(
                "The server has ended the transaction, perhaps with a commit (see the inner exception).",
                loss
            );
        }

        if (Failure is { } failure)
        {
            throw new TransactionRolledBackException(
                "The transaction is rolled back, because something in it failed (see the inner exception). Let that exception end the transaction, or run what may fail with Propagation.Nested.",
                failure
            );
        }
    }

    /// <summary>Waits for the connection. Each call that returns must be followed by <see cref="Return"/>.</summary>
    public async ValueTask<Session> BorrowAsync(Source source, Io io, int? timeout = null)
    {
        await TakeTurnAsync(io, timeout).ConfigureAwait(false);
        try
        {
            StatementTimeout = timeout;
            var session = await ConnectAsync(source, io).ConfigureAwait(false);
            if (session.HasLostTransaction)
            {
                throw LostTransaction();
            }

            return session;
        }
        catch
        {
            Return();
            throw;
        }
    }

    /// <inheritdoc cref="BorrowAsync"/>
    public async ValueTask TakeTurnAsync(Io io, int? timeout)
    {
        // A wait is limited to an int of milliseconds.
        var hasUsableTimeout = timeout is > 0 and < int.MaxValue / 1000;
        var wait = TimeSpan.FromSeconds(hasUsableTimeout ? timeout!.Value : DefaultWaitSeconds);
        RequireNoStream();

        // A busy holder is waited for as long as it takes. Only one that may never give the connection back is an error.
        while (!await _connectionLock.TryTakeAsync(wait, io).ConfigureAwait(false))
        {
            RequireNoStream();
            if (_holder?.Nested?.HasIdledFor(wait) == true)
            {
                throw new StatementTimeoutException(
                    "A call waits for its transaction's connection, which a Nested block holds without using it. The block is probably waiting "
                        + "for that very call. Await calls of the outer transaction before the block begins, or make them inside it."
                );
            }
        }

        try
        {
            RequireAlive();
        }
        catch
        {
            _connectionLock.Release();
            throw;
        }
    }

    /// <summary>Says that the borrower is a stream or a savepoint, which user code may leave open for ever.</summary>
    /// <param name="close">Makes it return.</param>
    /// <param name="nested">The savepoint; null for a stream.</param>
    public void Hold(Func<Io, ValueTask> close, Transaction? nested) => _holder = new Holder(close, nested);

    /// <summary>Gives the connection back, for the next statement.</summary>
    public void Return()
    {
        _holder = null;
        Volatile.Write(ref _returnedAt, Environment.TickCount64);
        _connectionLock.Release();
    }

    /// <summary>Commits or rolls back, and then runs the hooks or restores the objects.</summary>
    public async ValueTask EndAsync(bool commit, Io io)
    {
        if (_loss is not null)
        {
            // The server may have committed, so caches have to forget what the transaction wrote.
            await Callbacks.InvalidateAsync(io).ConfigureAwait(false);
        }

        try
        {
            await CloseAsync(commit, io).ConfigureAwait(false);
        }
        catch (CommitInDoubtException)
        {
            Callbacks.MayCommitLater = true;
            await Callbacks.InvalidateAsync(io).ConfigureAwait(false);
            throw;
        }
        catch
        {
            Callbacks.RolledBack();
            throw;
        }

        if (_loss is not null)
        {
            // The rows may be stored, so the entities keep their keys.
            return;
        }

        if (!commit)
        {
            Callbacks.RolledBack();
        }
        else if (Outer is { } outer)
        {
            Callbacks.MoveTo(outer.Callbacks);
        }
        else
        {
            await Callbacks.CommittedAsync(io).ConfigureAwait(false);
        }
    }

    /// <summary>Commits or rolls back, and leaves the user's objects alone, so that any thread may call it.</summary>
    public async ValueTask CloseAsync(bool commit, Io io)
    {
        if (_holder is { } holder)
        {
            await holder.Close(io.Uncancellable).ConfigureAwait(false);
        }

        await _connectionLock.TakeAsync(io.Uncancellable).ConfigureAwait(false);

        // A timeout closes the transaction from another thread, and its owner then comes here too.
        var isFirstClose = !_hasEnded;
        var outcome = TransactionOutcome.RolledBack;
        try
        {
            if (commit)
            {
                // A commit that is cancelled on its way has no known outcome, so the token is heeded only up to here.
                RequireAlive();
                io.Token.ThrowIfCancellationRequested();
                await CommitAsync(io.Uncancellable).ConfigureAwait(false);
                outcome = TransactionOutcome.Committed;
            }
        }
        catch (CommitInDoubtException)
        {
            outcome = TransactionOutcome.InDoubt;
            throw;
        }
        finally
        {
            _hasEnded = true;
            try
            {
                if (isFirstClose)
                {
                    Counts?.Ended(outcome);
                    await ReleaseAsync(io.Uncancellable).ConfigureAwait(false);
                }
            }
            finally
            {
                _connectionLock.Release();
            }
        }
    }

    public static InvalidOperationException LostTransaction() =>
        new(
            "The transaction was committed or rolled back past MapperGen, by other code or by the server, so a statement would run outside it. "
                + "End a DbTransaction only after MapperGen's work in it is done."
        );

    /// <summary>Commits a plain transaction. A driver's error becomes one that says whether the outcome is known.</summary>
    protected static ValueTask CommitAsync(Source source, Session session, Io io) =>
        CommitAsync(source, session, () => session.CommitAsync(io), io);

    protected static async ValueTask CommitAsync(Source source, Session session, Func<ValueTask> commit, Io io)
    {
        try
        {
            if (session.HasLostTransaction)
            {
                throw LostTransaction();
            }

            await commit().ConfigureAwait(false);
        }
        catch (System.Data.Common.DbException error)
        {
            throw source.Primary.Database.TranslateCommit(error, io);
        }
    }

    protected abstract ValueTask CommitAsync(Io io);

    /// <summary>Rolls back whatever is not committed, and gives the connections back. It is called once.</summary>
    protected abstract ValueTask ReleaseAsync(Io io);

    private void RequireNoStream()
    {
        if (_holder is { Nested: null })
        {
            throw new InvalidOperationException(
                "A stream is still reading from this transaction's connection. Finish the stream first, or read its rows into a list."
            );
        }
    }

    /// <summary>Whether no statement has run in it, or in a block inside it, for that long.</summary>
    private bool HasIdledFor(TimeSpan time)
    {
        if (_holder is { } holder)
        {
            // Nothing is known of what a stream's loop does between its rows.
            return holder.Nested?.HasIdledFor(time) ?? true;
        }

        return _connectionLock.IsFree && Environment.TickCount64 - Volatile.Read(ref _returnedAt) >= time.TotalMilliseconds;
    }

    /// <summary>A stream or a savepoint that keeps the connection between statements. See <see cref="Hold"/>.</summary>
    private sealed record Holder(Func<Io, ValueTask> Close, Transaction? Nested);
}
