using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>What a statement does to the transaction that it runs in. A later member outweighs an earlier one.</summary>
internal enum TransactionEffect
{
    None,

    /// <summary>It runs code that cannot be seen, and that may commit or roll back.</summary>
    MayEnd,

    /// <summary>It commits or rolls back.</summary>
    Ends,
}

/// <summary>Finds the statements that end a transaction.</summary>
internal static class TransactionEffects
{
    /// <summary>The weightiest effect of a script's statements.</summary>
    public static TransactionEffect Of(SqlScript script, SqlDialect dialect)
    {
        if (dialect.Syntax.HasFlag(SqlSyntax.MySqlGrammar) && ExecutableComments.AreIn(script.Tokens))
        {
            script = SqlScript.Parse(ExecutableComments.Uncover(script.Tokens.Source), dialect.Syntax);
        }

        // A query or a write cannot end a transaction, not even through a function or a trigger.
        var effects = script.All<OtherStatementNode>().Select(statement => dialect.EffectOnTransaction(statement, script.Tokens));
        return effects.DefaultIfEmpty(TransactionEffect.None).Max();
    }

    /// <summary>Whether the statement is a <c>COMMIT</c> or a <c>ROLLBACK</c>, in any spelling.</summary>
    public static bool IsExplicitEnd(OtherStatementNode statement, SqlTokens tokens)
    {
        if (statement.Kind != OtherKind.Transaction)
        {
            return false;
        }

        var verb = tokens[statement.Start];
        var returnsToSavepoint = verb.Is("ROLLBACK") && tokens.Mentions("TO", statement.Start, statement.End);
        return verb.IsAny("COMMIT", "ROLLBACK", "END", "ABORT", "PREPARE") && !returnsToSavepoint;
    }
}
