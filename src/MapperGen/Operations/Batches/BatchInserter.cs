using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;

namespace MapperGen.Operations;

/// <summary>Inserts many rows, in their order, all or none.</summary>
internal sealed class BatchInserter<T>(MappedTable<T> table, TableWriter<T> writer, TableInserter<T> inserter)
{
    private EntityMap<T> Map => table.Map;

    private ChunkInserter<T> Statements { get; } = new(table.Map, inserter);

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
        foreach (var row in rows)
        {
            row.CopyChangesToEntity(undo);
        }
        return (int)inserted;

        async ValueTask<long> InsertAllAsync(Call call)
        {
            var loader = BulkLoadPolicy.IsWorthwhile(rows.Length) ? NewLoader(call) : null;
            var ignored = 0;

            // A size that the caller chose is kept. Otherwise the loader knows best.
            var chunkSize = size == BatchSize.Default && loader?.BestSize is { } best ? best : size;
            foreach (var chunk in rows.Chunk(chunkSize))
            {
                await inserter.CompleteAsync(call, chunk, io).ConfigureAwait(false);
                var isLoaded = await TryLoadAsync(call, loader, chunk, chosen, returnsKeys: true, io).ConfigureAwait(false);
                if (!isLoaded)
                {
                    foreach (var part in chunk.Chunk(size))
                    {
                        ignored += await Statements.InsertAsync(call, part, chosen, returnsKeys: true, io).ConfigureAwait(false);
                    }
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
            var unsharded = table.Route(method, StatementKind.Insert, query: null);
            return await StreamAsync(unsharded, entities, check: null, progress, size, io).ConfigureAwait(false);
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
        return await StreamAsync(route, FromCurrent(source), RequireSameSource, progress, size, io).ConfigureAwait(false);

        // Routing throws for rows that belong to different sources.
        void RequireSameSource(RowValues[] rows) => table.Route(method, StatementKind.Insert, rows.Prepend(first));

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
            var rows = await feed.TakeAsync().ConfigureAwait(false);
            if (rows.Length > 0)
            {
                await RequireStrictAsync(call, io).ConfigureAwait(false);
            }

            while (rows.Length > 0)
            {
                if (!await TryLoadAsync(call, loader, rows, chosen: null, returnsKeys: false, io, more).ConfigureAwait(false))
                {
                    ignored += await Statements.InsertAsync(call, rows, chosen: null, returnsKeys: false, io).ConfigureAwait(false);
                }

                rows = await feed.TakeAsync().ConfigureAwait(false);
            }

            return feed.Count - ignored - (loader?.Ignored ?? 0);

            ValueTask CompleteAsync(RowValues[] chunk)
            {
                check?.Invoke(chunk);
                return inserter.CompleteAsync(call, chunk, io);
            }

            RowValues[]? TakeMore(Predicate<BulkRows> suits)
            {
                if (feed.Peek() is not { } next)
                {
                    return null;
                }

                var load = BulkPlan.For(table.NewScope(call), next, chosen: null, returnsKeys: false);
                if (load is null || !suits(load))
                {
                    return null;
                }

                // This does not block, since Peek has found the chunk ready.
                return feed.TakeAsync().Result;
            }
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
        if (call.Dialect.TruncationQuery is not { } query)
        {
            return;
        }

        var truncates = await call.OneAsync(call.NewSql().Append(query).Build(), RowMaps.Int64, io).ConfigureAwait(false);
        if (truncates != 0)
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
        if (loader is null || !BulkLoadPolicy.Allows(call, rows.Length))
        {
            return false;
        }

        var traits = await inserter.Catalog.TraitsAsync(call, io).ConfigureAwait(false);
        if (!BulkLoadPolicy.Allows(traits))
        {
            return false;
        }

        var load = BulkPlan.For(table.NewScope(call), rows, chosen, returnsKeys);
        return load is not null && await loader.TryLoadAsync(call, load with { More = more }, io).ConfigureAwait(false);
    }
}
