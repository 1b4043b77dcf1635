using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>Gives a new row its key. A key that is already set is left alone.</summary>
internal static class Keys
{
    public static void Assign(RowValues row, TimeProvider clock)
    {
        if (row.Map is { Table.IdType: IdType.AssignUuid, Keys: [var key] } && row[key].IsUnset)
        {
            var uuid = Guid.CreateVersion7(clock.GetUtcNow());
            row[key] = key.Codec.Kind == ValueKind.String ? SqlValue.Of(uuid.ToString("N")) : SqlValue.Of(ValueKind.Guid, uuid);
        }
    }

    /// <summary>The key column, if the database generates its values.</summary>
    public static ColumnInfo? AutoColumn(RowMap map) => map.Table!.IdType == IdType.Auto ? map.Keys[0] : null;

    /// <summary>The query for the row with this key.</summary>
    public static QueryModel Find(RowMap map, SqlValue[] key)
    {
        var query = new QueryModel();
        query.Conditions = query.Conditions.Add(Matches(map, query.Slot, key));
        return query;
    }

    /// <summary>Queries that together find the rows with these keys, each small enough for the database.</summary>
    public static List<QueryModel> FindAll<T, TKey>(EntityMap<T, TKey> map, IEnumerable<TKey> ids, SqlDialect dialect)
    {
        ArgumentNullException.ThrowIfNull(ids);
        var keys = new List<SqlValue[]>();
        foreach (var id in new HashSet<TKey>(ids))
        {
            keys.Add(map.EncodeKey(id));
        }

        var size = map.Keys.Length == 1 && dialect.TakesLongLists ? Math.Max(1, keys.Count) : 1000 / map.Keys.Length;
        return [.. keys.Chunk(size).Select(chunk => FindAny(map, chunk))];
    }

    private static QueryModel FindAny(RowMap map, SqlValue[][] keys)
    {
        var query = new QueryModel();
        query.Conditions = query.Conditions.Add(map.Keys is [var only]
            ? new InList(new MappedOperand(query.Slot, only), ValueList.Of(Array.ConvertAll(keys, key => key[0])), negated: false)
            : keys.Aggregate((Predicate?)null, (any, key) => Junction.Or(any, Matches(map, query.Slot, key))));
        return query;
    }

    private static Predicate? Matches(RowMap map, TableSlot slot, SqlValue[] key)
    {
        Predicate? all = null;
        for (var index = 0; index < key.Length; index++)
        {
            all = Junction.And(all, new Comparison(new MappedOperand(slot, map.Keys[index]), "=", new ValueOperand(key[index])));
        }

        return all;
    }
}
