namespace MapperGen.Sql.Syntax;

/// <summary>Finds the parts of a condition that is written as SQL.</summary>
internal static class ConditionText
{
    /// <summary>Whether the token begins a clause, and so ends the condition before it.</summary>
    public static bool StartsClause(SqlToken token) =>
        token.IsAny(
            ";",
            "GROUP",
            "HAVING",
            "WINDOW",
            "ORDER",
            "LIMIT",
            "OFFSET",
            "FETCH",
            "FOR",
            "LOCK",
            "RETURNING",
            "INTO",
            "OPTION",
            "WITH",
            "UNION",
            "INTERSECT",
            "EXCEPT"
        );

    /// <summary>The index after the last token of the condition that begins at <paramref name="start"/>.</summary>
    public static int EndOf(SqlTokens tokens, int start, int end)
    {
        var depth = tokens[start].Depth;
        return tokens.Find(start, end, index =>
            tokens[index].Depth < depth || (tokens[index].Depth == depth && EndsCondition(tokens, index))
        );
    }

    /// <summary>Splits at each <paramref name="connector"/> that is outside brackets, outside a <c>CASE</c>, and no part of a <c>BETWEEN</c>.</summary>
    public static List<(int Start, int End)> Split(SqlTokens tokens, int start, int end, params ReadOnlySpan<string> connector)
    {
        var parts = new List<(int, int)>();
        var depth = tokens[start].Depth;
        var openCases = 0;
        var isInBetween = false;
        for (var index = start; index < end; index++)
        {
            var token = tokens[index];
            if (token.Depth != depth || tokens[index - 1].Is("."))
            {
                continue;
            }

            if (token.Is("CASE"))
            {
                openCases++;
            }
            else if (openCases > 0)
            {
                openCases -= token.Is("END") ? 1 : 0;
            }
            else if (token.Is("BETWEEN") || (isInBetween && token.Is("AND")))
            {
                isInBetween = !isInBetween;
            }
            else if (token.IsAny(connector))
            {
                parts.Add((start, index));
                start = index + 1;
            }
        }

        parts.Add((start, end));
        return parts;
    }

    // Some of these words are not reserved everywhere, and may name a column, as in "a or offset = 1".
    private static bool EndsCondition(SqlTokens tokens, int index) =>
        StartsClause(tokens[index])
        && !tokens[index - 1].IsAny(".", "AND", "OR", "NOT", "TIME", "TIMESTAMP")
        && !tokens[index - 1].IsComparison;
}
