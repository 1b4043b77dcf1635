using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;
using MapperGen.Sql;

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
        var updated = await route.AtomicallyAsync(UpdateAllAsync, io).ConfigureAwait(false);
        return Conclude(route, updated);

        async ValueTask<List<RowValues>> UpdateAllAsync(Call call)
        {
            var written = new List<RowValues>();
            foreach (var chunk in chunks)
            {
                await UpdateChunkAsync(call, Prepare(call, chunk), written, io).ConfigureAwait(false);
            }

            return written;
        }
    }

    public async ValueTask<int> UpsertAsync(string method, IEnumerable<T> entities, Func<Columns<T>, Column[]>? match, int batchSize, Io io)
    {
        ArgumentNullException.ThrowIfNull(entities);
        var all = entities.ToList();
        var columns = upserter.MatchColumns(method, match);
        var chunks = all.Chunk(Math.Min(BatchSize.Checked(batchSize), BatchSize.Default / columns.Length));
        var route = table.Route(method, StatementKind.Insert, table.LazyRows(all));
        var upserted = await ConflictRetry.RunAsync(route, isAtomic: true, UpsertAllAsync, io).ConfigureAwait(false);
        return Conclude(route, upserted);

        async ValueTask<List<RowValues>> UpsertAllAsync(Call call)
        {
            var written = new List<RowValues>();
            foreach (var chunk in chunks)
            {
                var keys = await upserter.FindKeysAsync(call, chunk, columns, io).ConfigureAwait(false);
                foreach (var (entity, key) in chunk.Zip(keys))
                {
                    var (row, outcome) = await upserter.TryAsync(call, entity, columns, io, key).ConfigureAwait(false);
                    if (outcome.IsConflict)
                    {
                        throw Versions.Conflict(call.Statement.Id, Map, row, written.Count);
                    }

                    written.Add(row);
                }
            }

            return written;
        }
    }

    /// <summary>The statements of the rows that have something to set.</summary>
    private List<RowUpdate> Prepare(Call call, (int Index, RowValues Row)[] chunk)
    {
        var updates = new List<RowUpdate>(chunk.Length);
        foreach (var (index, row) in chunk)
        {
            var (command, checksVersion) = writer.Prepare(call, Change.Of(ChangeKind.Update, row, Change.ByStrategy));
            if (command is not null)
            {
                updates.Add(new RowUpdate(index, row, command.Value, checksVersion));
            }
        }

        return updates;
    }

    private async ValueTask UpdateChunkAsync(Call call, List<RowUpdate> updates, List<RowValues> written, Io io)
    {
        var commands = updates.ConvertAll(update => update.Command);
        if (call.Dialect.SumsScriptCounts && Map.Table!.Version is null && !updates.Exists(update => update.Row.HasChanges))
        {
            // No entity gets anything back, so it does not matter which rows were found.
            var total = await Scripts.ExecuteAsync(call, commands, io).ConfigureAwait(false);
            written.AddRange(updates.Take(total).Select(update => update.Row));
            return;
        }

        var counts = await Scripts.CountsAsync(call, commands, io).ConfigureAwait(false);
        foreach (var (update, count) in updates.Zip(counts))
        {
            if (count > 0)
            {
                await writer.ReadVersionAsync(call, update.Row, io).ConfigureAwait(false);
                written.Add(update.Row);
            }
            else if (update.ChecksVersion)
            {
                throw Versions.Conflict(call.Statement.Id, Map, update.Row, update.Index);
            }
        }
    }

    private static int Conclude(Call route, List<RowValues> written)
    {
        var undo = route.Undo;
        written.ForEach(row => row.CopyChangesToEntity(undo));
        return written.Count;
    }

    /// <summary>The index is the entity's place in the whole batch.</summary>
    private readonly record struct RowUpdate(int Index, RowValues Row, Command Command, bool ChecksVersion);
}
