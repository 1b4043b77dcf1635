using MapperGen.Infrastructure;

namespace MapperGen.Querying;

/// <summary>Queries for rows by their keys.</summary>
internal static class KeyQueries
{
    public static QueryModel Find(RowMap map, SqlValue[] key) => Find(map.Keys, key);

    public static QueryModel Find(ColumnInfo[] columns, SqlValue[] values)
    {
        var query = new QueryModel();
        query.Conditions = query.Conditions.Add(Matches(columns, query.Slot, values));
        return query;
    }

    public static QueryModel FindAny(ColumnInfo[] columns, SqlValue[][] keys)
    {
        var query = new QueryModel();
        query.Conditions = query.Conditions.Add(MatchesAny(columns, query.Slot, keys));
        return query;
    }

    public static Predicate? Matches(ColumnInfo[] columns, TableSlot slot, SqlValue[] values)
    {
        Predicate? all = null;
        for (var index = 0; index < values.Length; index++)
        {
            all = Junction.And(all, new Comparison(new MappedOperand(slot, columns[index]), "=", new ValueOperand(values[index])));
        }

        return all;
    }

    private static Predicate? MatchesAny(ColumnInfo[] columns, TableSlot slot, SqlValue[][] keys)
    {
        if (columns is [var only])
        {
            var values = ValueList.Of(Array.ConvertAll(keys, key => key[0]));
            return new InList(new MappedOperand(slot, only), values, negated: false);
        }

        Predicate? any = null;
        foreach (var key in keys)
        {
            any = Junction.Or(any, Matches(columns, slot, key));
        }

        return any;
    }
}
