using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Execution;

/// <summary>
/// One trip to the database, from getting a connection to giving it back. Every statement goes through here.
/// A caller executes or queries, calls <see cref="RecordFailure"/> if anything throws, and always ends with <see cref="EndAsync"/>.
/// </summary>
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

    /// <summary>The rows that it has read or changed so far.</summary>
    public long Rows { get; private set; }

    /// <summary>The exception that the caller gets, once it has failed.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>Whether it had a connection when it failed, and so may have reached the database.</summary>
    public bool FailedOnConnection { get; private set; }

    private bool IsTolerated => Failure is DuplicateKeyException && call.ToleratesDuplicate;

    private RowRecorder? Recorder => _chain?.Statement.Recorder;

    /// <summary>Runs a command that gives no rows, and returns how many it changed.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<int> ExecuteAsync(Io io)
    {
        io = WithTransactionAbort(io);
        await InterceptAsync(ResultUse.Count, io).ConfigureAwait(false);
        if (_chain?.Statement.SuppliedCount is { } supplied)
        {
            Rows = supplied;
            return supplied;
        }

        _session = await OpenAsync(io).ConfigureAwait(false);
        await MarkTransactionAsync(io).ConfigureAwait(false);
        var executing = call.Transfer is { } transfer ? transfer(_session, io) : _session.ExecuteAsync(Command, io);
        var changed = await executing.ConfigureAwait(false);
        Rows = changed;
        return changed;
    }

    /// <summary>Runs the command as far as its first result, which <see cref="Reader"/> then holds.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    public async ValueTask QueryAsync(ResultUse use, Io io)
    {
        io = WithTransactionAbort(io);
        await InterceptAsync(use, io).ConfigureAwait(false);
        if (_chain?.Statement.SuppliedRows is { } supplied)
        {
            _reader = supplied.Open();
            return;
        }

        var mayUseReplica = call.Reader is Replica && Command.Shape.Facts.IsPlainRead && _chain?.Statement.NeedsPrimary != true;
        await SendQueryAsync(mayUseReplica ? call.Reader : _endpoint, io).ConfigureAwait(false);
    }

    /// <summary>Moves to the next row. Before the first, a replica's failure may give the run a new <see cref="Reader"/>.</summary>
    public ValueTask<bool> ReadAsync(Io io)
    {
        io = WithTransactionAbort(io);
        io.Token.ThrowIfCancellationRequested();
        if (Rows == 0 && _endpoint is Replica)
        {
            return ReadFirstFromReplicaAsync(io);
        }

        // Most rows are in the driver's buffer already, and need no state machine.
        var reading = Reader.ReadAsync(io);
        return reading.IsCompletedSuccessfully ? new(NoteRead(reading.Result)) : AwaitRowAsync(reading);
    }

    /// <summary>Matches the result's columns to the members of <paramref name="map"/>: once for a text, where the text decides them.</summary>
    public Row OpenRow(RowMap map)
    {
        var shape = Command.Shape;
        if (!shape.Facts.HasFixedColumns || !map.IsGenerated || _chain?.Statement.SuppliedRows is not null)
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

    /// <summary>Sets <see cref="Failure"/> to what the caller should see for this error, and dooms the call's transaction.</summary>
    public void RecordFailure(Exception error, Io io)
    {
        // A second attempt may fail to connect, or be refused, after the first has been sent.
        FailedOnConnection = _session is not null || _retry?.LostAnswer is not null;
        var translated = _retry?.ShowsWrite(error) == true ? _retry.LostAnswer! : Translate(error, io);

        // A transaction's timeout reaches the statement as a cancellation, and the caller needs the real cause.
        Failure = call.Transaction?.Abort?.Reason ?? translated;
        if (!IsTolerated)
        {
            call.Transaction?.MarkRollbackOnly(Failure);
        }
    }

    /// <summary>Throws the recorded failure, unless that is <paramref name="error"/> itself, which the caller rethrows with its stack trace.</summary>
    public void ThrowIfTranslated(Exception error)
    {
        if (Failure is { } translated && translated != error)
        {
            throw translated;
        }
    }

    /// <summary>Gives the connection back, and reports the outcome to telemetry, the log and the interceptors.</summary>
    public async ValueTask EndAsync(Io io)
    {
        try
        {
            await CloseAsync(io.Uncancellable).ConfigureAwait(false);
        }
        finally
        {
            _cancelledOrAborted?.Dispose();
            if (Command.Shape.Facts.ChangesSchema)
            {
                _endpoint.Database.ForgetSchema();
            }

            var elapsed = Stopwatch.GetElapsedTime(_started);
            if (_isMeasured)
            {
                Telemetry.End(_span, call, Command, _endpoint.Database, Failure, elapsed);
            }

            call.Executor.Log.Ended(call.Statement, Command, Rows, IsTolerated ? null : Failure, elapsed);

            if (_chain is not null)
            {
                var interceptorError = await _chain.AfterAsync(elapsed, io.Uncancellable).ConfigureAwait(false);
                ThrowUnlessFailed(interceptorError);
            }
        }
    }

    // The statement's own failure matters more than an interceptor's.
    private void ThrowUnlessFailed(Exception? interceptorError)
    {
        if (interceptorError is null || Failure is not null)
        {
            return;
        }

        call.Transaction?.MarkRollbackOnly(interceptorError);
        ExceptionDispatchInfo.Throw(interceptorError);
    }

    private ValueTask InterceptAsync(ResultUse use, Io io)
    {
        io.Token.ThrowIfCancellationRequested();
        call.Executor.RequireOpen();
        _chain = call.Executor.Pipeline.Enter(this, use);
        if (_chain is null)
        {
            return default;
        }

        // A cache's answer needs no connection, and so would pass by this check.
        call.Transaction?.RequireAlive();
        return _chain.BeforeAsync(io);
    }

    /// <summary>Counts a row that was read, shows it to a cache that records, and returns <paramref name="hasRow"/>.</summary>
    private bool NoteRead(bool hasRow)
    {
        if (hasRow)
        {
            Rows++;
        }

        Recorder?.Record(Reader, hasRow);
        return hasRow;
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    private async ValueTask<bool> AwaitRowAsync(ValueTask<bool> reading) => NoteRead(await reading.ConfigureAwait(false));

    // The caller has seen no row yet, so the query can still move to another server.
    private async ValueTask<bool> ReadFirstFromReplicaAsync(Io io)
    {
        try
        {
            return NoteRead(await Reader.ReadAsync(io).ConfigureAwait(false));
        }
        catch (Exception error)
        {
            var next = PlanRetry(error, io);
            if (next is null)
            {
                throw;
            }

            await SendQueryAsync(next, io).ConfigureAwait(false);
            return await ReadAsync(io).ConfigureAwait(false);
        }
    }

    // A caller that wanted only the first row has not learnt whether it was the last.
    private async ValueTask FinishRecordingAsync(RowRecorder recorder, Io io)
    {
        var hasRow = await Reader.ReadAsync(io).ConfigureAwait(false);
        recorder.Record(Reader, hasRow);
        await Reader.FinishAsync(io).ConfigureAwait(false);
    }

    private Exception Translate(Exception error, Io io) => _endpoint.Database.Translate(error, call.Statement.Id, io);

    /// <summary>Makes the token fire also when the call's transaction is aborted, as by its timeout.</summary>
    private Io WithTransactionAbort(Io io)
    {
        if (call.Transaction?.Abort is not { } abort)
        {
            return io;
        }

        _cancelledOrAborted ??= CancellationTokenSource.CreateLinkedTokenSource(io.Token, abort.Token);
        return io.With(_cancelledOrAborted.Token);
    }

    /// <summary>Reports a failed attempt to the retry policy, and returns the server to ask next; null if the failure is final.</summary>
    private Endpoint? PlanRetry(Exception error, Io io)
    {
        // It is made only now, so that a read which succeeds does not allocate it.
        _retry ??= new ReadRetry(call, Command.Shape);
        return _retry.OnFailure(_endpoint, _session, Translate(error, io));
    }

    /// <summary>Commits the transaction that <see cref="OpenAsync"/> began for a provisional write.</summary>
    private async ValueTask CommitAsync(Io io)
    {
        var reader = Reader;
        await reader.FinishAsync(io).ConfigureAwait(false);

        // A connection takes no commit while a reader is open on it.
        _reader = null;
        await reader.CloseAsync(io.Uncancellable).ConfigureAwait(false);
        await _session!.CommitAsync(io.Uncancellable).ConfigureAwait(false);
    }

    /// <summary>Before a statement that might end its transaction unseen, sets the mark that <see cref="VerifyTransactionAsync"/> looks for.</summary>
    private ValueTask MarkTransactionAsync(Io io)
    {
        _verifiesTransaction = Command.Shape.Facts.TransactionEffect == TransactionEffect.MayEnd && call.Transaction is not null;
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

    /// <summary>Sends the query to <paramref name="endpoint"/>, and again wherever <see cref="ReadRetry"/> says.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    private async ValueTask SendQueryAsync(Endpoint endpoint, Io io)
    {
        try
        {
            // A failed attempt still holds its connection.
            if (_session is not null)
            {
                await CloseAsync(io.Uncancellable).ConfigureAwait(false);
            }

            _endpoint = endpoint;
            _session = await OpenAsync(io).ConfigureAwait(false);
            await MarkTransactionAsync(io).ConfigureAwait(false);
            _reader = await _session.QueryAsync(Command, io).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            var next = PlanRetry(error, io);
            if (next is null)
            {
                throw;
            }

            await SendQueryAsync(next, io).ConfigureAwait(false);
        }
    }

    /// <summary>Gets the connection: the transaction's, or one from the pool.</summary>
    private ValueTask<Session> OpenAsync(Io io)
    {
        io.Token.ThrowIfCancellationRequested();

        // A read that is sent again keeps the span of its first attempt.
        if (!_isMeasured && Telemetry.IsOn)
        {
            _isMeasured = true;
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

        // If the server may have run an earlier attempt, a read-only transaction keeps this one from writing a second time.
        var mustNotWrite = _retry?.LostAnswer is not null;
        if (Command.IsProvisional || mustNotWrite)
        {
            return _endpoint.BeginAsync(System.Data.IsolationLevel.Unspecified, readOnly: mustNotWrite, io, Command.Timeout);
        }

        return _endpoint.OpenAsync(io, Command.Shape);
    }

    /// <summary>Closes the reader, and gives the connection back to the transaction or the pool.</summary>
    private async ValueTask CloseAsync(Io io)
    {
        var reader = _reader;
        var session = _session;
        _reader = null;
        _session = null;
        try
        {
            if (reader is not null)
            {
                await reader.CloseAsync(io).ConfigureAwait(false);
            }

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
