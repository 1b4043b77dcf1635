using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;

namespace MapperGen;

internal sealed class AdoSession(AdoDatabase database, DbConnection connection) : Session
{
    private readonly bool _isUsersOwn;
    private DbTransaction? _transaction;
    private bool _isShared;

    public AdoSession(AdoDatabase database, DbTransaction transaction)
        : this(database, transaction.Connection!) => (_transaction, _isUsersOwn, _isShared) = (transaction, true, true);

    public DbConnection Connection => connection;

    public override bool HasLostTransaction => _isShared && _transaction is not null && database.HasEnded(_transaction);

    public override async ValueTask<int> ExecuteAsync(Command command, Io io)
    {
        var target = connection.CreateCommand();
        try
        {
            await PrepareAsync(target, command, io).ConfigureAwait(false);
            using var cancellation = CancelWhenBlocking(target, io);
            return Math.Max(0, io.IsAsync ? await target.ExecuteNonQueryAsync(io.Token).ConfigureAwait(false) : target.ExecuteNonQuery());
        }
        catch (Exception error) when (BrokenConnectionException.Fits(error))
        {
            throw new BrokenConnectionException(error);
        }
        finally
        {
            await io.DisposeAsync(target).ConfigureAwait(false);
        }
    }

    public override async ValueTask<RowReader> QueryAsync(Command command, Io io)
    {
        var target = connection.CreateCommand();
        try
        {
            await PrepareAsync(target, command, io).ConfigureAwait(false);
            using var cancellation = CancelWhenBlocking(target, io);
            return new AdoRowReader(target, io.IsAsync ? await target.ExecuteReaderAsync(io.Token).ConfigureAwait(false) : target.ExecuteReader());
        }
        catch (Exception error)
        {
            await io.DisposeAsync(target).ConfigureAwait(false);
            if (BrokenConnectionException.Fits(error))
            {
                throw new BrokenConnectionException(error);
            }

            throw;
        }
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

    public override async ValueTask CloseAsync(Io io)
    {
        if (_isUsersOwn)
        {
            return;
        }

        try
        {
            await io.DisposeAsync(_transaction).ConfigureAwait(false);
        }
        catch (Exception error) when (error is DbException or InvalidOperationException || BrokenConnectionException.Fits(error))
        {
            // The connection is broken, so the server rolls back by itself. The error that led here matters more.
        }
        finally
        {
            await io.DisposeAsync(connection).ConfigureAwait(false);
        }
    }

    // A driver's blocking methods take no token.
    private static CancellationTokenRegistration CancelWhenBlocking(DbCommand command, Io io) =>
        io.IsAsync ? default : io.Token.Register(static state => ((DbCommand)state!).Cancel(), command);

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

    private async ValueTask PrepareAsync(DbCommand target, Command command, Io io)
    {
        target.Transaction = _transaction;
        database.Fill(target, command);
        if (!database.NeedsPrepare(command))
        {
            return;
        }

        if (io.IsAsync)
        {
            await target.PrepareAsync(io.Token).ConfigureAwait(false);
        }
        else
        {
            target.Prepare();
        }
    }
}
