using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;
using MapperGen.Sql;

namespace MapperGen.Operations;

/// <summary>What one row's <c>INSERT</c> holds. Rows with equal plans can share a statement.</summary>
/// <param name="Columns">The columns that get a value. The rest take their defaults.</param>
/// <param name="AutoKey">The key column, if the database can generate it.</param>
/// <param name="GeneratesKey">Whether it has to, for this row.</param>
internal sealed record InsertPlan(ColumnInfo[] Columns, ColumnInfo? AutoKey, bool GeneratesKey)
{
    /// <summary>The columns that pass their strategy, or else the <paramref name="chosen"/> ones; and in any case the key and what the rules gave.</summary>
    public static InsertPlan For(RowValues row, SqlDialect dialect, HashSet<ColumnInfo>? chosen)
    {
        var autoKey = NewKeys.AutoColumn(row.Map, dialect);
        var generatesKey = Generates(row, autoKey);
        return new InsertPlan(Array.FindAll(row.Map.Columns, column => Holds(row, column, generatesKey, chosen)), autoKey, generatesKey);
    }

    /// <summary>Whether the database is to give the row its key. If not, the row must have one, since SQLite would store a null.</summary>
    public static bool Generates(RowValues row, ColumnInfo? autoKey)
    {
        if (autoKey is not null && row[autoKey].IsUnset)
        {
            return true;
        }

        // This throws if the key is missing.
        _ = row.Key();
        return false;
    }

    public static bool Holds(RowValues row, ColumnInfo column, bool generatesKey, HashSet<ColumnInfo>? chosen)
    {
        if (!column.IsWritable)
        {
            return false;
        }

        if (column.IsKey)
        {
            return !generatesKey || column != row.Map.Keys[0];
        }

        var isWanted = chosen?.Contains(column) ?? ColumnInfo.Admits(column.InsertStrategy, row[column]);
        return isWanted || row.IsChanged(column) || column == row.Map.Table!.Tenant || column == row.Map.Table.Version?.Column;
    }

    public bool Suits(InsertPlan other) => Columns.AsSpan().SequenceEqual(other.Columns);

    /// <summary>Binds the rows' values, and gives the pieces for a dialect to put around them.</summary>
    public InsertParts Write(QueryScope scope, ReadOnlySpan<RowValues> rows, bool returnsKey)
    {
        var sql = scope.Sql;
        var map = rows[0].Map;
        var tableName = scope.WriteTable(map).Cut(0);
        var keyName = sql.AppendName(map.Keys[0].Name).Cut(0);
        foreach (var column in Columns)
        {
            sql.Separate(0).AppendName(column.Name);
        }
        var names = sql.Cut(0);
        foreach (var row in rows)
        {
            // The dialect adds the outermost parentheses.
            if (sql.Length > 0)
            {
                sql.Append("), (");
            }

            var start = sql.Length;
            foreach (var column in Columns)
            {
                column.Codec.RequireStorable(row[column]);
                sql.Separate(start).Bind(row[column], ValueRole.Column);
            }
        }

        return new InsertParts
        {
            Table = tableName,
            Columns = names,
            Values = sql.Cut(0),
            AutoKey = AutoKey is null || (GeneratesKey && !returnsKey) ? null : keyName,
            AutoKeyKind = AutoKey?.Codec.Kind ?? ValueKind.Unknown,
            ReturnsKey = GeneratesKey && returnsKey,
            FirstKey = keyName,
        };
    }
}
