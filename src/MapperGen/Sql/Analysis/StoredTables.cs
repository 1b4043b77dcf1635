using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>Finds the tables and views that a text names.</summary>
internal static class StoredTables
{
    public static IEnumerable<TableNode> Of(SqlScript script) =>
        script
            .All<TableNode>()
            .Where(table => !table.Name.IsAny("DUAL") && !IsCommonTable(table) && !IsAliasOfSource(table, script.Tokens));

    // PostgreSQL and SQLite write to the stored table, even where a WITH defines its name.
    private static bool IsCommonTable(TableNode table) => WriteOf(table) is null && table.FindCommonTable() is not null;

    /// <summary>In <c>delete o from orders o</c>, the first <c>o</c> is no table.</summary>
    private static bool IsAliasOfSource(TableNode table, SqlTokens tokens)
    {
        var sources = WriteOf(table)?.From?.Sources ?? [];
        return sources.Any(source => source.Alias is { } alias && tokens.Mentions(table.Name.Name, alias, alias + 1));
    }

    /// <summary>The update or delete whose target the table is, if any.</summary>
    private static SearchedWriteNode? WriteOf(TableNode table) =>
        table.Enclosing<StatementNode>() is SearchedWriteNode write && write.Target.Contains(table.Start) ? write : null;
}
