using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// Tells a statement that neither reads nor leaves anything on its connection, such as a variable, a temporary table or a lock.
/// A function that it does not know might, and to be wrong that way costs only a reset.
/// </summary>
internal static class SessionState
{
    public static bool IsUntouchedBy(SqlScript script) =>
        script is { IsUnderstood: true, OnlyStatement: QueryNode or WriteNode }
        && !RunsUnknownCode(script)
        && !script.All<SqlNode>().Exists(node => Touches(node, script.Tokens));

    /// <summary>Whether it calls code that could do anything, or hides some of its text from the parser.</summary>
    public static bool RunsUnknownCode(SqlScript script) =>
        !script.IsUnderstood || ExecutableComments.AreIn(script.Tokens) || !script.All<CallNode>().TrueForAll(KnownFunctions.Contains);

    private static bool Touches(SqlNode node, SqlTokens tokens) =>
        node switch
        {
            VariableNode or OtherStatementNode or ClauseNode { Kind: ClauseKind.Into } or ConstructNode { Kind: ConstructKind.NextValue } =>
                true,
            ColumnNode column => column.Name.Last.IsAny("NEXTVAL", "CURRVAL"),
            SelectNode select => tokens.Mentions("SQL_CALC_FOUND_ROWS", select.Start, select.ItemsStart),
            // An update of this PostgreSQL view is a SET.
            UpdateNode update => tokens.Mentions("pg_settings", update.Target.Start, update.Target.End),
            _ => false,
        };
}
