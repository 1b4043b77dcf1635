using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>Reads the text of <c>SetSql</c>, which holds assignments.</summary>
internal static class SetText
{
    /// <summary>The names of the columns that it assigns.</summary>
    public static IEnumerable<string> ColumnsOf(string text, SqlDialect dialect)
    {
        var script = dialect.Shapes.Parse("UPDATE t SET " + text);
        var tokens = script.Tokens;

        // The text comes before the conditions, which it could cut off whether or not there is a filter.
        if (script.Statements.Count > 1 || tokens.Any(0, tokens.Count, index => tokens[index].Is(";") || IsOpenComment(tokens[index])))
        {
            throw new StatementRefusedException(
                "The text of SetSql has a semicolon or an open comment, which would cut off the conditions. Write only assignments there."
            );
        }

        var assigned = ((UpdateNode)script.Statements[0]).Assignments.SelectMany(assignment => NamesOf(assignment.Target, tokens));

        // Where the text is not understood, any name before an equals sign may be assigned.
        var skipped = script.All<UnknownNode>().SelectMany(node => Enumerable.Range(node.Start, node.End - node.Start));
        return assigned.Concat(skipped.Where(index => tokens[index + 1].Is("=")).Select(index => tokens[index].Name));
    }

    private static IEnumerable<string> NamesOf(SqlNode target, SqlTokens tokens) =>
        target switch
        {
            // SQLite also takes a name in single quotes, and MySQL may take one in double quotes.
            ColumnNode or LiteralNode => [tokens[target.End - 1].Name],
            BracketsNode row => row.Items.SelectMany(item => NamesOf(item, tokens)),
            ConstructNode { Children: [var whole, ..] } => NamesOf(whole, tokens),
            _ => [],
        };

    private static bool IsOpenComment(SqlToken token) => token.Kind == SqlTokenKind.Unclosed && token.Source[token.Start] == '/';
}
