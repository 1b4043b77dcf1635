using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;

namespace MapperGen.Operations;

/// <summary>Reads a row, changes it and writes it, and starts again from the read when another writer came first.</summary>
internal sealed class OptimisticUpdater<T, TKey>(EntityMap<T, TKey> map, MappedTable<T> table, TableWriter<T> writer)
{
    public async ValueTask<int> UpdateAsync(string method, TKey id, Action<T> change, RetryOptions? options, Io io)
    {
        ArgumentNullException.ThrowIfNull(change);
        var job = new Job(map.EncodeKey(id), change, options ?? new RetryOptions(), new RetryState(id!));
        var call = table.Route(method, StatementKind.Update, KeyQueries.Find(map, job.Key));
        if (map.Table!.Version is null)
        {
            throw new InvalidOperationException(
                $"{call.Statement.Id} cannot tell a conflict, because {map.TypeName} has no version. Mark a member [Version]."
            );
        }

        if (!job.Options.InBackground)
        {
            return await RunAsync(call, job, io).ConfigureAwait(false);
        }

        using (table.Services.Rules.Tenants.Pin())
        {
            call.Executor.Background.Start(call.Statement.Id, () => RunAsync(call with { Transaction = null }, job, Io.Async()).AsTask());
        }

        return 0;
    }

    private async ValueTask<int> RunAsync(Call call, Job job, Io io)
    {
        var (options, state) = (job.Options, job.State);
        (RowValues? Row, (int Rows, bool IsConflict) Outcome) last;
        try
        {
            while ((last = await AttemptAsync(call, job, io).ConfigureAwait(false)).Outcome.IsConflict)
            {
                (state.Attempts == 1 ? options.OnFirstConflict : null)?.Invoke(state);
                if (state.Attempts > options.MaxRetries)
                {
                    break;
                }

                await io.PauseAsync(options.Interval + (options.Jitter * Random.Shared.NextDouble())).ConfigureAwait(false);
            }
        }
        catch (Exception error)
        {
            state.Error = error;
            options.OnFailure?.Invoke(state);
            throw;
        }

        if (last.Outcome.Rows > 0)
        {
            last.Row!.CopyChangesToEntity(call.Undo);
            options.OnSuccess?.Invoke(state);
            return last.Outcome.Rows;
        }

        options.OnFailure?.Invoke(state);
        return last.Outcome.IsConflict && options.Fallback is { } fallback
            ? fallback(state)
            : writer.Conclude(call, last.Row, last.Outcome);
    }

    private async ValueTask<(RowValues?, (int, bool))> AttemptAsync(Call call, Job job, Io io)
    {
        job.State.Attempts++;

        // Inside a transaction a plain read would repeat its snapshot for ever. The version is read even if reads leave it out.
        var (query, version) = (KeyQueries.Find(map, job.Key), map.Table!.Version!.Column);
        query.Lock = call.Transaction is null ? null : RowLock.Wait;
        var select = new SelectStatement(query, map, table.NewScope(call));
        select.Selection.Items.AddRange(version.Has(ColumnTraits.NotSelected) ? [new Column(select.Scope.Root[version])] : []);
        var entity = await call.OneAsync(select.Build(), map, io).ConfigureAwait(false);
        job.State.Entity = entity;
        if (entity is null)
        {
            return default;
        }

        var before = RowValues.Of(map, entity);
        job.Change(entity);
        var after = RowValues.Of(map, entity);
        if (
            Array.Find(map.Columns, column =>
                !after[column].SameAs(before[column]) && !EntityRules.IsCallersColumn(map, column) && column != version
            ) is
            { } guarded
        )
        {
            throw new InvalidOperationException(
                $"{call.Statement.Id} was given a change to {map.TypeName}.{guarded.Member}, which an update by entity never writes. Leave it as it is."
            );
        }

        var change = Change.Of(ChangeKind.Update, after, (column, value) => !value.SameAs(before[column])) with
        {
            ReadVersion = before[version],
        };
        var outcome = await WriteAsync(call, change, io).ConfigureAwait(false);

        // With a version that the database moves, a change that changes nothing sends nothing.
        return (after, outcome is (0, false) ? (1, false) : outcome);
    }

    private async ValueTask<(int Rows, bool IsConflict)> WriteAsync(Call call, Change change, Io io)
    {
        try
        {
            return await writer.TryAsync(call, change, io).ConfigureAwait(false);
        }
        catch (SerializationFailureException) when (call.Transaction is null)
        {
            // A server whose default isolation keeps a snapshot reports the rival as an error, and stores nothing.
            return (0, true);
        }
    }

    private sealed record Job(SqlValue[] Key, Action<T> Change, RetryOptions Options, RetryState State);
}
