using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>The built-in insert. Null members are left out, so their columns take their defaults.</summary>
internal sealed class TableInserter<T>(MappedTable<T> table)
{
    private EntityMap<T> Map => table.Map;

    public async ValueTask<int> InsertAsync(string method, T entity, Io io)
    {
        var row = RowValues.Of(Map, entity);
        var call = table.Route(method, StatementKind.Insert);
        table.Services.Rules.OnInsert(row);

        var autoKey = Keys.AutoColumn(Map);
        var returnsKey = autoKey is not null && row[autoKey].IsUnset;
        var sql = Write(table.NewScope(call), row, autoKey, returnsKey);
        var inserted = 1;
        if (returnsKey)
        {
            row[autoKey!] = await call.OneAsync(sql.Build(), new GeneratedKeyMap(Map, autoKey!), io, required: true).ConfigureAwait(false);
        }
        else
        {
            inserted = await call.CountChangesAsync(sql, io).ConfigureAwait(false);
        }

        row.CopyChangesTo(entity);
        return inserted;
    }

    private SqlBuilder Write(QueryScope scope, RowValues row, ColumnInfo? autoKey, bool returnsKey)
    {
        if (!returnsKey)
        {
            // SQLite would store a null key.
            _ = row.Key();
        }

        var sql = scope.Sql;
        var columns = Array.FindAll(Map.Columns, column => column.IsWritable && !row[column].IsNull && !(returnsKey && column == autoKey));
        var (tableName, keyName) = (scope.WriteTable(Map).Cut(0), autoKey is null ? null : sql.AppendName(autoKey.Name).Cut(0));
        Array.ForEach(columns, column => sql.Separate(0).AppendName(column.Name));
        var names = sql.Cut(0);
        foreach (var column in columns)
        {
            column.Codec.RequireStorable(row[column]);
            sql.Separate(0).Bind(row[column], ValueRole.Column);
        }

        return sql.Append(sql.Dialect.Insert(new InsertParts
        {
            Table = tableName,
            Columns = names,
            Values = sql.Cut(0),
            AutoKey = keyName,
            AutoKeyKind = autoKey?.Codec.Kind ?? ValueKind.Unknown,
            ReturnsKey = returnsKey,
        }));
    }
}

/// <summary>Reads the key that an insert returns.</summary>
internal sealed class GeneratedKeyMap(RowMap entity, ColumnInfo key) : RowMap<SqlValue>($"{entity.TypeName}.{key.Member}", [])
{
    public override SqlValue Read(Row row)
    {
        var codec = Codecs.For(key.Codec.Kind);
        return row.GetBoxed(0, codec) is { } value && codec.EncodeBoxed(value) is { IsUnset: false } generated ? generated : throw new MappingException(
            $"The database generated no value for {TypeName}. Make the column an identity (on SQLite, INTEGER PRIMARY KEY), or mark the member [TableId(IdType.Input)].");
    }

    internal override int[] Match(ValueReader reader, string statement) => [];
}
