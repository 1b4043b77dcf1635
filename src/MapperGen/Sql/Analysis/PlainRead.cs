using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>Tells a query that only reads from one that writes or locks. It errs towards the second, which costs only a trip to the primary.</summary>
internal static class PlainRead
{
    private static readonly WordSet WritingFunctions = new("nextval setval get_lock release_lock pg_notify");
    private static readonly string[] LockingHints = ["UPDLOCK", "XLOCK", "HOLDLOCK", "TABLOCKX"];

    public static bool Is(SqlScript script) =>
        script is { IsUnderstood: true, OnlyStatement: QueryNode }
        && !script.All<SqlNode>().Exists(node => WritesOrLocks(node, script.Tokens));

    private static bool WritesOrLocks(SqlNode node, SqlTokens tokens) =>
        node switch
        {
            WriteNode or ClauseNode { Kind: ClauseKind.Lock or ClauseKind.Into } or ConstructNode { Kind: ConstructKind.NextValue } => true,
            ClauseNode { Kind: ClauseKind.Hint } => Array.Exists(LockingHints, hint => tokens.Mentions(hint, node.Start, node.End)),
            CallNode call => WritingFunctions.Contains(call.Name.Name)
                || call.Name.Name.Contains("_advisory_", StringComparison.OrdinalIgnoreCase),
            // Oracle's sequence.NEXTVAL.
            ColumnNode column => column.Name.Last.Is("NEXTVAL"),
            _ => false,
        };
}
