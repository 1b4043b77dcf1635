using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// The columns, of every loaded project, whose values are never shown. A statement is judged by its text and as a whole,
/// since a value can reach a column inside a pattern, a packed list or SQL that no entity knows of.
/// </summary>
internal static class SensitiveColumns
{
    private static readonly Lock Adding = new();
    private static volatile (string Table, string Column)[] _all = [];

    public static int Count => _all.Length;

    public static void Add(string table, string column)
    {
        lock (Adding)
        {
            _all = [.. _all.Union([(table, column)])];
        }
    }

    public static bool AreBoundIn(SqlTokens tokens, string[] tables)
    {
        // To select a column binds nothing to it.
        var from = tokens[0].Is("SELECT") ? tokens.Find(0, tokens.Count, index => tokens[index].Depth == 0 && tokens[index].Is("FROM")) : 0;
        var start = tokens.Any(0, from, index => tokens[index].Kind == SqlTokenKind.Parameter || tokens[index].IsAny("?", "$", "@", "AS"))
            ? 0
            : from;
        var listsNoColumns = tokens.Any(0, tokens.Count, index =>
            tokens[index].IsAny("VALUES", "VALUE", "SELECT") && tokens[index - 1].IsName && tokens[0].IsAny("INSERT", "REPLACE")
        );
        return Array.Exists(_all, sensitive =>
            (listsNoColumns && tables.Contains(sensitive.Table, StringComparer.OrdinalIgnoreCase))
            || tokens.Any(start, tokens.Count, index =>
                tokens[index].IsName && string.Equals(tokens[index].Name, sensitive.Column, StringComparison.OrdinalIgnoreCase)
            )
        );
    }
}
