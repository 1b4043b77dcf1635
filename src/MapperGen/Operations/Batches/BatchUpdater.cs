using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;

namespace MapperGen.Operations;

/// <summary>Updates or upserts many rows, all or none. A stale version always throws, since a count could not say which entity it was.</summary>
internal sealed class BatchUpdater<T>(MappedTable<T> table, TableWriter<T> writer, Upserter<T> upserter)
{
    private EntityMap<T> Map => table.Map;

    public async ValueTask<int> UpdateAsync(string method, IEnumerable<T> entities, int batchSize, Io io)
    {
        ArgumentNullException.ThrowIfNull(entities);
        List<RowValues> rows = [.. entities.Select(entity => RowValues.Of(Map, entity))];
        var chunks = rows.Index().Chunk(BatchSize.Checked(batchSize));
        var route = table.Route(method, StatementKind.Update, rows);
        return Conclude(route, await route.AtomicallyAsync(UpdateAllAsync, io).ConfigureAwait(false));

        async ValueTask<List<RowValues>> UpdateAllAsync(Call call)
        {
            var written = new List<RowValues>();
            foreach (var chunk in chunks)
            {
                var statements = chunk
                    .Select(item =>
                        (
                            item.Index,
                            Row: item.Item,
                            Statement: writer.Prepare(call, Change.Of(ChangeKind.Update, item.Item, Change.ByStrategy))
                        )
                    )
                    .Where(item => item.Statement.Command is not null)
                    .ToList();
                var commands = statements.ConvertAll(item => item.Statement.Command!.Value);
                if (call.Dialect.SumsScriptCounts && Map.Table!.Version is null && !statements.Exists(item => item.Row.HasChanges))
                {
                    // No entity gets anything back, so it does not matter which rows were found.
                    written.AddRange(
                        statements.Take(await Scripts.ExecuteAsync(call, commands, io).ConfigureAwait(false)).Select(item => item.Row)
                    );
                    continue;
                }

                var counts = await Scripts.CountsAsync(call, commands, io).ConfigureAwait(false);
                foreach (var ((index, row, statement), count) in statements.Zip(counts))
                {
                    if (count > 0)
                    {
                        await writer.ReadVersionAsync(call, row, io).ConfigureAwait(false);
                        written.Add(row);
                    }
                    else if (statement.ChecksVersion)
                    {
                        throw Versions.Conflict(call.Statement.Id, Map, row, index);
                    }
                }
            }

            return written;
        }
    }

    public async ValueTask<int> UpsertAsync(string method, IEnumerable<T> entities, Func<Columns<T>, Column[]>? match, int batchSize, Io io)
    {
        ArgumentNullException.ThrowIfNull(entities);
        var (all, columns) = (entities.ToList(), upserter.MatchColumns(method, match));
        var chunks = all.Chunk(Math.Min(BatchSize.Checked(batchSize), BatchSize.Default / columns.Length));
        var route = table.Route(method, StatementKind.Insert, table.LazyRows(all));
        return Conclude(route, await ConflictRetry.RunAsync(route, isAtomic: true, UpsertAllAsync, io).ConfigureAwait(false));

        async ValueTask<List<RowValues>> UpsertAllAsync(Call call)
        {
            var written = new List<RowValues>();
            foreach (var chunk in chunks)
            {
                foreach (var (entity, key) in chunk.Zip(await upserter.FindKeysAsync(call, chunk, columns, io).ConfigureAwait(false)))
                {
                    var (row, outcome) = await upserter.TryAsync(call, entity, columns, io, key).ConfigureAwait(false);
                    written.Add(outcome.IsConflict ? throw Versions.Conflict(call.Statement.Id, Map, row, written.Count) : row);
                }
            }

            return written;
        }
    }

    private static int Conclude(Call route, List<RowValues> written)
    {
        var undo = route.Undo;
        written.ForEach(row => row.CopyChangesToEntity(undo));
        return written.Count;
    }
}
