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
        var (generatesKey, held, hasValueLeftOut) = (
            InsertPlan.Generates(rows[0], autoKey),
            new int[map.Columns.Length],
            new bool[map.Columns.Length]
        );
        foreach (var row in rows)
        {
            if (InsertPlan.Generates(row, autoKey) != generatesKey)
            {
                return null;
            }

            Count(row);
        }

        var columns = Array.FindAll(map.Columns, column => held[column.Index] > 0);
        var key = generatesKey && returnsKeys ? autoKey : null;
        return columns.Length == 0 || Array.Exists(columns, column => hasValueLeftOut[column.Index]) || key?.Codec.Kind.IsInteger() == false
            ? null
            : new(
                scope.WriteTable(map).Cut(0),
                scope.Rules.NameOf(map),
                columns,
                [.. columns.Where(column => held[column.Index] < rows.Length)],
                rows,
                key
            )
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
