using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// Tells a statement that neither reads nor leaves anything on its connection, such as a variable, a temporary table or a lock.
/// A function that it does not know might, and to be wrong that way costs only a reset.
/// </summary>
internal static class SessionState
{
    public static bool IsUntouchedBy(string text, SqlTokens tokens) =>
        tokens[0].IsAny("SELECT", "WITH", "INSERT", "UPDATE", "DELETE")
        && !HasExecutableComment(text)
        && !tokens.Any(0, tokens.Count, index => Touches(tokens, index));

    /// <summary>Whether it calls code that could do anything, or hides some of its text from the lexer.</summary>
    public static bool RunsUnknownCode(string text, SqlTokens tokens) =>
        HasExecutableComment(text) || tokens.Any(0, tokens.Count, index => CallsUnknownFunction(tokens, index));

    /// <summary>MySQL runs what such a comment holds.</summary>
    public static bool HasExecutableComment(string text) =>
        text.Contains("/*!", StringComparison.Ordinal) || text.Contains("/*M!", StringComparison.Ordinal);

    private static bool Touches(SqlTokens tokens, int index)
    {
        var token = tokens[index];
        if (token.Is("INTO"))
        {
            return !tokens[index - 1].IsAny("INSERT", "IGNORE");
        }

        if (token.Is("VALUE"))
        {
            return tokens[index - 1].IsAny("NEXT", "PREVIOUS");
        }

        if (token.Is("@"))
        {
            var isOperator = tokens[index + 1].IsAny(">", "@") || tokens[index - 1].Is("<");
            return !isOperator;
        }

        return CallsUnknownFunction(tokens, index)
            || token.IsAny("SQL_CALC_FOUND_ROWS", "NEXTVAL", "CURRVAL")
            || UpdatesSettings(tokens, index);
    }

    // An update of this PostgreSQL view is a SET.
    private static bool UpdatesSettings(SqlTokens tokens, int index) =>
        tokens[index].IsName
        && string.Equals(tokens[index].Name, "pg_settings", StringComparison.OrdinalIgnoreCase)
        && tokens.Any(0, index, earlier => tokens[earlier].Is("UPDATE"));

    public static bool CallsUnknownFunction(SqlTokens tokens, int index)
    {
        var name = tokens[index];
        if (!name.IsName || !tokens[index + 1].Is("(") || NamesColumns(tokens, index))
        {
            return false;
        }

        var isQuotedOrQualified = name.Kind != SqlTokenKind.Word || tokens[index - 1].Is(".");
        return isQuotedOrQualified || !KnownFunctions.Contains(name.Text);
    }

    /// <summary>Whether the bracket holds a list of columns: of an insert, of an alias or of a named query.</summary>
    private static bool NamesColumns(SqlTokens tokens, int index)
    {
        var beforeName = tokens[index - 1].Is(".") ? index - 3 : index - 1;
        if (tokens[beforeName].IsAny("INTO", "RECURSIVE", "WITH"))
        {
            return true;
        }

        return tokens[index - 1].Is("AS") && tokens[index - 2].Is(")");
    }
}
