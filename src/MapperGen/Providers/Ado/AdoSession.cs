using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Providers;

/// <summary>A connection of an ADO.NET driver. A provider derives from it to prepare statements, or to respell them for its server.</summary>
internal partial class AdoSession(AdoDatabase database, DbConnection connection) : Session
{
    private DbTransaction? _transaction;
    private bool _isUsersOwn;
    private bool _mayHaveFailedUnseen;

    public DbConnection Connection => connection;

    public long OpenedAt { get; } = Environment.TickCount64;

    /// <summary>Whether it runs only stateless statements, and may wait for another after each.</summary>
    public bool IsWarm { get; set; }

    public bool IsInTransaction => _transaction is not null;

    public override bool HasLostTransaction => _transaction is not null && database.HasEnded(_transaction);

    /// <summary>Whether another library has, or has had, the connection.</summary>
    protected bool IsShared { get; private set; }

    /// <summary>Whether a command has failed on it, after which its state is not known.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Whether it has prepared as much as a connection may, and so is not kept warm.</summary>
    public virtual bool IsWornOut => false;

    /// <summary>Makes it a session in the user's own transaction, whose connection stays the user's to close.</summary>
    public void Adopt(DbTransaction transaction)
    {
        _transaction = transaction;
        _isUsersOwn = true;
        IsShared = true;
    }

    public override async ValueTask BeginAsync(IsolationLevel isolation, bool readOnly, Io io)
    {
        try
        {
            _transaction = await database.BeginAsync(connection, isolation, readOnly, io).ConfigureAwait(false);
        }
        catch (Exception error) when (BrokenConnectionException.Fits(error))
        {
            throw new BrokenConnectionException(error);
        }
    }

    public override DbTransaction? Lend()
    {
        IsShared = true;
        return _transaction;
    }

    public override async ValueTask CommitAsync(Io io)
    {
        if (IsShared || _mayHaveFailedUnseen)
        {
            await RequireAliveAsync(io).ConfigureAwait(false);
        }

        try
        {
            if (io.IsAsync)
            {
                await _transaction!.CommitAsync(io.Token).ConfigureAwait(false);
            }
            else
            {
                _transaction!.Commit();
            }
        }
        catch (Exception error) when (BrokenConnectionException.Fits(error))
        {
            throw new BrokenConnectionException(error);
        }
    }

    /// <summary>For a transaction that a statement has ended. The driver would refuse later commands in it.</summary>
    public ValueTask ForgetTransactionAsync(Io io) => io.DisposeAsync(Interlocked.Exchange(ref _transaction, null));

    public override ValueTask CloseAsync(Io io)
    {
        if (_isUsersOwn)
        {
            return default;
        }

        if (connection.State != ConnectionState.Open)
        {
            database.DistrustPool();
            return ReleaseAsync(io);
        }

        if (ConnectionReuse.IsFit(this) && database.Warm!.TryKeep(this))
        {
            return default;
        }

        return ReleaseAsync(io);
    }

    /// <summary>Starts to give the connection back, on this thread, so that a busy thread pool cannot hold up the start.</summary>
    public void ReleaseInBackground() => _ = ReleaseAsync(Io.Async()).AsTask();

    /// <summary>Gives the connection back to the driver.</summary>
    /// <param name="io">Whether to block.</param>
    /// <param name="isWanted">Whether the caller is about to take it from the driver again.</param>
    public async ValueTask ReleaseAsync(Io io, bool isWanted = false)
    {
        try
        {
            await io.DisposeAsync(_transaction).ConfigureAwait(false);
            if (connection.State == ConnectionState.Open)
            {
                await UnprepareAsync(isWanted, io).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (error is DbException or InvalidOperationException || BrokenConnectionException.Fits(error))
        {
            // The connection is broken, so the server rolls back by itself. The error that led here matters more.
        }
        finally
        {
            await AbandonAsync(io).ConfigureAwait(false);
        }
    }

    /// <summary>Gives the connection back with its prepared statements, as is enough for a pool that closes.</summary>
    public async ValueTask AbandonAsync(Io io)
    {
        try
        {
            await io.DisposeAsync(connection).ConfigureAwait(false);
        }
        finally
        {
            database.Warm?.Released();
        }
    }

    /// <summary>Frees the statements that the session has prepared. The parameters are those of <see cref="ReleaseAsync"/>.</summary>
    protected virtual ValueTask UnprepareAsync(bool isWanted, Io io) => default;

    // A statement may have failed unseen. PostgreSQL would then answer a commit with success and roll back, but it refuses a savepoint.
    private async ValueTask RequireAliveAsync(Io io)
    {
        try
        {
            var savepoints = database.Dialect.Savepoints;
            foreach (var template in new[] { savepoints.Set, savepoints.Release }.OfType<string>())
            {
                await ExecuteAsync(Command.Once(template.Replace("{0}", "mg_alive"), database.Dialect), io).ConfigureAwait(false);
            }
        }
        catch (DbException error)
        {
            throw new TransactionRolledBackException(
                IsShared
                    ? "The transaction is rolled back, because a statement that another library ran in it has failed. Let that exception end the transaction."
                    : "The transaction is rolled back, because a stream in it failed or was cancelled after its last row was taken. Read streams to their end.",
                error
            );
        }
    }
}
