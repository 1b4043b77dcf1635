using System.Data.Common;
using System.Runtime.CompilerServices;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Providers;

/// <summary>A command of the driver's that is ready to execute.</summary>
/// <param name="Target">The command.</param>
/// <param name="IsKept">Whether the session uses it again, so that it is not disposed.</param>
/// <param name="IsPrepared">Whether it runs a statement that the server has parsed earlier.</param>
internal readonly record struct DriverCommand(DbCommand Target, bool IsKept = false, bool IsPrepared = false);

// Running one command.
internal partial class AdoSession
{
    private AdoRowReader? _reader;

    public override ValueTask<int> ExecuteAsync(Command command, Io io) => RunAsync(command, wantsRows: false, io);

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<RowReader> QueryAsync(Command command, Io io)
    {
        await RunAsync(command, wantsRows: true, io).ConfigureAwait(false);
        return _reader!;
    }

    /// <summary>Says that a result was closed before its end. The driver then hides an error in the rest of it.</summary>
    public void NoteAbandonedResult() => _mayHaveFailedUnseen = true;

    /// <summary>Has the token stop the command on the server. The driver heeds a token only while a call is awaited.</summary>
    public static CancellationTokenRegistration CancelOn(DbCommand target, CancellationToken token) =>
        token.UnsafeRegister(static state => Cancel((DbCommand)state!), target);

    public static void Cancel(DbCommand target)
    {
        try
        {
            target.Cancel();
        }
        catch (Exception error) when (error is DbException or InvalidOperationException or NotSupportedException)
        {
            // The command then runs to its end. Whoever cancelled a token must not get this error.
        }
    }

    protected static async ValueTask PrepareAsync(DbCommand target, Io io)
    {
        try
        {
            if (io.IsAsync)
            {
                await target.PrepareAsync(io.Token).ConfigureAwait(false);
                return;
            }

            using var cancellation = CancelOn(target, io.Token);
            target.Prepare();
        }
        catch (Exception error) when (BrokenConnectionException.Fits(error))
        {
            throw new BrokenConnectionException(error);
        }
    }

    protected virtual AdoRowReader NewReader() => new();

    /// <summary>Makes the driver's command, and prepares it if the provider wants that.</summary>
    protected virtual ValueTask<DriverCommand> CreateAsync(Command command, Io io) =>
        new(new DriverCommand(NewCommand(command, command.Shape.Text)));

    /// <summary>A command with this text, and a parameter for each value.</summary>
    protected DbCommand NewCommand(in Command command, string text)
    {
        var target = connection.CreateCommand();
        target.Transaction = _transaction;
        target.CommandText = text;
        target.CommandTimeout = command.Timeout ?? target.CommandTimeout;
        for (var index = 0; index < command.Values.Length; index++)
        {
            target.Parameters.Add(database.Bound(target.CreateParameter(), command, index));
        }

        return target;
    }

    /// <summary>Called when a command that gives no rows has run.</summary>
    protected virtual void OnExecuted(DbCommand target) { }

    /// <summary>Whether a command that failed has done nothing, and may succeed if it is made anew.</summary>
    protected virtual bool ShouldRunAgain(DbException error, in Command command, in DriverCommand failed) => false;

    /// <summary>An error that says more than the driver's; null if there is nothing to add.</summary>
    protected virtual Exception? Explain(DbException error, in Command command) => null;

    /// <summary>Runs a command. If it <paramref name="wantsRows"/>, the session's reader takes it over; if not, the changed rows are counted.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    private async ValueTask<int> RunAsync(Command command, bool wantsRows, Io io)
    {
        var started = Environment.TickCount64;
        var created = default(DriverCommand);
        var isHandedOver = false;
        try
        {
            created = await CreateAsync(command, io).ConfigureAwait(false);
            var target = created.Target;
            io.Token.ThrowIfCancellationRequested();

            // A driver's blocking calls take no token.
            using var cancellation = io.IsAsync ? default : CancelOn(target, io.Token);
            if (wantsRows)
            {
                var rows = io.IsAsync ? await target.ExecuteReaderAsync(io.Token).ConfigureAwait(false) : target.ExecuteReader();
                _reader ??= NewReader();
                _reader.Open(this, rows, created, command, io.Token);
                isHandedOver = true;
                return 0;
            }

            var changed = io.IsAsync ? await target.ExecuteNonQueryAsync(io.Token).ConfigureAwait(false) : target.ExecuteNonQuery();
            OnExecuted(target);

            // Drivers give -1 for a statement that counts no rows.
            return Math.Max(0, changed);
        }
        catch (DbException error) when (created.Target is not null && ShouldRunAgain(error, command, created))
        {
            HasFailed = true;
            return await RunAsync(command, wantsRows, io).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            HasFailed = true;
            if (BetterError(error, command, created.Target, started) is { } better)
            {
                throw better;
            }

            throw;
        }
        finally
        {
            if (!isHandedOver && !created.IsKept)
            {
                await io.DisposeAsync(created.Target).ConfigureAwait(false);
            }
        }
    }

    /// <summary>An exception to throw in place of the driver's; null to keep that.</summary>
    private Exception? BetterError(Exception error, in Command command, DbCommand? target, long started)
    {
        if (BrokenConnectionException.Fits(error))
        {
            return new BrokenConnectionException(error);
        }

        if (error is not DbException refusal)
        {
            return null;
        }

        var isOverdue = target is not null && database.IsOverdue(refusal, target.CommandTimeout, started);
        return isOverdue ? new OverdueException(refusal) : Explain(refusal, command);
    }
}
