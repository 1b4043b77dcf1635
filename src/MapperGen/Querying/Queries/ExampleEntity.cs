using MapperGen.Infrastructure;

namespace MapperGen.Querying;

/// <summary>Turns an entity into conditions: one for each member that has a value.</summary>
internal static class ExampleEntity
{
    public static Predicate? Conditions<T>(T entity, ScopedTable table)
    {
        var map =
            table.Map as EntityMap<T>
            ?? throw new ArgumentException(
                $"{table.Map.TypeName} has no table, so it cannot be a condition. Mark it [TableName], or use Eq."
            );
        Predicate? conditions = null;
        foreach (var column in map.Columns)
        {
            var value = column.IsStored ? map.GetValue(entity, column.Index) : default;
            if (IsCondition(map.Table!, column, value))
            {
                conditions = Junction.And(conditions, Test(table[column], column.Condition, value));
            }
        }

        return conditions;
    }

    private static bool IsCondition(TableInfo table, ColumnInfo column, SqlValue value)
    {
        if (column == table.DeleteFlag?.Column || !ColumnInfo.Admits(column.WhereStrategy, value))
        {
            return false;
        }

        // Where a rule or the database gives the value, a zero means that it has not been given yet.
        var isRuled =
            column.IsKey
            || column.Fill != FieldFill.None
            || !column.IsWritable
            || column == table.Tenant
            || column == table.Version?.Column;
        return !(isRuled && value.IsUnset);
    }

    private static Predicate Test(Operand column, FieldCondition condition, SqlValue value) =>
        condition switch
        {
            FieldCondition.Like => TextMatch.Of(column, value.Text, TextPlace.Anywhere),
            FieldCondition.LikeLeft => TextMatch.Of(column, value.Text, TextPlace.End),
            FieldCondition.LikeRight => TextMatch.Of(column, value.Text, TextPlace.Start),
            _ => new Comparison(column, condition == FieldCondition.NotEqual ? "<>" : "=", new ValueOperand(value)),
        };
}
