using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.MySql;

/// <summary>The statements before which MySQL and MariaDB commit the open transaction.</summary>
internal static class ImplicitCommits
{
    private static readonly WordSet AlwaysCommit = new(
        "alter rename truncate grant revoke lock optimize repair flush check cache start stop reset change install uninstall backup"
    );

    private static readonly WordSet NeverCommit = new("load do show explain describe set create drop savepoint release rollback");

    public static TransactionEffect EffectOf(OtherStatementNode statement, SqlTokens tokens)
    {
        if (TransactionEffects.IsExplicitEnd(statement, tokens) || Commits(statement, tokens))
        {
            return TransactionEffect.Ends;
        }

        // To switch it on commits, but only if it was off.
        var verb = tokens[statement.Start];
        var setsAutocommit = verb.Is("SET") && tokens.Mentions("AUTOCOMMIT", statement.Start, statement.End);
        return NeverCommit.Contains(verb) && !setsAutocommit ? TransactionEffect.None : TransactionEffect.MayEnd;
    }

    private static bool Commits(OtherStatementNode statement, SqlTokens tokens)
    {
        var verb = tokens[statement.Start];
        var next = tokens[statement.Start + 1];
        if (verb.IsAny("CREATE", "DROP"))
        {
            var kind = next.Is("OR") ? tokens[statement.Start + 3] : next;
            return !kind.IsAny("TEMPORARY", "PREPARE");
        }

        // BEGIN may also open a block, and ANALYZE may also run a statement to show its plan.
        if (verb.IsAny("BEGIN", "ANALYZE"))
        {
            return statement.Kind is OtherKind.Transaction or OtherKind.Command;
        }

        return AlwaysCommit.Contains(verb)
            || (verb.Is("LOAD") && next.Is("INDEX"))
            || (verb.Is("SET") && next.IsAny("PASSWORD", "DEFAULT"));
    }
}
