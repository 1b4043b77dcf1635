using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>Reads and deletes by any number of keys, in as many statements as the database needs.</summary>
internal sealed class ByIds<T, TKey>(EntityMap<T, TKey> map, TableReader<T> reader, TableWriter<T> writer)
{
    public async ValueTask<List<T>> SelectAsync(string method, IEnumerable<TKey> ids, int batchSize, Io io)
    {
        var rows = new List<T>();
        foreach (var query in Queries(ids, batchSize, reader.Table.Route(method, StatementKind.Select).Dialect))
        {
            rows.AddRange(await reader.ListAsync(method, query, map, io).ConfigureAwait(false));
        }

        return rows;
    }

    public async ValueTask<int> DeleteAsync(string method, IEnumerable<TKey> ids, int batchSize, Io io)
    {
        var route = reader.Table.Route(method, StatementKind.Delete);
        var queries = Queries(ids, batchSize, route.Dialect);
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

    private List<QueryModel> Queries(IEnumerable<TKey> ids, int batchSize, SqlDialect dialect)
    {
        ArgumentNullException.ThrowIfNull(ids);
        var most = map.Keys.Length == 1 && dialect.TakesLongLists ? 100_000 : BatchSize.Default / map.Keys.Length;
        return [.. ids.Distinct().Select(map.EncodeKey).Chunk(Math.Min(most, BatchSize.Checked(batchSize))).Select(keys => KeyQueries.FindAny(map.Keys, keys))];
    }
}
