namespace MapperGen.Infrastructure;

// selectKey and useGeneratedKeys.
public sealed partial class SqlWriter
{
    /// <summary>Runs <paramref name="work"/> on one connection, all or nothing, as a statement and its <c>selectKey</c> need.</summary>
    public ValueTask<T> TogetherAsync<T>(Func<SqlWriter, ValueTask<T>> work, Io io) => _call.AtomicallyAsync(call => work(new SqlWriter(_services, call)), io);

    /// <summary>Runs a <c>selectKey</c>, which must return exactly one row.</summary>
    public ValueTask<ReturnedValues> SelectKeyAsync(Io io) => _call.OneAsync(_sql.Build(), new ReturnedValues.Map(_call.Statement.Id), io, required: true)!;

    /// <summary>Runs an insert, and gives each target, in order, the key that was generated for its row. Returns the number of rows changed.</summary>
    public async ValueTask<int> InsertForKeysAsync<TTarget, TKey>(IEnumerable<TTarget> targets, string column, RowMap<TKey> key, Action<TTarget, TKey> assign, Io io)
    {
        var (all, dialect) = (targets.ToList(), _call.Dialect);
        var insert = _sql.CloseLineComment(0).Cut(0).AsSpan().TrimEnd(' ').TrimEnd(';').ToString();
        _ = dialect.GeneratedKeysTemplate(all.Count) is { } template
            ? _sql.AppendTemplate(template, _ => _sql.Append(insert))
            : _sql.Append(insert).Append(" RETURNING ").AppendName(column);
        var command = _sql.Build();

        var (changed, keys) = await (all.Count > 1 ? _call.AtomicallyAsync(RunAsync, io) : RunAsync(_call)).ConfigureAwait(false);
        foreach (var (target, value) in all.Zip(keys))
        {
            assign(target, value);
        }

        return changed;

        async ValueTask<(int, List<TKey>)> RunAsync(Call call)
        {
            var rows = await call.ListAsync(command, new ReturnedValues.Map(call.Statement.Id), io).ConfigureAwait(false);
            var (count, found) = (rows.Count, rows.ConvertAll(row => (object?)row.Get(RowMaps.FirstColumn, 0)));
            if (dialect.GeneratedKeysTemplate(all.Count) is not null)
            {
                // The server tells only the first key. The rest follow by its step, as they do for a JDBC driver.
                var (first, step) = (rows[^1].Get(RowMaps.Int64, 0), rows[^1].Get(RowMaps.Int64, 2));
                count = (int)rows[^1].Get(RowMaps.Int64, 1);
                found = first == 0 ? [] : [.. Enumerable.Range(0, all.Count == 1 ? 1 : count).Select(index => (object?)(first + (index * step)))];
            }

            return found.Count == 0 || found.Count == all.Count || all.Count == 1
                ? (count, found.ConvertAll(value => RowMaps.Convert(key, value, call.Statement.Id)))
                : throw new MappingException(
                    $"{call.Statement.Id} got {found.Count} keys for {all.Count} objects, so it cannot tell whose they are, and was rolled back. Do not skip or update rows in an insert that returns keys, or call InsertOrUpdateBatch.");
        }
    }
}
