using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>Tells a query that only reads from one that writes or locks. It errs towards the second, which costs only a trip to the primary.</summary>
internal static class PlainRead
{
    public static bool Is(SqlTokens tokens) =>
        tokens[tokens.Find(0, tokens.Count, index => !tokens[index].Is("("))].IsAny("SELECT", "WITH")
        && !tokens.Any(0, tokens.Count, index =>
            tokens[index].Kind == SqlTokenKind.Word && WritesOrLocks(tokens[index], tokens[index + 1])
        );

    private static bool WritesOrLocks(SqlToken word, SqlToken next) =>
        word.IsAny(
            "UPDATE",
            "DELETE",
            "MERGE",
            "INTO",
            "UPDLOCK",
            "XLOCK",
            "HOLDLOCK",
            "TABLOCKX",
            "NEXTVAL",
            "SETVAL",
            "GET_LOCK",
            "RELEASE_LOCK",
            "PG_NOTIFY"
        )
        || (word.Is("FOR") && next.IsAny("SHARE", "KEY"))
        || (word.Is("LOCK") && next.Is("IN"))
        || (word.Is("NEXT") && next.Is("VALUE"))
        || (next.Is("(") && word.Text.Contains("_advisory_", StringComparison.OrdinalIgnoreCase));
}
