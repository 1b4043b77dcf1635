using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Querying;

namespace MapperGen.Operations;

/// <summary>Reads and deletes by any number of keys, in as many statements as the database needs.</summary>
internal sealed class ByIds<T, TKey>(EntityMap<T, TKey> map, TableReader<T> reader, TableWriter<T> writer)
{
    /// <summary>The most keys in a statement, where an <c>IN</c> list may be of any length.</summary>
    private const int MaxLongList = 100_000;

    public async ValueTask<List<T>> SelectAsync(string method, IEnumerable<TKey> ids, int batchSize, Io io)
    {
        var (call, queries) = Route(method, StatementKind.Select, ids, batchSize);
        var rows = new List<T>();
        foreach (var query in queries)
        {
            var command = reader.Start(call, query, map).Ordered(stable: false).Build();
            rows.AddRange(await call.ListAsync(command, map, io).ConfigureAwait(false));
        }

        return rows;
    }

    public async ValueTask<int> DeleteAsync(string method, IEnumerable<TKey> ids, int batchSize, Io io)
    {
        var (route, queries) = Route(method, StatementKind.Delete, ids, batchSize);
        var deleting = queries.Count > 1 ? route.AtomicallyAsync(DeleteAllAsync, io) : DeleteAllAsync(route);
        return await deleting.ConfigureAwait(false);

        async ValueTask<int> DeleteAllAsync(Call call)
        {
            var deleted = 0;
            foreach (var query in queries)
            {
                var outcome = await writer.TryAsync(call, new Change(ChangeKind.Delete, query), io).ConfigureAwait(false);
                deleted += outcome.Rows;
            }

            return deleted;
        }
    }

    private (Call Call, List<QueryModel> Queries) Route(string method, StatementKind kind, IEnumerable<TKey> ids, int batchSize)
    {
        ArgumentNullException.ThrowIfNull(ids);
        SqlValue[][] keys = [.. ids.Distinct().Select(map.EncodeKey)];
        var isShardedByKey = map.Table!.ShardKey is { IsKey: true };
        var call = reader.Table.Route(method, kind, isShardedByKey ? KeyQueries.FindAny(map.Keys, keys) : null);

        var maxKeys = map.Keys.Length == 1 && call.Dialect.TakesLongLists ? MaxLongList : BatchSize.Default / map.Keys.Length;
        var chunks = keys.Chunk(Math.Min(maxKeys, BatchSize.Checked(batchSize)));
        return (call, [.. chunks.Select(chunk => KeyQueries.FindAny(map.Keys, chunk))]);
    }
}
