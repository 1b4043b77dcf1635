using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Execution;

/// <summary>One trip to the database, from getting a connection to giving it back. Every statement goes through here.</summary>
[SuppressMessage("Design", "CA1001", Justification = "EndAsync disposes.")]
internal sealed class CommandRun(Call call, Command command)
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private Endpoint _endpoint = call.Source.Primary;
    private CancellationTokenSource? _cancelledOrAborted;
    private InterceptorChain? _chain;
    private Activity? _span;
    private bool _isMeasured;
    private bool _verifiesTransaction;
    private ReadRetry? _retry;
    private Session? _session;
    private RowReader? _reader;

    public Call Call => call;

    public Command Command { get; set; } = command with { Timeout = call.TimeoutSeconds };

    public RowReader Reader => _reader!;

    public long Rows { get; private set; }

    public Exception? Failure { get; private set; }

    /// <summary>Whether it had a connection when it failed, and so may have reached the database.</summary>
    public bool FailedOnConnection { get; private set; }

    private bool IsTolerated => Failure is DuplicateKeyException && call.ToleratesDuplicate;

    private RowRecorder? Recorder => _chain?.Statement.Recorder;

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<int> ExecuteAsync(Io io)
    {
        io = Abortable(io);
        await InterceptAsync(ResultUse.Count, io).ConfigureAwait(false);
        if (_chain?.Statement.SuppliedCount is not { } changed)
        {
            _session = await OpenAsync(io).ConfigureAwait(false);
            await MarkTransactionAsync(io).ConfigureAwait(false);
            changed = await (call.Transfer?.Invoke(_session, io) ?? _session.ExecuteAsync(Command, io)).ConfigureAwait(false);
        }

        Rows = changed;
        return changed;
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public async ValueTask QueryAsync(ResultUse use, Io io)
    {
        io = Abortable(io);
        await InterceptAsync(use, io).ConfigureAwait(false);
        if ((_reader = _chain?.Statement.SuppliedRows?.Open()) is null)
        {
            var avoidsReplica = call.Reader is not Replica || !Command.Shape.IsPlainRead || _chain?.Statement.NeedsPrimary == true;
            await QueryAsync(avoidsReplica ? _endpoint : call.Reader, io).ConfigureAwait(false);
        }
    }

    /// <summary>Before the first row, a replica's failure may give the run a new <see cref="Reader"/>.</summary>
    public ValueTask<bool> ReadAsync(Io io)
    {
        io = Abortable(io);
        io.Token.ThrowIfCancellationRequested();
        if (Rows == 0 && _endpoint is Replica)
        {
            return ReadFirstAsync(io);
        }

        // Most rows are in the driver's buffer already, and need no state machine.
        var reading = Reader.ReadAsync(io);
        return reading.IsCompletedSuccessfully ? new(Took(reading.Result)) : AwaitRowAsync(reading);
    }

    /// <summary>Matches the result's columns to the members of <paramref name="map"/>: once for a text, where the text decides them.</summary>
    public Row OpenRow(RowMap map)
    {
        var shape = Command.Shape;
        if (!shape.HasFixedColumns || !map.IsGenerated || _chain?.Statement.SuppliedRows is not null)
        {
            return new Row(Reader, map, call.Statement.Id);
        }

        var match = shape.Find<ColumnMatch>();
        if (match?.Map != map)
        {
            match = shape.Attach(new ColumnMatch(map, map.Match(Reader, call.Statement.Id)));
        }

        return new Row(Reader, map, call.Statement.Id, match.Ordinals);
    }

    /// <summary>Runs the rest of the command, so that an error after the last row is not lost. A provisional write becomes final here.</summary>
    public ValueTask FinishAsync(Io io)
    {
        if (Command.IsProvisional && call.Transaction is null && _session is not null)
        {
            return CommitAsync(io);
        }

        return Recorder is { WantsMore: true } recorder ? FinishRecordingAsync(recorder, io) : Reader.FinishAsync(io);
    }

    /// <summary>Records a failure, and returns the exception that the caller should see.</summary>
    public Exception Fail(Exception error, Io io)
    {
        // A second attempt may fail to connect, or be refused, after the first has been sent.
        FailedOnConnection = _session is not null || _retry?.LostAnswer is not null;
        var translated = _retry?.ShowsWrite(error) == true ? _retry.LostAnswer! : Translate(error, io);
        Failure = call.Transaction?.Abort?.Reason ?? translated;
        if (!IsTolerated)
        {
            call.Transaction?.MarkRollbackOnly(Failure);
        }

        return Failure;
    }

    public async ValueTask EndAsync(Io io)
    {
        try
        {
            await CloseAsync(io.Uncancellable).ConfigureAwait(false);
        }
        finally
        {
            _cancelledOrAborted?.Dispose();
            if (Command.Shape.ChangesSchema)
            {
                _endpoint.Database.ForgetSchema();
            }

            var elapsed = Stopwatch.GetElapsedTime(_started);
            if (_isMeasured)
            {
                Telemetry.End(_span, call, Command, _endpoint.Database, Failure, elapsed);
            }

            call.Executor.Log.Ended(call.Statement, Command, Rows, IsTolerated ? null : Failure, elapsed);

            // The statement's own failure matters more than an interceptor's.
            if (
                _chain is not null
                && await _chain.AfterAsync(elapsed, io.Uncancellable).ConfigureAwait(false) is { } error
                && Failure is null
            )
            {
                call.Transaction?.MarkRollbackOnly(error);
                ExceptionDispatchInfo.Throw(error);
            }
        }
    }

    private ValueTask InterceptAsync(ResultUse use, Io io)
    {
        io.Token.ThrowIfCancellationRequested();
        call.Executor.RequireOpen();
        if ((_chain = call.Executor.Pipeline.Enter(this, use)) is null)
        {
            return default;
        }

        // A cache's answer needs no connection, and so would pass by this check.
        call.Transaction?.RequireAlive();
        return _chain.BeforeAsync(io);
    }

    private bool Took(bool hasRow)
    {
        Rows += hasRow ? 1 : 0;
        Recorder?.Saw(Reader, hasRow);
        return hasRow;
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    private async ValueTask<bool> AwaitRowAsync(ValueTask<bool> reading) => Took(await reading.ConfigureAwait(false));

    private async ValueTask<bool> ReadFirstAsync(Io io)
    {
        try
        {
            return Took(await Reader.ReadAsync(io).ConfigureAwait(false));
        }
        catch (Exception error) when (Alternative(error, io) is { } next)
        {
            await QueryAsync(next, io).ConfigureAwait(false);
            return await ReadAsync(io).ConfigureAwait(false);
        }
    }

    // A caller that wanted only the first row has not learnt whether it was the last.
    private async ValueTask FinishRecordingAsync(RowRecorder recorder, Io io)
    {
        recorder.Saw(Reader, await Reader.ReadAsync(io).ConfigureAwait(false));
        await Reader.FinishAsync(io).ConfigureAwait(false);
    }

    private Exception Translate(Exception error, Io io) => _endpoint.Database.Translate(error, call.Statement.Id, io);

    private Io Abortable(Io io) =>
        call.Transaction?.Abort is { } abort
            ? io.With((_cancelledOrAborted ??= CancellationTokenSource.CreateLinkedTokenSource(io.Token, abort.Token)).Token)
            : io;

    private Endpoint? Alternative(Exception error, Io io)
    {
        _retry ??= new ReadRetry(call, Command.Shape);
        return _retry.Next(_endpoint, _session, Translate(error, io));
    }

    private async ValueTask CommitAsync(Io io)
    {
        await Reader.FinishAsync(io).ConfigureAwait(false);
        await Interlocked.Exchange(ref _reader, null)!.CloseAsync(io.Uncancellable).ConfigureAwait(false);
        await _session!.CommitAsync(io.Uncancellable).ConfigureAwait(false);
    }

    private ValueTask MarkTransactionAsync(Io io)
    {
        _verifiesTransaction = Command.Shape.TransactionEffect == TransactionEffect.MayEnd && call.Transaction is not null;
        return _verifiesTransaction ? TransactionGuard.MarkAsync(call, _session!, io) : default;
    }

    private async ValueTask VerifyTransactionAsync(Session session, Io io)
    {
        // After these, the caller knows that the transaction is over.
        if (Failure is DeadlockException or SerializationFailureException or ConnectionFailedException)
        {
            return;
        }

        // A procedure may commit and then fail, and the commit is the greater news.
        if (await TransactionGuard.VerifyAsync(call, session, Failure, io).ConfigureAwait(false) is { } ended)
        {
            Failure = ended;
            throw ended;
        }
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    private async ValueTask QueryAsync(Endpoint endpoint, Io io)
    {
        try
        {
            await (_session is null ? default : CloseAsync(io.Uncancellable)).ConfigureAwait(false);
            _endpoint = endpoint;
            _session = await OpenAsync(io).ConfigureAwait(false);
            await MarkTransactionAsync(io).ConfigureAwait(false);
            _reader = await _session.QueryAsync(Command, io).ConfigureAwait(false);
        }
        catch (Exception error) when (Alternative(error, io) is { } next)
        {
            await QueryAsync(next, io).ConfigureAwait(false);
        }
    }

    private ValueTask<Session> OpenAsync(Io io)
    {
        io.Token.ThrowIfCancellationRequested();
        if (!_isMeasured && (_isMeasured = Telemetry.IsOn))
        {
            _span = Telemetry.Start(call, Command, _endpoint.Database);
        }

        TransactionGuard.RefuseIfEnds(call, Command.Shape);
        if (Command.IsBlank)
        {
            throw new ArgumentException(
                $"{call.Statement.Id} has no SQL to run. Check what its tags or its text leave for these arguments."
            );
        }

        if (call.Transaction is { } transaction)
        {
            return transaction.BorrowAsync(call.Source, io, Command.Timeout);
        }

        var mustNotWrite = _retry?.LostAnswer is not null;
        return Command.IsProvisional || mustNotWrite
            ? _endpoint.BeginAsync(System.Data.IsolationLevel.Unspecified, readOnly: mustNotWrite, io, Command.Timeout)
            : _endpoint.OpenAsync(io, Command.Shape);
    }

    private async ValueTask CloseAsync(Io io)
    {
        var (reader, session) = (_reader, _session);
        (_reader, _session) = (null, null);
        try
        {
            await (reader?.CloseAsync(io) ?? default).ConfigureAwait(false);
            if (_verifiesTransaction && session is not null)
            {
                await VerifyTransactionAsync(session, io).ConfigureAwait(false);
            }
        }
        finally
        {
            if (session is not null && call.Transaction is { } transaction)
            {
                transaction.Return();
            }
            else if (session is not null)
            {
                await _endpoint.ReturnAsync(session, io).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Which column of a text's result holds each member of a map.</summary>
    private sealed record ColumnMatch(RowMap Map, int[] Ordinals) : IAttachment;
}
