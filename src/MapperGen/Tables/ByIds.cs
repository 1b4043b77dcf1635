using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>Reads and deletes by any number of keys, in as many statements as the database needs.</summary>
internal sealed class ByIds<T, TKey>(EntityMap<T, TKey> map, TableReader<T> reader, TableWriter<T> writer)
{
    public async ValueTask<List<T>> SelectAsync(string method, IEnumerable<TKey> ids, Io io)
    {
        var rows = new List<T>();
        foreach (var query in Keys.FindAll(map, ids, reader.Table.Route(method, StatementKind.Select).Dialect))
        {
            rows.AddRange(await reader.ListAsync(method, query, map, io).ConfigureAwait(false));
        }

        return rows;
    }

    public async ValueTask<int> DeleteAsync(string method, IEnumerable<TKey> ids, Io io)
    {
        var call = reader.Table.Route(method, StatementKind.Delete);
        var queries = Keys.FindAll(map, ids, call.Dialect);
        return await (queries.Count > 1 ? call.Executor.Transactions.RunAsync(DeleteAllAsync, io) : DeleteAllAsync()).ConfigureAwait(false);

        async ValueTask<int> DeleteAllAsync()
        {
            var deleted = 0;
            foreach (var query in queries)
            {
                deleted += await writer.DeleteAsync(method, query, io).ConfigureAwait(false);
            }

            return deleted;
        }
    }
}
