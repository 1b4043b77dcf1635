using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;

namespace MapperGen;

internal sealed partial class AdoSession(AdoDatabase database, DbConnection connection) : Session
{
    private readonly bool _isUsersOwn;
    private DbTransaction? _transaction;
    private KeptCommands? _kept;
    private bool _isShared;
    private bool _isSpoilt;

    public AdoSession(AdoDatabase database, DbTransaction transaction)
        : this(database, transaction.Connection!) => (_transaction, _isUsersOwn, _isShared) = (transaction, true, true);

    public DbConnection Connection => connection;

    public long OpenedAt { get; } = Environment.TickCount64;

    /// <summary>Whether the connection is MapperGen's alone, so that it may prepare statements on it and forget them all.</summary>
    public bool IsPrivate => !_isShared && database.Warm is not null;

    public bool HasPrepared { get; set; }

    public override bool HasLostTransaction => _isShared && _transaction is not null && database.HasEnded(_transaction);

    /// <summary>Lets it wait for another statement after this one, and keep its commands.</summary>
    public void KeepWarm() => _kept = new KeptCommands(connection);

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
        _isShared = true;
        return _transaction;
    }

    public override async ValueTask CommitAsync(Io io)
    {
        await (_isShared ? RequireAliveAsync(io) : default).ConfigureAwait(false);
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
        if (_kept is not null && connection.State != ConnectionState.Open)
        {
            // The others have the same server.
            Array.ForEach(database.Warm!.Clear(forGood: false), session => session.ReleaseInBackground());
        }
        else if (_isUsersOwn || (_kept is not null && !_isSpoilt && database.Warm!.Keep(this)))
        {
            return default;
        }

        return ReleaseAsync(io);
    }

    public void ReleaseInBackground() => ThreadPool.UnsafeQueueUserWorkItem(static session => _ = session.ReleaseAsync(Io.Async()).AsTask(), this, preferLocal: false);

    /// <summary>Gives the connection back to the driver.</summary>
    public async ValueTask ReleaseAsync(Io io)
    {
        try
        {
            _kept?.Clear();
            await io.DisposeAsync(_transaction).ConfigureAwait(false);
            await (HasPrepared && connection.State == ConnectionState.Open ? database.UnprepareAsync(connection, io) : default).ConfigureAwait(false);
        }
        catch (Exception error) when (error is DbException or InvalidOperationException || BrokenConnectionException.Fits(error))
        {
            // The connection is broken, so the server rolls back by itself. The error that led here matters more.
        }
        finally
        {
            database.Warm?.Released();
            await io.DisposeAsync(connection).ConfigureAwait(false);
        }
    }

    // Another library's statement may have failed unseen, and then a commit would only pretend. A savepoint does not.
    private async ValueTask RequireAliveAsync(Io io)
    {
        try
        {
            foreach (var template in new[] { database.Dialect.Savepoints.Set, database.Dialect.Savepoints.Release }.OfType<string>())
            {
                await ExecuteAsync(Command.Once(template.Replace("{0}", "mg_alive"), database.Dialect), io).ConfigureAwait(false);
            }
        }
        catch (DbException error)
        {
            throw new TransactionRolledBackException("The transaction is rolled back, because a statement that another library ran in it has failed. Let that exception end the transaction.", error);
        }
    }
}
