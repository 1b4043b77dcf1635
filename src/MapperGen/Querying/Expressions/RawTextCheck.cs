using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>Refuses SQL text in a wrapper that would reach past its own place, and so take a filter out of the statement.</summary>
internal static class RawTextCheck
{
    /// <summary>Writes a condition, a value or a selected item.</summary>
    public static void WriteOperand(SqlText text, bool isBracketed, QueryScope scope)
    {
        var tokens = Write(text, scope.Sql, out var written);
        var fault = FaultOf(written, tokens, tokens.Count);
        if (fault is null && !isBracketed && IndexOfUnion(tokens) < tokens.Count)
        {
            fault = "has a UNION outside brackets";
        }

        RefuseBesideFilter(fault, scope);
    }

    /// <summary>The text of <c>SetSql</c> comes before the conditions, which it could cut off whether or not there is a filter.</summary>
    public static void RequireOnlyAssignments(SqlTokens tokens)
    {
        if (tokens.Any(0, tokens.Count, index => tokens[index].Is(";") || IsOpenComment(tokens[index])))
        {
            throw new StatementRefusedException(
                "The text of SetSql has a semicolon or an open comment, which would cut off the conditions. Write only assignments there."
            );
        }
    }

    /// <summary>Writes the text of <c>Last</c>. If it <paramref name="followsConditions"/>, the filters stand just before it.</summary>
    public static void WriteLast(SqlText text, bool followsConditions, QueryScope scope)
    {
        var tokens = Write(text, scope.Sql, out var written);
        var end = tokens[tokens.Count - 1].Is(";") ? tokens.Count - 1 : tokens.Count;
        RefuseBesideFilter(FaultOf(written, tokens, end), scope);
        if (
            followsConditions
            && Widens(tokens, scope.Sql.Dialect)
            && scope.Tables.FirstOrDefault(table => IsFiltered(table, scope)) is { } filtered
        )
        {
            throw new StatementRefusedException(
                $"The text of Last continues the conditions, and could let rows past the filters of {filtered.Map.TypeName}. "
                    + "Add the condition with Or() and Apply, or begin the text with AND and put any OR in brackets."
            );
        }

        var union = IndexOfUnion(tokens);
        foreach (var table in union < tokens.Count ? scope.Tables : [])
        {
            if (IsFiltered(table, scope) && tokens.Any(union, tokens.Count, index => Names(tokens[index], table, scope)))
            {
                throw new StatementRefusedException(
                    $"The UNION in the text of Last would read the table of {table.Map.TypeName} without its filters. "
                        + "Use Or(), or write the statement by hand with ${entity.live}."
                );
            }
        }
    }

    /// <summary>Writes the text of <c>Prefix</c>. A query there adds its rows to the result, unless it is in a <c>WITH</c>.</summary>
    public static void WritePrefix(SqlText text, QueryScope scope)
    {
        var tokens = Write(text, scope.Sql, out _);
        var hasOwnQuery = tokens.Any(0, tokens.Count, index =>
            tokens[index].Depth == 0 && tokens[index].IsAny("SELECT", "UNION", "INTERSECT", "EXCEPT", "MINUS")
        );
        if (!hasOwnQuery)
        {
            return;
        }

        foreach (var table in scope.Tables)
        {
            if (IsFiltered(table, scope) && tokens.Any(0, tokens.Count, index => Names(tokens[index], table, scope)))
            {
                throw new StatementRefusedException(
                    $"The query in the text of Prefix would read the table of {table.Map.TypeName} without its filters. "
                        + "Use Or(), or write the statement by hand with ${entity.live}."
                );
            }
        }
    }

    private static SqlTokens Write(SqlText text, SqlBuilder sql, out string written)
    {
        var start = sql.Length;
        text.WriteTo(sql);
        written = sql.Cut(start);
        sql.Append(written);
        return SqlLexer.Lex(written, sql.Dialect.Syntax);
    }

    private static string? FaultOf(string written, SqlTokens tokens, int end)
    {
        var unclosedBrackets = 0;
        for (var index = 0; index < end && unclosedBrackets >= 0; index++)
        {
            if (tokens[index].Kind == SqlTokenKind.Unclosed)
            {
                return "leaves a quote or a comment open";
            }

            if (tokens[index].Is(";"))
            {
                return "has a semicolon";
            }

            unclosedBrackets += tokens[index].Is("(") ? 1 : 0;
            unclosedBrackets -= tokens[index].Is(")") ? 1 : 0;
        }

        if (unclosedBrackets != 0)
        {
            return "has a bracket without its pair";
        }

        return ExecutableComments.AreIn(written, tokens) ? "has a comment that MySQL runs as SQL" : null;
    }

    private static void RefuseBesideFilter(string? fault, QueryScope scope)
    {
        // Text in a subquery, or in a filter, could reach the filters of the query around it.
        if (fault is not null && (scope.Level > 0 || scope.Tables.Any(table => IsFiltered(table, scope))))
        {
            throw new StatementRefusedException(
                $"SQL text in a wrapper for {scope.Root.Map.TypeName} {fault}, and so could undo a tenant, delete or row filter. Make each text whole by itself."
            );
        }
    }

    /// <summary>Only a new clause, or <c>AND</c> with no alternative, is known to keep the conditions before it.</summary>
    private static bool Widens(SqlTokens tokens, SqlDialect dialect)
    {
        var first = tokens[0];
        if (tokens.Count == 0 || ConditionText.StartsClause(first) || StartsRarerClause(first))
        {
            return false;
        }

        // MySQL, which has these comments, also reads || as OR.
        string[] alternatives = dialect.Syntax.HasFlag(SqlSyntax.HashComments) ? ["OR", "XOR", "||"] : ["OR"];
        return !first.Is("AND") || ConditionText.Split(tokens, 0, ConditionText.EndOf(tokens, 0, tokens.Count), alternatives).Count > 1;
    }

    // Most of these can stand only where there is no condition before them.
    private static bool StartsRarerClause(SqlToken word) =>
        word.IsAny(
            "WHERE",
            "JOIN",
            "INNER",
            "LEFT",
            "RIGHT",
            "FULL",
            "CROSS",
            "MINUS",
            "QUALIFY",
            "SETTINGS",
            "OPTIMIZE",
            "SKIP",
            "CONNECT",
            "START"
        );

    private static int IndexOfUnion(SqlTokens tokens) =>
        tokens.Find(0, tokens.Count, index => tokens[index].Depth == 0 && tokens[index].Is("UNION"));

    private static bool IsOpenComment(SqlToken token) => token.Kind == SqlTokenKind.Unclosed && token.Source[token.Start] == '/';

    private static bool IsFiltered(ScopedTable table, QueryScope scope) =>
        table.Map.Table is not null && scope.Rules.FilterOf(table, DeletedRows.Hidden) is not null;

    private static bool Names(SqlToken token, ScopedTable table, QueryScope scope) =>
        token.IsName && string.Equals(token.Name, scope.Rules.NameOf(table.Map), StringComparison.OrdinalIgnoreCase);
}
