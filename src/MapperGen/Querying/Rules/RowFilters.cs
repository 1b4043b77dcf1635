using MapperGen.Infrastructure;

namespace MapperGen.Querying;

/// <summary>The user's own filters, such as data permissions. Each is asked anew for every statement.</summary>
internal sealed class RowFilters((Type Entity, Func<QueryModel> Create)[] filters)
{
    public bool Has(RowMap map) => Array.Exists(filters, filter => filter.Entity == map.RowType);

    public Predicate? FilterOf(ScopedTable table)
    {
        Predicate? all = null;
        foreach (var (entity, create) in filters)
        {
            if (entity != table.Map.RowType)
            {
                continue;
            }

            var query = create();
            if (query.Conditions.Predicate is not null || query.Example is not null)
            {
                all = Junction.And(all, new Filter(query, table));
            }
        }

        return all;
    }

    /// <summary>A wrapper's conditions, in a scope of their own, so that its columns mean this table wherever in a join it stands.</summary>
    private sealed class Filter(QueryModel query, ScopedTable table) : Predicate
    {
        public override void Write(QueryScope scope)
        {
            var own = scope.Nested();
            own.Add(query.Slot, table.Map, table.Alias);
            var conditions = query.WhereIn(own) ?? new RawPredicate($"1 = 1");
            conditions.WriteClosed(own);
        }
    }
}
