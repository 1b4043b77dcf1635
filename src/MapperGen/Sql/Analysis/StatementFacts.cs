using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// What routing, retries and connections need to know of a text. Each default is the safe answer, and a text that is not
/// understood gets those: it runs on the primary, is not sent twice, and its connection is reset.
/// </summary>
internal sealed record StatementFacts
{
    /// <summary>A built-in query.</summary>
    public static StatementFacts Read { get; } =
        new()
        {
            IsPlainRead = true,
            IsKnownRead = true,
            IsStateless = true,
            HasFixedColumns = true,
        };

    /// <summary>A built-in query that locks its rows.</summary>
    public static StatementFacts LockingRead { get; } = new() { IsStateless = true };

    /// <summary>One built-in insert, update or delete.</summary>
    public static StatementFacts Write { get; } = new() { IsStateless = true };

    /// <summary>One built-in write with <c>RETURNING</c>.</summary>
    public static StatementFacts ReturningWrite { get; } = new() { IsStateless = true, ReturnsWrittenRows = true };

    /// <summary>Built-in writes in one text, with the queries for their keys and counts.</summary>
    public static StatementFacts Script { get; } = new() { HasSeveralStatements = true };

    public bool HasSeveralStatements { get; private init; }

    /// <summary>Whether it is a query that takes no lock and names no write, and so may run on a replica.</summary>
    public bool IsPlainRead { get; private init; }

    /// <summary>Whether it is a plain read that also calls no unknown function, which could write.</summary>
    public bool IsKnownRead { get; private init; }

    /// <summary>Whether it can share a connection with other callers' statements, with no reset in between.</summary>
    public bool IsStateless { get; private init; }

    public TransactionEffect TransactionEffect { get; private init; }

    /// <summary>Whether it may be DDL, after which nothing that is known of a table holds.</summary>
    public bool ChangesSchema { get; private init; }

    /// <summary>Whether it is one write that gives rows.</summary>
    public bool ReturnsWrittenRows { get; private init; }

    /// <summary>Whether the text alone says what its result's columns are called.</summary>
    public bool HasFixedColumns { get; private init; }

    public static StatementFacts Of(SqlScript script, SqlDialect dialect)
    {
        var isPlainRead = PlainRead.Is(script);
        var isStateless = SessionState.IsUntouchedBy(script);
        return new StatementFacts
        {
            HasSeveralStatements = script.Statements.Count > 1,
            IsPlainRead = isPlainRead,
            IsKnownRead = isPlainRead && !SessionState.RunsUnknownCode(script),
            IsStateless = isStateless,
            TransactionEffect = isStateless ? TransactionEffect.None : TransactionEffects.Of(script, dialect),
            ChangesSchema = MayChangeSchema(script),
            ReturnsWrittenRows = script.OnlyStatement is not null && MayReturnWrittenRows(script),
            HasFixedColumns = isPlainRead && !SelectsAllColumns(script),
        };
    }

    /// <summary>Whether a star stands anywhere in it, whose columns change with its table. That of <c>count(*)</c> does not.</summary>
    public static bool SelectsAllColumns(SqlScript script) =>
        !script.IsUnderstood
        || script
            .All<SqlNode>()
            .Exists(node => node is TableQueryNode or SelectItemNode { Value: StarNode or ConstructNode { Kind: ConstructKind.Field } });

    private static bool MayChangeSchema(SqlScript script) =>
        script.All<OtherStatementNode>().Exists(statement => statement.Kind is OtherKind.Definition or OtherKind.Unknown);

    private static bool MayReturnWrittenRows(SqlScript script)
    {
        if (!script.IsUnderstood)
        {
            return script.Tokens.Mentions("RETURNING");
        }

        return script.All<WriteNode>().Exists(write => write.Returning is { } clause && script.Tokens[clause.Start].Is("RETURNING"));
    }
}
