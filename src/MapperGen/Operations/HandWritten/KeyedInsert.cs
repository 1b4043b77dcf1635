using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Operations;

/// <summary>A hand-written insert with <c>useGeneratedKeys</c>, whose keys go to the objects that it inserts.</summary>
internal sealed class KeyedInsert<TTarget, TKey>(Call outerCall, Command command, List<TTarget> targets, string column, RowMap<TKey> key)
{
    private readonly SqlScript _script = command.Shape.Tree;

    private string StatementId => outerCall.Statement.Id;

    private bool HasStatementForEach => _script.Statements.Count == targets.Count;

    private int RowsEach => HasStatementForEach ? 1 : targets.Count;

    /// <summary>Runs it, assigns the keys, and returns the number of rows changed.</summary>
    public async ValueTask<int> RunAsync(Func<TTarget, object?> current, Action<TTarget, TKey> assign, Io io)
    {
        if (RowsEach > 1 && _script.Statements is [not InsertNode { Rows.Body: ValuesNode }, ..])
        {
            throw new NotSupportedException(
                $"{StatementId} inserts from a query, whose rows come in no known order, so their keys cannot be told apart. Insert with VALUES, or remove useGeneratedKeys."
            );
        }

        // A server that tells only the first key gives no way to skip such a row.
        if (RowsEach > 1 && outerCall.Dialect.GeneratedKeysTemplate(RowsEach) is not null && HasKeyInText())
        {
            throw new NotSupportedException(
                $"{StatementId} writes a key for some of its rows in the SQL, so the generated keys cannot be told apart. Insert those rows separately, or remove useGeneratedKeys."
            );
        }

        var needsTransaction = targets.Count > 1 || _script.Statements.Count > 1;
        var work = needsTransaction
            ? outerCall.AtomicallyAsync(call => SendAsync(call, current, io), io)
            : SendAsync(outerCall, current, io);
        var (changed, keys) = await work.ConfigureAwait(false);
        foreach (var (target, value) in targets.Zip(keys))
        {
            assign(target, value);
        }

        return changed;
    }

    /// <summary>Whether there is a key for each object, and the objects that came with one either all got that back or are all being numbered afresh.</summary>
    private static bool LineUp(List<object?> given, List<TKey> keys)
    {
        static bool IsUnset(object? value) => Codecs.EncodeByType(value).IsUnset;
        return keys.Count == given.Count
            && (
                given.Zip(keys).All(pair => IsUnset(pair.First) || pair.First!.Equals(pair.Second))
                || (!given.Exists(IsUnset) && !keys.Cast<object?>().Intersect(given).Any())
            );
    }

    private bool HasKeyInText()
    {
        if (_script.Statements is not [InsertNode { Columns: { } columns, Rows.Body: ValuesNode values }, ..])
        {
            return false;
        }

        // Zero asks for a key, as NULL does.
        var position = columns.ToList().FindIndex(listed => string.Equals(listed.Name.Name, column, StringComparison.OrdinalIgnoreCase));
        var keys = values.Rows.Select(row => row.Children.ElementAtOrDefault(position));
        return keys.Any(given => given is LiteralNode { Kind: LiteralKind.Number } && _script.TextOf(given) != "0");
    }

    private async ValueTask<(int Changed, List<TKey> Keys)> SendAsync(Call call, Func<TTarget, object?> current, Io io)
    {
        var changed = 0;
        var found = new List<object?>();
        foreach (var (index, statement) in _script.Statements.Index())
        {
            var sql = call.NewSql().AppendSlice(command, _script.Tokens[statement.Start].Start, _script.Tokens[statement.End - 1].End);
            var givesKeys = index == 0 || HasStatementForEach;
            var sending = givesKeys ? InsertAsync(call, sql, found, io) : call.ExecuteAsync(sql.Build(), io);
            changed += await sending.ConfigureAwait(false);
        }

        var keys = found.ConvertAll(value => RowMaps.Convert(key, value, StatementId));
        if (targets.Count > 1 && keys.Count > 0 && !LineUp([.. targets.Select(current)], keys))
        {
            throw new MappingException(
                $"{StatementId} got keys that do not line up with its {targets.Count} objects, and was rolled back. Do not skip rows, update them or give some of them keys in such an insert; or call InsertBatch or InsertOrUpdateBatch."
            );
        }

        return (changed, keys);
    }

    private async ValueTask<int> InsertAsync(Call call, SqlBuilder sql, List<object?> keys, Io io)
    {
        var template = call.Dialect.GeneratedKeysTemplate(RowsEach);
        var insert = sql.Cut(0);
        if (template is null)
        {
            sql.Append(insert).Append(" RETURNING ").AppendName(column);
        }
        else
        {
            sql.AppendTemplate(template, _ => sql.Append(insert));
        }

        // Only a narrow member can refuse the number that such a template selects.
        var mayRefuseKey = typeof(TKey) != typeof(long) && typeof(TKey) != typeof(long?);
        var keyed = sql.Build() with { IsOwnScript = template is not null, IsProvisional = mayRefuseKey };
        var count = 0;
        await call.ListAsync(keyed, new ReturnedValues.Map(StatementId), io, verify: TakeKeys).ConfigureAwait(false);
        return count;

        void TakeKeys(List<ReturnedValues> returned)
        {
            var (inserted, found) = template is null ? KeysOfEach(returned) : KeysFromFirst(returned[0], RowsEach);
            count = inserted;

            // A key that does not fit its member must throw now, while the insert can still be undone.
            found.ForEach(value => RowMaps.Convert(key, value, StatementId));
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
