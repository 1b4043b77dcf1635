using System.Runtime.CompilerServices;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Execution;

/// <summary>A statement that has been routed, and the ways to run its commands and collect their results. Those that only read go to <paramref name="Reader"/>.</summary>
internal readonly record struct Call(Executor Executor, Statement Statement, Source Source, Endpoint Reader, Transaction? Transaction)
{
    /// <summary>Whether a duplicate key is an answer rather than a failure, and so does not doom the transaction.</summary>
    public bool ToleratesDuplicate { get; init; }

    /// <summary>Whether the caller has asked for rows that do not lag.</summary>
    public bool NeedsPrimary { get; init; }

    /// <summary>Does the command's work on the session in a provider's own way. Its text is then only what logs and caches see.</summary>
    public Func<Session, Io, ValueTask<int>>? Transfer { get; init; }

    public Database Database => Source.Primary.Database;

    public SqlDialect Dialect => Database.Dialect;

    /// <summary>Takes what a rollback should do to the caller's objects. Null outside a transaction.</summary>
    public Action<Action>? Undo => Transaction is { } transaction ? transaction.Callbacks.OnRollback : null;

    /// <summary>Whether values may travel past the SQL, where the user's interceptors could not see them.</summary>
    public bool AllowsTransfer => !Executor.Pipeline.HasUsersOwn;

    public int? TimeoutSeconds => Statement.Timeout ?? Executor.Settings.Current.TimeoutSeconds;

    /// <summary>A builder for SQL in the dialect of the call's source.</summary>
    public SqlBuilder NewSql() => SqlBuilder.Rent(Dialect);

    /// <summary>Runs a command, and returns the number of rows that it changed.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<int> ExecuteAsync(Command command, Io io)
    {
        var run = new CommandRun(this, command);
        try
        {
            return await run.ExecuteAsync(io).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            run.RecordFailure(error, io);
            run.ThrowIfTranslated(error);
            throw;
        }
        finally
        {
            await run.EndAsync(io).ConfigureAwait(false);
        }
    }

    /// <summary>Runs a built-in write, whose row count must not include a trigger's.</summary>
    public ValueTask<int> CountChangesAsync(Command command, Io io) =>
        Dialect.RowCountQuery is { } rowCount ? AskCountAsync(command, rowCount, io) : ExecuteAsync(command, io);

    /// <summary>Runs <paramref name="work"/> in the call's transaction, or else in one of its own that user code does not see.</summary>
    public async ValueTask<T> AtomicallyAsync<T>(Func<Call, ValueTask<T>> work, Io io)
    {
        io.Token.ThrowIfCancellationRequested();
        if (Transaction is null)
        {
            return await WithinAsync(new LocalTransaction(TransactOptions.Default, abort: null, Source), work, io).ConfigureAwait(false);
        }

        try
        {
            return await work(this with { Reader = Source.Primary }).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            Transaction.MarkRollbackOnly(error);
            throw;
        }
    }

    /// <summary>Runs <paramref name="work"/> in a new transaction or savepoint, and ends that.</summary>
    public async ValueTask<T> WithinAsync<T>(Transaction own, Func<Call, ValueTask<T>> work, Io io)
    {
        var succeeded = false;
        try
        {
            var result = await work(this with { Transaction = own, Reader = Source.Primary }).ConfigureAwait(false);
            succeeded = true;
            return result;
        }
        catch (Exception error)
        {
            own.MarkRollbackOnly(error);
            throw;
        }
        finally
        {
            await own.EndAsync(commit: succeeded, io).ConfigureAwait(false);
        }
    }

    /// <summary>Reads each result set of a command. <paramref name="open"/> gives what to call for each of its rows, or null to pass over it.</summary>
    public async ValueTask EachResultAsync(Command command, Func<ValueReader, Action?> open, Io io)
    {
        // Never on a replica, whose failure would swap the reader under what was opened.
        var run = new CommandRun(this with { Reader = Source.Primary }, command);
        try
        {
            await run.QueryAsync(ResultUse.SeveralResults, io).ConfigureAwait(false);
            do
            {
                var readRow = run.Reader.FieldCount > 0 ? open(run.Reader) : null;
                while (readRow is not null && await run.ReadAsync(io).ConfigureAwait(false))
                {
                    readRow();
                }
            } while (await run.Reader.NextResultAsync(io).ConfigureAwait(false));
        }
        catch (Exception error)
        {
            run.RecordFailure(error, io);
            run.ThrowIfTranslated(error);
            throw;
        }
        finally
        {
            await run.EndAsync(io).ConfigureAwait(false);
        }
    }

    /// <summary>Reads rows into a list.</summary>
    /// <param name="command">The command.</param>
    /// <param name="map">Reads a row.</param>
    /// <param name="io">Whether to block.</param>
    /// <param name="skip">How many rows to pass over.</param>
    /// <param name="take">The most rows to read.</param>
    /// <param name="verify">May refuse the rows by throwing, which undoes a provisional write.</param>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<List<T>> ListAsync<T>(
        Command command,
        RowMap<T> map,
        Io io,
        long skip = 0,
        long take = long.MaxValue,
        Action<List<T>>? verify = null
    )
    {
        var run = new CommandRun(this, WithTypesOf(map, command) with { IsProvisional = IsProvisional(command) });
        try
        {
            await run.QueryAsync(ResultUse.List, io).ConfigureAwait(false);
            var items = new List<T>();
            Row? row = null;
            while (items.Count < take && await run.ReadAsync(io).ConfigureAwait(false))
            {
                if (skip > 0)
                {
                    skip--;
                    continue;
                }

                row ??= run.OpenRow(map);
                map.AddTo(items, row);
            }

            verify?.Invoke(items);
            await run.FinishAsync(io).ConfigureAwait(false);
            return items;
        }
        catch (Exception error)
        {
            run.RecordFailure(error, io);
            run.ThrowIfTranslated(error);
            throw;
        }
        finally
        {
            await run.EndAsync(io).ConfigureAwait(false);
        }
    }

    /// <summary>Reads the only row. Several rows throw, and so does none if it is <paramref name="required"/>.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public async ValueTask<T?> OneAsync<T>(Command command, RowMap<T> map, Io io, bool required = false)
    {
        // A provisional write has to be checked before it commits. A second row is enough to know that there are several.
        var verify = IsProvisional(command) ? RequireOne<T>(this, required) : null;
        var rows = await ListAsync(command, map, io, take: 2, verify: verify).ConfigureAwait(false);
        return Only(rows, required);
    }

    /// <summary>The only row, by the rules of <see cref="OneAsync"/>.</summary>
    public T? Only<T>(List<T> rows, bool required) =>
        rows switch
        {
            [var only] => only,
            [] when required => throw new NoResultException(
                $"{Statement.Id} found no row, and its result cannot be null. Make the return type nullable."
            ),
            [] => default,
            _ => throw new TooManyResultsException(
                $"{Statement.Id} returns one row, but found several. Narrow the condition, or ask for a list or for the first row."
            ),
        };

    /// <summary>The blocking form of <see cref="StreamAsync"/>.</summary>
    public IEnumerable<T> Stream<T>(Command command, RowMap<T> map)
    {
        var rows = StreamAsync(command, map, isAsync: false, default).GetAsyncEnumerator();
        try
        {
            while (Io.Result(rows.MoveNextAsync()))
            {
                yield return rows.Current;
            }
        }
        finally
        {
            Io.Result(rows.DisposeAsync());
        }
    }

    /// <summary>Reads rows one at a time, and holds the connection until the loop ends.</summary>
    public async IAsyncEnumerable<T> StreamAsync<T>(
        Command command,
        RowMap<T> map,
        bool isAsync,
        [EnumeratorCancellation] CancellationToken token
    )
    {
        var io = isAsync ? Io.Async(token) : Io.Blocking(token);
        var run = new CommandRun(this, WithTypesOf(map, command) with { IsStream = true });
        var stream = new RowStream<T>(run, map, this);
        try
        {
            while (await stream.MoveNextAsync(io).ConfigureAwait(false))
            {
                yield return stream.Current;
            }
        }
        finally
        {
            await stream.CloseAsync(io).ConfigureAwait(false);
        }
    }

    /// <summary>Tells the session which kinds of number the result is read into, since that can decide how it sends the command.</summary>
    private static Command WithTypesOf(RowMap map, in Command command) =>
        command with
        {
            ReadsSingles = command.ReadsSingles || map.ReadsSingles,
            ReadsFractions = command.ReadsFractions || map.ReadsFractions,
        };

    // This is a method of its own so that a plain read does not allocate the closure.
    private static Action<List<T>> RequireOne<T>(Call call, bool required) => rows => call.Only(rows, required);

    // The caller would otherwise get an exception for a row that it cannot read, and the write would stay.
    private bool IsProvisional(in Command command) =>
        command.IsProvisional || (command.Shape.Facts.ReturnsWrittenRows && !Statement.IsBuiltIn);

    /// <summary>Follows the write with the query that gives its row count, in the same trip.</summary>
    private async ValueTask<int> AskCountAsync(Command command, string rowCount, Io io)
    {
        var script = NewSql().Append(command).Append("; ").Append(rowCount).Build(StatementFacts.Script) with
        {
            IsOwnScript = !command.Shape.Facts.HasSeveralStatements || command.IsOwnScript,
        };
        return (int)await OneAsync(script, RowMaps.Int64, io, required: true).ConfigureAwait(false);
    }
}
