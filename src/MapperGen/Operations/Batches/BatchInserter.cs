using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Providers;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>Inserts many rows, in their order, all or none.</summary>
internal sealed class BatchInserter<T>(MappedTable<T> table, TableWriter<T> writer, TableInserter<T> inserter)
{
    private EntityMap<T> Map => table.Map;

    public async ValueTask<int> InsertAsync(
        string method,
        IEnumerable<T> entities,
        Func<Columns<T>, Column[]>? columns,
        int batchSize,
        Io io
    )
    {
        ArgumentNullException.ThrowIfNull(entities);
        var chosen = columns is null ? null : table.Choose(method, columns, column => column.IsWritable);
        RowValues[] rows = [.. entities.Select(entity => RowValues.Of(Map, entity))];
        var size = BatchSize.Checked(batchSize);
        var route = table.Route(method, StatementKind.Insert, rows);
        var inserted = await AtomicallyAsync(route, InsertAllAsync, io).ConfigureAwait(false);
        var undo = route.Undo;
        Array.ForEach(rows, row => row.CopyChangesToEntity(undo));
        return (int)inserted;

        async ValueTask<long> InsertAllAsync(Call call)
        {
            var loader = rows.Length < BulkLoader.MinRows ? null : NewLoader(call);
            var ignored = 0;
            foreach (var chunk in rows.Chunk(size == BatchSize.Default ? loader?.BestSize ?? size : size))
            {
                await inserter.CompleteAsync(call, chunk, io).ConfigureAwait(false);
                var isLoaded = await TryLoadAsync(call, loader, chunk, chosen, returnsKeys: true, io).ConfigureAwait(false);
                foreach (var part in isLoaded ? [] : chunk.Chunk(size))
                {
                    ignored += await InsertChunkAsync(call, part, chosen, returnsKeys: true, io).ConfigureAwait(false);
                }

                foreach (var row in chunk)
                {
                    await writer.ReadVersionAsync(call, row, io).ConfigureAwait(false);
                }
            }

            return rows.Length - ignored - (loader?.Ignored ?? 0);
        }
    }

    /// <summary>Holds one chunk at a time, and so cannot hand keys back.</summary>
    public async ValueTask<long> StreamAsync(string method, IAsyncEnumerable<T> entities, IProgress<long>? progress, int batchSize, Io io)
    {
        ArgumentNullException.ThrowIfNull(entities);
        var size = BatchSize.Checked(batchSize);
        if (!table.IsSharded)
        {
            return await StreamAsync(table.Route(method, StatementKind.Insert, query: null), entities, check: null, progress, size, io)
                .ConfigureAwait(false);
        }

        // The first entity chooses the source, and each later one must agree.
        var source = entities.GetAsyncEnumerator(io.Token);
        await using var _ = source.ConfigureAwait(false);
        if (!await source.MoveNextAsync().ConfigureAwait(false))
        {
            return 0;
        }

        var first = RowValues.Of(Map, source.Current);
        var route = table.Route(method, StatementKind.Insert, [first]);
        return await StreamAsync(
                route,
                FromCurrent(source),
                rows => table.Route(method, StatementKind.Insert, rows.Prepend(first)),
                progress,
                size,
                io
            )
            .ConfigureAwait(false);

        static async IAsyncEnumerable<T> FromCurrent(IAsyncEnumerator<T> source)
        {
            do
            {
                yield return source.Current;
            } while (await source.MoveNextAsync().ConfigureAwait(false));
        }
    }

    private async ValueTask<long> StreamAsync(
        Call route,
        IAsyncEnumerable<T> entities,
        Action<RowValues[]>? check,
        IProgress<long>? progress,
        int size,
        Io io
    )
    {
        return await AtomicallyAsync(route, InsertAllAsync, io).ConfigureAwait(false);

        async ValueTask<long> InsertAllAsync(Call call)
        {
            var loader = NewLoader(call);
            var feed = new ChunkFeed<T>(Map, entities, size, CompleteAsync, progress, io.Token)
            {
                StartsSmall = route.Transaction is null && loader is { TakesMore: true },
            };
            await using var _ = feed.ConfigureAwait(false);

            // In the caller's transaction the source may need the connection, so it never runs during a load.
            MoreRows? more = route.Transaction is null ? TakeMore : null;
            var ignored = 0L;
            for (var isFirst = true; await feed.TakeAsync().ConfigureAwait(false) is [_, ..] rows; isFirst = false)
            {
                await (isFirst ? RequireStrictAsync(call, io) : default).ConfigureAwait(false);
                if (!await TryLoadAsync(call, loader, rows, chosen: null, returnsKeys: false, io, more).ConfigureAwait(false))
                {
                    ignored += await InsertChunkAsync(call, rows, chosen: null, returnsKeys: false, io).ConfigureAwait(false);
                }
            }

            return feed.Count - ignored - (loader?.Ignored ?? 0);

            ValueTask CompleteAsync(RowValues[] rows)
            {
                check?.Invoke(rows);
                return inserter.CompleteAsync(call, rows, io);
            }

            RowValues[]? TakeMore(Predicate<BulkRows> suits) =>
                feed.Peek() is { } next
                && BulkPlan.For(table.NewScope(call), next, chosen: null, returnsKeys: false) is { } load
                && suits(load)
                    ? feed.TakeAsync().Result
                    : null;
        }
    }

    private BulkLoader? NewLoader(Call call)
    {
        // Many rows are worth a fresh look, since another program may have given the table a trigger.
        inserter.Catalog.Forget(call);
        return (call.Database as IBulkDatabase)?.NewBulkLoader();
    }

    private async ValueTask<long> AtomicallyAsync(Call route, Func<Call, ValueTask<long>> insertAll, Io io)
    {
        try
        {
            return await route.AtomicallyAsync(insertAll, io).ConfigureAwait(false);
        }
        catch (MapperException)
        {
            inserter.Catalog.Forget(route);
            throw;
        }
    }

    private static async ValueTask RequireStrictAsync(Call call, Io io)
    {
        if (
            call.Dialect.TruncationQuery is { } query
            && await call.OneAsync(call.NewSql().Append(query).Build(), RowMaps.Int64, io).ConfigureAwait(false) != 0
        )
        {
            throw new InvalidOperationException(
                $"{call.Statement.Id} will not run, because the server would cut values that are too long without an error. Add STRICT_TRANS_TABLES to its sql_mode."
            );
        }
    }

    private async ValueTask<bool> TryLoadAsync(
        Call call,
        BulkLoader? loader,
        RowValues[] rows,
        HashSet<ColumnInfo>? chosen,
        bool returnsKeys,
        Io io,
        MoreRows? more = null
    )
    {
        if (loader is null || !call.AllowsTransfer || rows.Length < BulkLoader.MinRows)
        {
            return false;
        }

        var traits = await inserter.Catalog.TraitsAsync(call, io).ConfigureAwait(false);
        if (traits.MayRedirect || traits.NeedsStatementForEachRow)
        {
            return false;
        }

        var load = BulkPlan.For(table.NewScope(call), rows, chosen, returnsKeys);
        return load is not null && await loader.TryLoadAsync(call, load with { More = more }, io).ConfigureAwait(false);
    }

    /// <summary>Inserts the rows, and says how many of them the table has ignored.</summary>
    private async ValueTask<int> InsertChunkAsync(Call call, RowValues[] rows, HashSet<ColumnInfo>? chosen, bool returnsKeys, Io io)
    {
        var plans = Array.ConvertAll(rows, row => InsertPlan.For(row, call.Dialect, chosen));
        var traits = await inserter.Catalog.TraitsAsync(call, io).ConfigureAwait(false);
        var inserted = 0;
        for (int start = 0, end; start < rows.Length; start = end)
        {
            var needsKeys = returnsKeys && plans[start].GeneratesKey;
            end = start + 1;
            if (traits.MayRedirect && (needsKeys || !plans[start].GeneratesKey))
            {
                inserted += await inserter.Redirected.InsertAsync(call, traits, rows[start], plans[start], io).ConfigureAwait(false);
                continue;
            }

            while (end < rows.Length && plans[end].GeneratesKey == plans[start].GeneratesKey)
            {
                end++;
            }

            var inserting = needsKeys
                ? InsertForKeysAsync(call, rows[start..end], plans[start..end], traits, io)
                : InsertTogetherAsync(call, rows[start..end], plans[start..end], traits, io);
            inserted += await inserting.ConfigureAwait(false);
        }

        return rows.Length - inserted;
    }

    // No database promises the order of the keys that one statement returns, so a row that needs its key gets a statement of its own.
    private async ValueTask<int> InsertForKeysAsync(Call call, RowValues[] rows, InsertPlan[] plans, TableTraits traits, Io io)
    {
        inserter.RequireToldKey(traits);
        List<Command> commands = [.. rows.Select((row, index) => inserter.Build(call, plans[index], [row], returnsKey: true))];
        var keys = await Scripts.ValuesAsync(call, commands, inserter.GeneratedKey, io).ConfigureAwait(false);
        for (var index = 0; index < rows.Length; index++)
        {
            rows[index][Map.Keys[0]] = keys[index].IsNull ? throw inserter.NoKey(call) : keys[index];
        }

        return rows.Length;
    }

    private async ValueTask<int> InsertTogetherAsync(Call call, RowValues[] rows, InsertPlan[] plans, TableTraits traits, Io io)
    {
        var commands = new List<Command>();
        for (int start = 0, count; start < rows.Length; start += count)
        {
            count = traits.NeedsStatementForEachRow ? 1 : RowsThatShareAStatement(call.Dialect, rows.AsSpan(start), plans.AsSpan(start));
            commands.Add(inserter.Build(call, plans[start], rows.AsSpan(start, count), returnsKey: false));
        }

        if (traits.MayRedirect)
        {
            return await RedirectedInserter<T>.InsertWithoutKeysAsync(call, traits, commands, rows.Length, io).ConfigureAwait(false);
        }

        var counted = await Scripts.ExecuteAsync(call, commands, io).ConfigureAwait(false);
        var isCountTrue = call.Dialect.RowCountQuery is null;
        return isCountTrue ? Math.Min(counted, rows.Length) : rows.Length;
    }

    private static int RowsThatShareAStatement(SqlDialect dialect, ReadOnlySpan<RowValues> rows, ReadOnlySpan<InsertPlan> plans)
    {
        var columns = plans[0].Columns;
        var most =
            columns.Length == 0 ? 1 : Math.Min(rows.Length, Math.Min(dialect.RowsPerInsert, Scripts.MaxValues(dialect) / columns.Length));
        var (count, bytes) = (0, 0L);
        while (
            count < most
            && plans[count].Suits(plans[0])
            && rows[count] is var row
            && (bytes += columns.Sum(column => row[column].Size)) <= Scripts.MaxBytes
        )
        {
            count++;
        }

        return Math.Max(count, 1);
    }
}
