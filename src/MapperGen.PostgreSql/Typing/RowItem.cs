using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>An expression as one column of a query's rows: an item of a select list, or of a row of <c>VALUES</c>.</summary>
/// <param name="Position">Its place among the columns.</param>
/// <param name="Rows">The whole query, with all branches of its union. In a merge it is the <c>VALUES</c> alone.</param>
internal sealed record RowItem(int Position, SqlNode Rows)
{
    /// <summary>Null unless the node is a whole item.</summary>
    public static RowItem? Of(SqlNode node) =>
        node.Parent switch
        {
            BracketsNode { Parent: ValuesNode values } row => new RowItem(row.IndexOf(node), WholeQuery(values)),
            SelectItemNode { Parent: SelectNode select } item => new RowItem(
                select.IndexOf(item) - select.IndexOf(select.Items[0]),
                WholeQuery(select)
            ),
            _ => null,
        };

    /// <summary>The item that the node is a part of; null if it stands in another clause.</summary>
    public static RowItem? Around(SqlNode node)
    {
        while (Of(node) is null && node.Parent is ExpressionNode parent)
        {
            node = parent;
        }

        return Of(node);
    }

    private static SqlNode WholeQuery(SqlNode term)
    {
        var query = term;
        while (query.Parent is SetOperationNode or QueryNode or SubqueryNode { Parent: SetOperationNode or QueryNode })
        {
            query = query.Parent;
        }

        return query;
    }
}
