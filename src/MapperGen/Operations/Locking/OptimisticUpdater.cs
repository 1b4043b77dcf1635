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
        var options = job.Options;
        var state = job.State;
        Attempt last;
        try
        {
            last = await AttemptUntilSettledAsync(call, job, io).ConfigureAwait(false);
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
        if (last.Outcome.IsConflict && options.Fallback is { } fallback)
        {
            return fallback(state);
        }

        return writer.Conclude(call, last.Row, last.Outcome);
    }

    /// <summary>The first attempt that meets no conflict, or else the last that is allowed.</summary>
    private async ValueTask<Attempt> AttemptUntilSettledAsync(Call call, Job job, Io io)
    {
        var options = job.Options;
        while (true)
        {
            var attempt = await AttemptAsync(call, job, io).ConfigureAwait(false);
            if (!attempt.Outcome.IsConflict)
            {
                return attempt;
            }

            if (job.State.Attempts == 1)
            {
                options.OnFirstConflict?.Invoke(job.State);
            }

            if (job.State.Attempts > options.MaxRetries)
            {
                return attempt;
            }

            var jitter = options.Jitter * Random.Shared.NextDouble();
            await io.PauseAsync(options.Interval + jitter).ConfigureAwait(false);
        }
    }

    private async ValueTask<Attempt> AttemptAsync(Call call, Job job, Io io)
    {
        job.State.Attempts++;

        var version = map.Table!.Version!.Column;
        var entity = await ReadAsync(call, job.Key, version, io).ConfigureAwait(false);
        job.State.Entity = entity;
        if (entity is null)
        {
            return default;
        }

        var before = RowValues.Of(map, entity);
        job.Change(entity);
        var after = RowValues.Of(map, entity);
        RequireWritableChanges(call, before, after, version);

        var change = Change.Of(ChangeKind.Update, after, (column, value) => !value.SameAs(before[column])) with
        {
            ReadVersion = before[version],
        };
        var outcome = await WriteAsync(call, change, io).ConfigureAwait(false);

        // With a version that the database moves, a change that changes nothing sends nothing.
        var sentNothing = outcome is { Rows: 0, IsConflict: false };
        return new Attempt(after, sentNothing ? WriteOutcome.Written(1) : outcome);
    }

    private ValueTask<T?> ReadAsync(Call call, SqlValue[] key, ColumnInfo version, Io io)
    {
        // Inside a transaction a plain read would repeat its snapshot for ever.
        var query = KeyQueries.Find(map, key);
        query.Lock = call.Transaction is null ? null : RowLock.Wait;
        var select = new SelectStatement(query, map, table.NewScope(call));

        // The version is needed even if reads leave it out.
        if (version.Has(ColumnTraits.NotSelected))
        {
            select.Selection.Items.Add(new Column(select.Scope.Root[version]));
        }

        return call.OneAsync(select.Build(), map, io);
    }

    private void RequireWritableChanges(Call call, RowValues before, RowValues after, ColumnInfo version)
    {
        foreach (var column in map.Columns)
        {
            var isChanged = !after[column].SameAs(before[column]);
            if (isChanged && !EntityRules.IsCallersColumn(map, column) && column != version)
            {
                throw new InvalidOperationException(
                    $"{call.Statement.Id} was given a change to {map.TypeName}.{column.Member}, which an update by entity never writes. Leave it as it is."
                );
            }
        }
    }

    private async ValueTask<WriteOutcome> WriteAsync(Call call, Change change, Io io)
    {
        try
        {
            return await writer.TryAsync(call, change, io).ConfigureAwait(false);
        }
        catch (SerializationFailureException) when (call.Transaction is null)
        {
            // A server whose default isolation keeps a snapshot reports the rival as an error, and stores nothing.
            return WriteOutcome.Conflict;
        }
    }

    /// <summary>The row is null if the table has none with the key.</summary>
    private readonly record struct Attempt(RowValues? Row, WriteOutcome Outcome);

    private sealed record Job(SqlValue[] Key, Action<T> Change, RetryOptions Options, RetryState State);
}
