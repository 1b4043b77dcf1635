namespace MapperGen.PostgreSql;

/// <summary>The column of a subquery, a <c>VALUES</c> list or a common table that a value becomes.</summary>
/// <param name="Position">Its place among that table's columns.</param>
/// <param name="Name">Its name, if it has one.</param>
/// <param name="Open">The bracket that opens that table's query.</param>
internal sealed record DerivedColumn(int Position, string? Name, int Open)
{
    /// <summary>Null if the token stands in no such query.</summary>
    public static DerivedColumn? Of(SpelledTokens sql, int token)
    {
        var tokens = sql.Tokens;
        var row = -1;
        var open = sql.BracketAround(token);
        while (open >= 0 && !tokens[open + 1].IsAny("SELECT", "VALUES"))
        {
            row = open;
            open = sql.BracketAround(open);
        }

        if (open < 0)
        {
            return null;
        }

        var isValues = tokens[open + 1].Is("VALUES");
        var items = isValues ? tokens.Split(row + 1, tokens.Closing(row), ",") : SelectedItems(sql, open, token);
        var position = items.FindIndex(item => token >= item.Start && token < item.End);
        if (position < 0)
        {
            return null;
        }

        // The first branch of a union names its columns.
        var name = isValues ? $"column{position + 1}" : AliasOf(sql, SelectedItems(sql, open, open + 1).ElementAtOrDefault(position));
        return new DerivedColumn(position, ListedNames(sql, open).ElementAtOrDefault(position) ?? name, open);
    }

    /// <summary>The items of the select list that a token of the query is in.</summary>
    private static List<(int Start, int End)> SelectedItems(SpelledTokens sql, int open, int token)
    {
        var tokens = sql.Tokens;
        var depth = tokens[open].Depth + 1;
        var select = Enumerable.Range(open + 1, token - open).Last(index => tokens[index].Depth == depth && tokens[index].Is("SELECT"));
        var end = tokens.Find(select, tokens.Closing(open), index =>
            tokens[index].Depth == depth && tokens[index].IsAny("FROM", "WHERE", "UNION")
        );
        return tokens.Split(select + 1, end, ",");
    }

    private static string? AliasOf(SpelledTokens sql, (int Start, int End) item) =>
        item.End - item.Start > 1 && sql.Tokens[item.End - 1].IsName ? sql.NameAt(item.End - 1) : null;

    /// <summary>The names in <c>(...) AS t (a, b)</c> or <c>t (a, b) AS (...)</c>.</summary>
    private static IEnumerable<string> ListedNames(SpelledTokens sql, int open)
    {
        var tokens = sql.Tokens;
        var close = tokens.Closing(open);
        var afterAlias = close + (tokens[close + 1].Is("AS") ? 3 : 2);
        var isCommonTable = tokens[open - 1].Is("AS") && tokens[open - 2].Is(")");
        var list = isCommonTable ? sql.BracketAround(open - 3) : afterAlias;
        var hasList = tokens[list].Is("(") && !tokens[list - 1].IsAny("INSERT", "SELECT", "WHERE", "ON", "JOIN");
        return hasList ? tokens.Split(list + 1, tokens.Closing(list), ",").Select(name => sql.NameAt(name.Start)) : [];
    }
}
