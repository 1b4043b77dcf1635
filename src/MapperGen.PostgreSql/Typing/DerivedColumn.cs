using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>The column of a subquery, a <c>VALUES</c> list or a common table that a value becomes.</summary>
/// <param name="Position">Its place among that table's columns.</param>
/// <param name="Name">Its name, if it has one.</param>
/// <param name="Query">That table's query.</param>
internal sealed record DerivedColumn(int Position, string? Name, QueryNode Query)
{
    /// <summary>Null unless another query reads the item's row.</summary>
    public static DerivedColumn? Of(RowItem? item, SqlTokens tokens)
    {
        if (item?.Rows is not QueryNode { Parent: DerivedTableNode or CommonTableNode or SubqueryNode } query)
        {
            return null;
        }

        var listedNames = (query.Parent as DerivedTableNode)?.ColumnAliases ?? (query.Parent as CommonTableNode)?.Columns;
        if (listedNames?.ElementAtOrDefault(item.Position) is { } listed)
        {
            return new DerivedColumn(item.Position, PostgreSqlDialect.Instance.NameOf(listed.Name.Last), query);
        }

        // The first branch of a union names its columns.
        var name = query.FirstTerm switch
        {
            ValuesNode => $"column{item.Position + 1}",
            SelectNode select when select.Items.ElementAtOrDefault(item.Position)?.NameToken is { } token =>
                PostgreSqlDialect.Instance.NameOf(tokens[token]),
            _ => null,
        };
        return new DerivedColumn(item.Position, name, query);
    }

    /// <summary>The places where the rest of the statement reads the column by its name.</summary>
    public IEnumerable<ValuePlace> Uses(SqlScript script) =>
        script
            .All<ColumnNode>()
            .Where(column => !Query.Contains(column.Start) && PostgreSqlDialect.Instance.NameOf(column.Name.Last) == Name)
            .Where(column => column.Parent is ExpressionNode or SelectItemNode || (column.Parent as AssignmentNode)?.Value == column)
            .Select(column => new ValuePlace(column, script.Tokens));

    /// <summary>The columns that a star copies it into, as in <c>insert into t select * from (values ...)</c>.</summary>
    public IEnumerable<Target> TargetsBehindStars(SqlScript script) =>
        script
            .All<StarNode>()
            .Where(star => !Query.Contains(star.Start) && star.Parent is SelectItemNode)
            .Select(star => new ValuePlace(star, script.Tokens).TargetBehindStar(Position))
            .OfType<Target>();
}
