using System.ComponentModel;
using System.Data;
using System.Data.Common;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Execution;

/// <summary>One server and its pool. It counts the connections that are out, so that a retired pool closes after the last has come back.</summary>
internal class Endpoint(string label, Func<Database> open)
{
    private readonly Lock _lock = new();
    private int _lent;
    private bool _isRetired;
    private bool _isClosed;

    /// <summary>Names it in messages, which never show a connection string.</summary>
    public string Label => label;

    public int ConnectionsInUse => Volatile.Read(ref _lent);

    public Database Database { get; private set; } = open();

    /// <summary>Opens a connection. Each call that returns must be followed by <see cref="ReturnAsync"/>.</summary>
    /// <param name="io">Whether to block.</param>
    /// <param name="statement">The one statement that it is for, if it is for no transaction.</param>
    public async ValueTask<Session> OpenAsync(Io io, CommandShape? statement = null)
    {
        var database = Lend();
        try
        {
            var opening = statement is null ? database.OpenAsync(io) : database.OpenForAsync(statement, io);
            return await opening.ConfigureAwait(false);
        }
        catch (Exception error)
        {
            await TakeBackAsync(io.Uncancellable).ConfigureAwait(false);
            if (error is DbException or Win32Exception or IOException or TimeoutException)
            {
                // A driver may report a cancellation as an error of its own.
                io.Token.ThrowIfCancellationRequested();
                throw new ConnectionFailedException($"No connection to {label} could be opened: {error.Message}", error);
            }

            throw;
        }
    }

    /// <summary>Opens a connection that is in a transaction.</summary>
    public async ValueTask<Session> BeginAsync(IsolationLevel isolation, bool readOnly, Io io, int? timeout = null)
    {
        var session = await OpenAsync(io).ConfigureAwait(false);
        try
        {
            session.BeginTimeout = timeout;
            await session.BeginAsync(isolation, readOnly, io).ConfigureAwait(false);
            return session;
        }
        catch
        {
            await ReturnAsync(session, io.Uncancellable).ConfigureAwait(false);
            throw;
        }
    }

    public async ValueTask ReturnAsync(Session session, Io io)
    {
        try
        {
            await session.CloseAsync(io).ConfigureAwait(false);
        }
        finally
        {
            await TakeBackAsync(io).ConfigureAwait(false);
        }
    }

    /// <summary>Throws unless the server answers a query.</summary>
    public async ValueTask PingAsync(Io io, bool mayRetry = true)
    {
        var session = await OpenAsync(io).ConfigureAwait(false);
        try
        {
            var query = SqlBuilder.Rent(Database.Dialect).Append(Database.Dialect.EmptyList).Build();
            await session.ExecuteAsync(query, io).ConfigureAwait(false);
        }
        catch (DbException error) when (mayRetry && Database.Translate(error, label, io) is ConnectionFailedException)
        {
            // The pool's connection may be from before a restart.
            await PingAsync(io, mayRetry: false).ConfigureAwait(false);
        }
        catch (DbException error)
        {
            throw Database.Translate(error, $"A test query on {label}", io);
        }
        finally
        {
            await ReturnAsync(session, io.Uncancellable).ConfigureAwait(false);
        }
    }

    /// <summary>Closes the pool as soon as nothing uses it.</summary>
    public void Retire()
    {
        lock (_lock)
        {
            _isRetired = true;

            // It counts as a borrower for a moment, so that the one rule in TakeBackAsync decides when the pool closes.
            _lent++;
        }

        Io.Result(TakeBackAsync(Io.Blocking()));
    }

    /// <summary>Closes the pool now. Connections that are out close as they come back.</summary>
    public ValueTask CloseAsync(Io io)
    {
        lock (_lock)
        {
            if (_isClosed)
            {
                return default;
            }

            _isRetired = true;
            _isClosed = true;
        }

        return Database.CloseAsync(io);
    }

    /// <summary>Counts a connection that is about to be opened, and returns the pool to open it from.</summary>
    private Database Lend()
    {
        lock (_lock)
        {
            // A call that was routed here, such as a page between its count and its rows, finishes here.
            if (_isClosed)
            {
                Database = open();
                _isClosed = false;
            }

            _lent++;
            return Database;
        }
    }

    /// <summary>Counts a connection that has come back, and closes a retired pool after its last.</summary>
    private ValueTask TakeBackAsync(Io io)
    {
        Database idle;
        lock (_lock)
        {
            _lent--;
            if (_lent > 0 || !_isRetired || _isClosed)
            {
                return default;
            }

            idle = Database;
            _isClosed = true;
        }

        return idle.CloseAsync(io);
    }
}
