using MapperGen.Execution;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Infrastructure;

// selectKey and useGeneratedKeys.
public sealed partial class SqlWriter
{
    /// <summary>Runs <paramref name="work"/> on one connection, all or nothing, as a statement and its <c>selectKey</c> need.</summary>
    public ValueTask<T> TogetherAsync<T>(Func<SqlWriter, ValueTask<T>> work, Io io) =>
        _call.AtomicallyAsync(call => work(new SqlWriter(_services, call)), io);

    /// <summary>Has a rollback put back the value that a key is about to replace.</summary>
    public void OnRollback<TValue>(TValue before, Action<TValue> restore) => _call.Undo?.Invoke(() => restore(before));

    /// <summary>Runs a <c>selectKey</c>, which must return exactly one row.</summary>
    public async ValueTask<ReturnedValues> SelectKeyAsync(Io io) =>
        await _call.ListAsync(_sql.Build(), new ReturnedValues.Map(_call.Statement.Id), io, take: 2).ConfigureAwait(false) is [var only]
            ? only
            : throw new MappingException(
                $"The selectKey of {_call.Statement.Id} must return exactly one row, and did not. Nothing was written."
            );

    /// <summary>
    /// Runs an insert, and gives each target, in order, the key that was generated for its row. Returns the number of rows changed.
    /// Of several statements the first gives the keys, unless there is one for each target.
    /// </summary>
    public async ValueTask<int> InsertForKeysAsync<TTarget, TKey>(
        IEnumerable<TTarget> targets,
        string column,
        RowMap<TKey> key,
        Func<TTarget, object?> current,
        Action<TTarget, TKey> assign,
        Io io
    )
    {
        var (all, command) = (targets.ToList(), _sql.Build());
        var tokens = SqlLexer.Lex(command.Shape.MarkedText, _call.Dialect.Syntax);
        var statements = tokens.Split(0, tokens.Count, ";").FindAll(statement => statement.End > statement.Start);
        var rowsEach = statements.Count == all.Count ? 1 : all.Count;
        if (
            rowsEach > 1
            && statements is [var (start, end), ..]
            && !tokens.Any(start, end, index =>
                tokens[index].Depth == 0 && tokens[index].IsAny("VALUES", "VALUE") && !tokens[index - 1].Is("=")
            )
        )
        {
            throw new NotSupportedException(
                $"{_call.Statement.Id} inserts from a query, whose rows come in no known order, so their keys cannot be told apart. Insert with VALUES, or remove useGeneratedKeys."
            );
        }

        var (changed, keys) = await (
            all.Count > 1 || statements.Count > 1 ? _call.AtomicallyAsync(RunAsync, io) : RunAsync(_call)
        ).ConfigureAwait(false);
        foreach (var (target, value) in all.Zip(keys))
        {
            assign(target, value);
        }

        return changed;

        async ValueTask<(int, List<TKey>)> RunAsync(Call call)
        {
            var (count, found) = (0, new List<object?>());
            foreach (var (index, statement) in statements.Index())
            {
                var sql = call.NewSql().AppendSlice(command, tokens[statement.Start].Start, tokens[statement.End - 1].End);
                count += await (
                    index == 0 || statements.Count == all.Count
                        ? InsertAsync(call, sql, column, key, rowsEach, found, io)
                        : call.ExecuteAsync(sql.Build(), io)
                ).ConfigureAwait(false);
            }

            var converted = found.ConvertAll(value => RowMaps.Convert(key, value, call.Statement.Id));
            return all.Count <= 1 || found.Count == 0 || LineUp(all.ConvertAll(target => current(target)), converted)
                ? (count, converted)
                : throw new MappingException(
                    $"{call.Statement.Id} got keys that do not line up with its {all.Count} objects, and was rolled back. Do not skip rows, update them or give some of them keys in such an insert; or call InsertBatch or InsertOrUpdateBatch."
                );
        }
    }

    /// <summary>Whether there is a key for each object, and the objects that came with one either all got that back or are all being numbered afresh.</summary>
    private static bool LineUp<TKey>(List<object?> given, List<TKey> keys)
    {
        static bool IsUnset(object? value) => Codecs.EncodeByType(value).IsUnset;
        return keys.Count == given.Count
            && (
                given.Zip(keys).All(pair => IsUnset(pair.First) || pair.First!.Equals(pair.Second))
                || (!given.Exists(IsUnset) && !keys.Cast<object?>().Intersect(given).Any())
            );
    }

    private static async ValueTask<int> InsertAsync<TKey>(
        Call call,
        SqlBuilder sql,
        string column,
        RowMap<TKey> key,
        int rows,
        List<object?> keys,
        Io io
    )
    {
        var template = call.Dialect.GeneratedKeysTemplate(rows);
        var insert = sql.Cut(0);
        sql.AppendTemplate(template ?? "{0} RETURNING {1}", argument => _ = argument == 0 ? sql.Append(insert) : sql.AppendName(column));

        // Only a narrow member can refuse the number that such a template selects.
        var mayRefuseKey = typeof(TKey) != typeof(long) && typeof(TKey) != typeof(long?);
        var command = sql.Build() with { IsOwnScript = template is not null, IsProvisional = mayRefuseKey };
        var count = 0;
        await call.ListAsync(command, new ReturnedValues.Map(call.Statement.Id), io, verify: TakeKeys).ConfigureAwait(false);
        return count;

        void TakeKeys(List<ReturnedValues> returned)
        {
            var (inserted, found) = template is null ? KeysOfEach(returned) : KeysFromFirst(returned[0], rows);
            count = inserted;
            found.ForEach(value => RowMaps.Convert(key, value, call.Statement.Id));
            keys.AddRange(found);
        }
    }

    private static (int Inserted, List<object?> Keys) KeysOfEach(List<ReturnedValues> rows) =>
        (rows.Count, rows.ConvertAll(row => row.Get(RowMaps.FirstColumn, 0)));

    // The server tells only the first key. The rest follow by its step, as they do for a JDBC driver.
    private static (int Inserted, List<object?> Keys) KeysFromFirst(ReturnedValues answer, int rows)
    {
        var first = answer.Get(RowMaps.Int64, 0);
        var inserted = (int)answer.Get(RowMaps.Int64, 1);
        if (first == 0)
        {
            return (inserted, []);
        }

        // An upsert that updates its one row counts two.
        var keyCount = rows == 1 ? 1 : inserted;
        var step = answer.Get(RowMaps.Int64, 2);
        return (inserted, [.. Enumerable.Range(0, keyCount).Select(index => (object?)(first + (index * step)))]);
    }
}
