using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>Finds the left joins that nothing in a count refers to.</summary>
internal static class LeftJoins
{
    /// <summary>Those joins, in order.</summary>
    public static List<JoinNode> Unused(SelectNode select, SqlTokens tokens)
    {
        var unused = new List<JoinNode>();
        if (select.From is not { } from)
        {
            return unused;
        }

        // All that stays in the count and may refer to a joined table.
        var readers = select.Children.Where(clause => clause.Start >= from.End).ToList();

        // From the last join back, so that one that only a dropped join uses is dropped too.
        foreach (var join in from.Joins.Reverse())
        {
            if (readers.Exists(HasBareColumn))
            {
                break;
            }

            if (
                join is { Kind: JoinKind.Left, On: not null }
                && NameOf(join.Source, tokens) is { } name
                && !readers.Exists(reader => RefersTo(reader, name))
            )
            {
                unused.Insert(0, join);
                continue;
            }

            // USING and NATURAL name columns without their table, and after a comma the order of joins differs by database.
            if (join.On is null)
            {
                break;
            }

            var seesEarlierSources = join.Source is { IsLateral: true } or FunctionSourceNode;
            readers.Add(seesEarlierSources ? join : join.On);
        }

        return unused;
    }

    private static string? NameOf(SourceNode source, SqlTokens tokens) =>
        source.Alias is { } alias ? tokens[alias].Name : (source as TableNode)?.Name.Name;

    // A column without its table could belong to any.
    private static bool HasBareColumn(SqlNode node) => node.All<ColumnNode>().Exists(column => !column.Name.IsQualified);

    private static bool RefersTo(SqlNode node, string table) =>
        node.All<ExpressionNode>().Exists(part => string.Equals(QualifierOf(part), table, StringComparison.OrdinalIgnoreCase));

    private static string? QualifierOf(ExpressionNode node) =>
        node switch
        {
            ColumnNode column => column.Name.Qualifier?.Name,
            StarNode star => star.Table?.Name,
            _ => null,
        };
}
