using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>Finds the left joins that nothing in a count refers to.</summary>
internal static class LeftJoins
{
    /// <summary>The token ranges of those joins, in order.</summary>
    public static List<(int Start, int End)> Unused(SelectOutline outline)
    {
        var tokens = outline.Tokens;
        var unused = new List<(int Start, int End)>();
        var end = outline.Where;

        // A column without an alias could belong to any table.
        if (HasBareColumn(tokens, end, outline.Order))
        {
            return unused;
        }

        // From the last join back, so that one that only a dropped join uses is dropped too.
        for (var start = end - 1; start > outline.From; start--)
        {
            if (!StartsJoin(tokens, start))
            {
                continue;
            }

            var on = tokens.Find(start, end, index => tokens[index].Depth == 0 && tokens[index].Is("ON"));
            var alias = tokens[on - 1].Name;
            var isUsed = tokens.Any(end, outline.Order, index =>
                tokens[index + 1].Is(".")
                && string.Equals(tokens[index].Name, alias, StringComparison.OrdinalIgnoreCase)
                && !unused.Exists(join => index >= join.Start && index < join.End)
            );
            if (tokens[start].Is("LEFT") && on < end && !isUsed)
            {
                unused.Insert(0, (start, end));
            }
            else if (on == end || HasBareColumn(tokens, on, end))
            {
                break;
            }

            end = start;
        }

        return unused;
    }

    private static bool StartsJoin(SqlTokens tokens, int index) =>
        tokens[index].Depth == 0 && !IsJoinWord(tokens, index - 1) && (IsJoinWord(tokens, index) || tokens[index].IsAny("JOIN", ","));

    private static bool IsJoinWord(SqlTokens tokens, int index) =>
        tokens[index].IsAny("LEFT", "RIGHT", "FULL", "INNER", "OUTER", "CROSS", "NATURAL") && !tokens[index + 1].Is("(");

    private static bool HasBareColumn(SqlTokens tokens, int start, int end) =>
        tokens.Any(start, end, index =>
            tokens[index].IsName
            && !tokens[index - 1].Is(".")
            && !tokens[index + 1].IsAny(".", "(")
            && !tokens[index].IsAny("WHERE", "ON", "AND", "OR", "NOT", "IS", "NULL", "IN", "LIKE", "ESCAPE", "BETWEEN", "TRUE", "FALSE")
        );
}
