using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Querying;

namespace MapperGen.Operations;

/// <summary>Finds the values of an entity's <see cref="ShardKeyAttribute"/> that a built-in statement is confined to.</summary>
internal static class ShardKeys
{
    /// <summary>Null for an entity whose member is not set.</summary>
    public static object? Of(RowValues row, ColumnInfo column) => row[column].IsUnset ? null : Decode(row[column], column);

    public static object?[]? Of(QueryModel query, QueryScope scope, ColumnInfo column) =>
        query.WhereIn(scope)?.ValuesOf(column, scope) is { } values ? Array.ConvertAll(values, value => Decode(value, column)) : null;

    private static object? Decode(SqlValue value, ColumnInfo column) =>
        value.IsNull ? null : column.Codec.ReadBoxed(new SingleValue(value.Box()), 0);
}
