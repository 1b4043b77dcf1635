using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Querying;

namespace MapperGen.Operations;

/// <summary>Reads and deletes by any number of keys, in as many statements as the database needs.</summary>
internal sealed class ByIds<T, TKey>(EntityMap<T, TKey> map, TableReader<T> reader, TableWriter<T> writer)
{
    public async ValueTask<List<T>> SelectAsync(string method, IEnumerable<TKey> ids, int batchSize, Io io)
    {
        var (call, queries) = Route(method, StatementKind.Select, ids, batchSize);
        var rows = new List<T>();
        foreach (var query in queries)
        {
            rows.AddRange(
                await call.ListAsync(reader.Start(call, query, map).Ordered(stable: false).Build(), map, io).ConfigureAwait(false)
            );
        }

        return rows;
    }

    public async ValueTask<int> DeleteAsync(string method, IEnumerable<TKey> ids, int batchSize, Io io)
    {
        var (route, queries) = Route(method, StatementKind.Delete, ids, batchSize);
        return await (queries.Count > 1 ? route.AtomicallyAsync(DeleteAllAsync, io) : DeleteAllAsync(route)).ConfigureAwait(false);

        async ValueTask<int> DeleteAllAsync(Call call)
        {
            var deleted = 0;
            foreach (var query in queries)
            {
                deleted += (await writer.TryAsync(call, new Change(ChangeKind.Delete, query), io).ConfigureAwait(false)).Rows;
            }

            return deleted;
        }
    }

    private (Call, List<QueryModel>) Route(string method, StatementKind kind, IEnumerable<TKey> ids, int batchSize)
    {
        ArgumentNullException.ThrowIfNull(ids);
        SqlValue[][] keys = [.. ids.Distinct().Select(map.EncodeKey)];
        var call = reader.Table.Route(method, kind, map.Table!.ShardKey is { IsKey: true } ? KeyQueries.FindAny(map.Keys, keys) : null);
        var most = map.Keys.Length == 1 && call.Dialect.TakesLongLists ? 100_000 : BatchSize.Default / map.Keys.Length;
        return (call, [.. keys.Chunk(Math.Min(most, BatchSize.Checked(batchSize))).Select(chunk => KeyQueries.FindAny(map.Keys, chunk))]);
    }
}
