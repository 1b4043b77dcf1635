using System.Data.Common;
using System.Runtime.CompilerServices;
using MapperGen.Infrastructure;

namespace MapperGen;

// Running one command.
internal sealed partial class AdoSession
{
    private const int UsesBeforePrepare = 1;

    private static readonly string[] KeyColumn = ["key"];

    private AdoRowReader? _reader;
    private object? _insertId;

    public override ValueTask<int> ExecuteAsync(Command command, Io io) => RunAsync(command, wantsRows: false, io);

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<RowReader> QueryAsync(Command command, Io io)
    {
        var changed = await RunAsync(command, wantsRows: !command.ReadsInsertId, io).ConfigureAwait(false);
        return command.ReadsInsertId ? new StoredRows(KeyColumn, changed > 0 ? [[_insertId]] : []).Open() : _reader!;
    }

    // A driver's blocking methods take no token.
    private static CancellationTokenRegistration CancelWhenBlocking(DbCommand command, Io io) =>
        io.IsAsync ? default : io.Token.Register(static state => ((DbCommand)state!).Cancel(), command);

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    private async ValueTask<int> RunAsync(Command command, bool wantsRows, Io io)
    {
        var kept = _isSpoilt || !database.CanKeep(command) ? null : _kept?.For(command.Shape);
        var (target, started) = (kept?.Command ?? connection.CreateCommand(), Environment.TickCount64);
        var owned = kept is null ? target : null;
        try
        {
            target.Transaction = _transaction;
            database.Fill(target, command, kept?.DefaultTimeout);
            await PrepareAsync(target, kept, command, io).ConfigureAwait(false);
            using var cancellation = CancelWhenBlocking(target, io);
            if (wantsRows)
            {
                (_reader ??= database.NewReader(connection)).Open(io.IsAsync ? await target.ExecuteReaderAsync(io.Token).ConfigureAwait(false) : target.ExecuteReader(), owned);
                owned = null;
                return 0;
            }

            var changed = io.IsAsync ? await target.ExecuteNonQueryAsync(io.Token).ConfigureAwait(false) : target.ExecuteNonQuery();
            _insertId = command.ReadsInsertId ? database.InsertIdOf(target) : null;
            return Math.Max(0, changed);
        }
        catch (DbException error) when (kept is { IsPrepared: true } && database.MayBeStale(error))
        {
            // The statement has done nothing, and no transaction is open. The schema may have changed since it was prepared.
            _isSpoilt = true;
            return await RunAsync(command, wantsRows, io).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            _isSpoilt = true;
            if (BrokenConnectionException.Fits(error))
            {
                throw new BrokenConnectionException(error);
            }

            if (error is DbException refusal && database.IsOverdue(refusal, target.CommandTimeout, started))
            {
                throw new OverdueException(refusal);
            }

            throw;
        }
        finally
        {
            await io.DisposeAsync(owned).ConfigureAwait(false);
        }
    }

    private ValueTask PrepareAsync(DbCommand target, KeptCommand? kept, in Command command, Io io) =>
        kept is { IsPrepared: true } ? default
        : kept is not null && kept.Uses++ == UsesBeforePrepare ? PrepareToKeepAsync(kept, database.NeedsPrepare(command), io)
        : database.NeedsPrepare(command) ? io.PrepareAsync(target)
        : default;

    private async ValueTask PrepareToKeepAsync(KeptCommand kept, bool isNeeded, Io io)
    {
        try
        {
            if (isNeeded || await database.CanPrepareAsync(this, io).ConfigureAwait(false))
            {
                HasPrepared = true;
                await io.PrepareAsync(kept.Command).ConfigureAwait(false);
                kept.IsPrepared = true;
            }
        }
        catch (DbException) when (!isNeeded && connection.State == System.Data.ConnectionState.Open)
        {
            // The server may be out of room for statements. If the fault is the statement's, running it will say so.
        }
    }
}
