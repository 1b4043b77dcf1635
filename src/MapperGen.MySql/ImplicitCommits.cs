using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.MySql;

/// <summary>The statements before which MySQL and MariaDB commit the open transaction.</summary>
internal static class ImplicitCommits
{
    public static TransactionEffect EffectOf(SqlTokens tokens, int start)
    {
        var verb = tokens[start];
        if (verb.Is("SET") && tokens[start + 1].Is("STATEMENT"))
        {
            return EffectOf(tokens, tokens.Find(start, tokens.Count, index => tokens[index].Is("FOR")) + 1);
        }

        if (TransactionEffects.IsExplicitEnd(tokens, start) || Commits(tokens, start))
        {
            return TransactionEffect.Ends;
        }

        // To switch it on commits, but only if it was off.
        var setsAutocommit = verb.Is("SET") && tokens.Any(start, tokens.Count, index => tokens[index].Is("AUTOCOMMIT"));
        return IsHarmless(verb) && !setsAutocommit ? TransactionEffect.None : TransactionEffect.MayEnd;
    }

    private static bool Commits(SqlTokens tokens, int start)
    {
        var verb = tokens[start];
        var next = tokens[start + 1];
        if (verb.IsAny("CREATE", "DROP"))
        {
            var kind = next.Is("OR") ? tokens[start + 3] : next;
            return !kind.IsAny("TEMPORARY", "PREPARE");
        }

        if (verb.Is("BEGIN"))
        {
            // BEGIN also opens a block.
            return next.IsAny("WORK", ";", "");
        }

        if (verb.Is("ANALYZE"))
        {
            // On MariaDB it may also run a statement, to show its plan.
            return next.IsAny("TABLE", "TABLES", "LOCAL", "NO_WRITE_TO_BINLOG");
        }

        return verb.IsAny("ALTER", "RENAME", "TRUNCATE", "GRANT", "REVOKE", "LOCK", "OPTIMIZE", "REPAIR", "FLUSH", "CHECK", "CACHE")
            || verb.IsAny("START", "STOP", "RESET", "CHANGE", "INSTALL", "UNINSTALL", "BACKUP")
            || (verb.Is("LOAD") && next.Is("INDEX"))
            || (verb.Is("SET") && next.IsAny("PASSWORD", "DEFAULT"));
    }

    // A function or a trigger cannot commit.
    private static bool IsHarmless(SqlToken verb) =>
        verb.IsAny(
            "SELECT",
            "WITH",
            "VALUES",
            "TABLE",
            "(",
            "INSERT",
            "REPLACE",
            "UPDATE",
            "DELETE",
            "LOAD",
            "DO",
            "SHOW",
            "EXPLAIN",
            "DESCRIBE"
        ) || verb.IsAny("SET", "CREATE", "DROP", "SAVEPOINT", "RELEASE", "ROLLBACK", ";");
}
