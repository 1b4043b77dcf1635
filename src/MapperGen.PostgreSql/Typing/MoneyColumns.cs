using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>Money has no operator with other numbers, so a column of it is cast where it meets a value. To cast the value would round it.</summary>
internal static class MoneyColumns
{
    public static bool MayFace(PlacedValue value, SqlTokens tokens)
    {
        if (value.Node.Parent is CastNode cast)
        {
            // Only a packed list of numbers is cast by MapperGen. Any other cast is the author's own choice.
            return tokens[cast.Type.Start].Is("NUMERIC") && tokens[cast.Type.Start + 1].Is("[");
        }

        var isAssigned = value.Place.IsStoredAsItIs && value.Role == ValueRole.Column;
        return value.Kind == ValueKind.Decimal && !isAssigned && !IsFactor(value.Node);
    }

    /// <summary>The columns of money in the smallest expression around the value that has any known column.</summary>
    public static IEnumerable<ColumnNode> Around(ExpressionNode value, TableColumns columns)
    {
        foreach (var expression in Neighbours.Around(value))
        {
            var known = Neighbours.Parts(expression).OfType<ColumnNode>().Where(column => TypesOf(column).Any()).ToList();
            if (known.Count > 0)
            {
                return known.Where(column => column.Parent is not CastNode && TypesOf(column).Any(type => type.Kind == ColumnKind.Money));
            }
        }

        return [];

        IEnumerable<CatalogColumn> TypesOf(ColumnNode column) => columns.Named(PostgreSqlDialect.Instance.NameOf(column.Name.Last));
    }

    // Money can be multiplied and divided by a number.
    private static bool IsFactor(ExpressionNode value)
    {
        if (value.Parent is not OperationNode operation)
        {
            return false;
        }

        var position = operation.IndexOf(value);
        return position == 0 ? operation.Operators[0] == "*" : operation.Operators[position - 1] is "*" or "/";
    }
}
