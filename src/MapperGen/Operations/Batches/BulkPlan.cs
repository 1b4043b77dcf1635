using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;

namespace MapperGen.Operations;

/// <summary>Lays rows out for a <see cref="BulkLoader"/>, which takes the same columns of each.</summary>
internal static class BulkPlan
{
    /// <summary>Null if the rows need ordinary inserts.</summary>
    public static BulkRows? For(QueryScope scope, RowValues[] rows, HashSet<ColumnInfo>? chosen, bool returnsKeys)
    {
        var map = rows[0].Map;
        var autoKey = NewKeys.AutoColumn(map, scope.Sql.Dialect);
        var generatesKey = InsertPlan.Generates(rows[0], autoKey);

        // For each column: how many rows would insert it, and whether a row has a value that its insert would leave out.
        var held = new int[map.Columns.Length];
        var hasValueLeftOut = new bool[map.Columns.Length];
        foreach (var row in rows)
        {
            if (InsertPlan.Generates(row, autoKey) != generatesKey)
            {
                return null;
            }

            Count(row);
        }

        var columns = Array.FindAll(map.Columns, column => held[column.Index] > 0);
        if (columns.Length == 0)
        {
            return null;
        }

        // A load sends each of its columns for every row, so it would store a value that an insert leaves out.
        if (Array.Exists(columns, column => hasValueLeftOut[column.Index]))
        {
            return null;
        }

        var key = generatesKey && returnsKeys ? autoKey : null;
        if (key is not null && !key.Codec.Kind.IsInteger())
        {
            return null;
        }

        var quotedName = scope.WriteTable(map).Cut(0);
        HashSet<ColumnInfo> optional = [.. columns.Where(column => held[column.Index] < rows.Length)];
        return new BulkRows(quotedName, scope.Rules.NameOf(map), columns, optional, rows, key)
        {
            OverridesKey = autoKey is not null && !generatesKey,
        };

        void Count(RowValues row)
        {
            foreach (var column in map.Columns)
            {
                var value = row[column];
                if (InsertPlan.Holds(row, column, generatesKey, chosen))
                {
                    column.Codec.RequireStorable(value);
                    held[column.Index]++;
                }
                else
                {
                    hasValueLeftOut[column.Index] |= !value.IsNull;
                }
            }
        }
    }
}
