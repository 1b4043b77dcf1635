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
    public static TransactionEffect Of(string text, SqlTokens tokens, SqlDialect dialect)
    {
        if ((dialect.Syntax & SqlSyntax.HashComments) != 0 && SessionState.HasExecutableComment(text))
        {
            tokens = SqlLexer.Lex(Uncovered(text), dialect.Syntax);
        }

        var effect = TransactionEffect.None;
        foreach (var (start, _) in tokens.Split(0, tokens.Count, ";"))
        {
            var own = dialect.EffectOnTransaction(tokens, start);
            effect = own > effect ? own : effect;
        }

        return effect;
    }

    /// <summary>Whether the statement at <paramref name="start"/> is a <c>COMMIT</c> or a <c>ROLLBACK</c>, in any spelling.</summary>
    public static bool IsExplicitEnd(SqlTokens tokens, int start)
    {
        var verb = tokens[start];
        var next = tokens[start + 1].IsAny("WORK", "TRANSACTION") ? tokens[start + 2] : tokens[start + 1];
        if (verb.Is("ROLLBACK"))
        {
            return !next.Is("TO");
        }

        if (verb.Is("END"))
        {
            // It may also close the body of a trigger or a function.
            return next.IsAny(";", "", "AND") && !tokens.Any(0, start, index => tokens[index].Is("BEGIN"));
        }

        return verb.IsAny("COMMIT", "ABORT") || (verb.Is("PREPARE") && tokens[start + 1].Is("TRANSACTION"));
    }

    /// <summary>The text without what opens MySQL's executable comments: <c>/*!</c> and a version.</summary>
    private static string Uncovered(string text)
    {
        var pieces = text.Split(["/*!", "/*M!"], StringSplitOptions.None);
        return string.Join(' ', pieces.Select(piece => piece.TrimStart("0123456789".ToCharArray())));
    }
}
