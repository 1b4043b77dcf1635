using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Metadata;

/// <summary>Gives a new row its key. A key that is already set is left alone.</summary>
internal sealed class NewKeys(IIdGenerator? generator, TimeProvider clock)
{
    /// <summary>The key column, if the insert itself generates its values. So it does for a sequence, on a database that has none.</summary>
    public static ColumnInfo? AutoColumn(RowMap map, SqlDialect dialect) =>
        map.Table!.IdType == IdType.Auto || (map.Table.IdType == IdType.Sequence && dialect.NextValueQuery("") is null)
            ? map.Keys[0]
            : null;

    public static bool WaitsForSequence(RowValues row, SqlDialect dialect) =>
        row.Map.Table!.IdType == IdType.Sequence && AutoColumn(row.Map, dialect) is null && row[row.Map.Keys[0]].IsUnset;

    public static Command NextOfSequence(TableInfo table, SqlBuilder sql)
    {
        if (table.Schema is { } schema)
        {
            sql.AppendName(schema).Append('.');
        }

        var name = sql.AppendName(table.Sequence ?? table.Name + "_seq").Cut(0);
        return sql.Append(sql.Dialect.NextValueQuery(name)).Build();
    }

    public void Assign(RowValues row)
    {
        if (row.Map is not { Table.IdType: IdType.AssignUuid or IdType.AssignId, Keys: [var key, ..] } || !row[key].IsUnset)
        {
            return;
        }

        if (row.Map.Table.IdType == IdType.AssignUuid)
        {
            var uuid = Guid.CreateVersion7(clock.GetUtcNow());
            row[key] = key.Codec.Kind == ValueKind.String ? SqlValue.Of(uuid.ToString("N")) : SqlValue.Of(ValueKind.Guid, uuid);
            return;
        }

        var id = generator?.NextId(row.Map.RowType)
            ?? throw new InvalidOperationException(
                $"{row.Map.TypeName} has IdType.AssignId, and the context makes no ids. Call UseSnowflake with a worker id that no other process has, or UseIdGenerator."
            );
        row[key] = row.Map.Encode(key, id, "The id generator");
    }
}
