using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Querying;

/// <summary>Refuses SQL text in a wrapper that would reach past its own place, and so take a filter out of the statement.</summary>
internal static class RawTextCheck
{
    /// <summary>Writes a condition, a value or a selected item.</summary>
    public static void WriteOperand(SqlText text, bool isBracketed, QueryScope scope)
    {
        var written = Write(text, scope.Sql);
        if (!MayReachFilter(scope))
        {
            return;
        }

        var script = scope.Sql.Dialect.Shapes.Parse("SELECT " + written);
        RequireWhole(script.Tokens, script.Tokens.Count, scope);
        if (!isBracketed && UnionOf(script) is not null)
        {
            throw Refusal("has a UNION outside brackets", scope);
        }
    }

    /// <summary>Writes the text of <c>Last</c>. If it <paramref name="followsConditions"/>, the filters stand just before it.</summary>
    public static void WriteLast(SqlText text, bool followsConditions, QueryScope scope)
    {
        var written = Write(text, scope.Sql);
        if (!MayReachFilter(scope))
        {
            return;
        }

        var last = new LastText(written, scope.Sql.Dialect);
        var tokens = last.Script.Tokens;
        RequireWhole(tokens, tokens[tokens.Count - 1].Is(";") ? tokens.Count - 1 : tokens.Count, scope);
        if (followsConditions && last.MayWidenConditions && FilteredTables(scope).FirstOrDefault() is { } filtered)
        {
            throw new StatementRefusedException(
                $"The text of Last continues the conditions, and could let rows past the filters of {filtered.Map.TypeName}. "
                    + "Add the condition with Or() and Apply, or begin the text with AND and put any OR in brackets."
            );
        }

        if (UnionOf(last.Script) is { } union)
        {
            RequireNoFilteredTable(last.Script, union, "The UNION in the text of Last", scope);
        }
    }

    /// <summary>Writes the text of <c>Prefix</c>. A query there adds its rows to the result, unless it is in a <c>WITH</c>.</summary>
    public static void WritePrefix(SqlText text, QueryScope scope)
    {
        var written = Write(text, scope.Sql);
        if (!MayReachFilter(scope))
        {
            return;
        }

        var script = scope.Sql.Dialect.Shapes.Parse(written + " SELECT 1");
        var addsNoQuery = script is { IsUnderstood: true, OnlyStatement: QueryNode { Body: SelectNode } };
        if (!addsNoQuery)
        {
            RequireNoFilteredTable(script, start: 0, "The query in the text of Prefix", scope);
        }
    }

    private static string Write(SqlText text, SqlBuilder sql)
    {
        var start = sql.Length;
        text.WriteTo(sql);
        var written = sql.Cut(start);
        sql.Append(written);
        return written;
    }

    // Text in a subquery, or in a filter, could reach the filters of the query around it.
    private static bool MayReachFilter(QueryScope scope) => scope.Level > 0 || FilteredTables(scope).Any();

    private static IEnumerable<ScopedTable> FilteredTables(QueryScope scope) =>
        scope.Tables.Where(table => table.Map.Table is not null && scope.Rules.FilterOf(table, DeletedRows.Hidden) is not null);

    /// <summary>Whether a text stays inside its place is a matter of quotes and brackets, and holds whatever its grammar is.</summary>
    private static void RequireWhole(SqlTokens tokens, int end, QueryScope scope)
    {
        if (tokens[tokens.Count - 1].Kind == SqlTokenKind.Unclosed)
        {
            throw Refusal("leaves a quote or a comment open", scope);
        }

        if (tokens.Any(0, end, index => tokens[index].Is(";")))
        {
            throw Refusal("has a semicolon", scope);
        }

        if (tokens.UnpairedBracket() is not null)
        {
            throw Refusal("has a bracket without its pair", scope);
        }

        if (ExecutableComments.AreIn(tokens))
        {
            throw Refusal("has a comment that MySQL runs as SQL", scope);
        }
    }

    private static StatementRefusedException Refusal(string fault, QueryScope scope) =>
        new(
            $"SQL text in a wrapper for {scope.Root.Map.TypeName} {fault}, and so could undo a tenant, delete or row filter. Make each text whole by itself."
        );

    /// <summary>The index of the token from which a text adds the rows of another query. Null if it adds none.</summary>
    private static int? UnionOf(SqlScript script)
    {
        if (script.Statements[0] is QueryNode { Body: SetOperationNode union })
        {
            return union.Terms[0].End;
        }

        // T-SQL needs no semicolon before a second query, and what is not understood may hide a union.
        if (script.Statements.Count > 1)
        {
            return script.Statements[1].Start;
        }

        return script.All<UnknownNode>().Find(skipped => script.Tokens.Mentions("UNION", skipped.Start, skipped.End))?.Start;
    }

    private static void RequireNoFilteredTable(SqlScript script, int start, string subject, QueryScope scope)
    {
        // SQLite also takes a text for a table's name.
        var tables = script.All<TableNode>().Where(table => table.Start >= start).Select(table => table.Name.Name);
        var words = script.Tokens.Range(start, script.Tokens.Count).Where(token => token.IsName).Select(token => token.Name);
        var names = new HashSet<string>(tables.Concat(words), StringComparer.OrdinalIgnoreCase);
        if (FilteredTables(scope).FirstOrDefault(table => names.Contains(scope.Rules.NameOf(table.Map))) is { } named)
        {
            throw new StatementRefusedException(
                $"{subject} would read the table of {named.Map.TypeName} without its filters. "
                    + "Use Or(), or write the statement by hand with ${entity.live}."
            );
        }
    }
}
