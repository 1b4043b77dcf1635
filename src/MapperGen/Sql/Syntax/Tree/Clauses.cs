namespace MapperGen.Sql.Syntax;

internal enum ClauseKind
{
    GroupBy,
    Window,
    OrderBy,

    /// <summary><c>LIMIT</c>, <c>OFFSET</c> or <c>FETCH</c></summary>
    Limit,
    Top,

    /// <summary><c>FOR UPDATE</c> and its kin, and <c>LOCK IN SHARE MODE</c>.</summary>
    Lock,

    /// <summary><c>INTO</c> a table, variables or a file.</summary>
    Into,

    /// <summary>T-SQL's <c>OPTION (...)</c>.</summary>
    Option,

    /// <summary>T-SQL's <c>FOR JSON</c> and <c>FOR XML</c>, which turn the rows into one text.</summary>
    Format,

    /// <summary><c>RETURNING</c>, or T-SQL's <c>OUTPUT</c>.</summary>
    Returning,

    /// <summary>A table's hints: <c>WITH (NOLOCK)</c>, <c>USE INDEX (...)</c>.</summary>
    Hint,

    /// <summary>Oracle's <c>START WITH</c> and <c>CONNECT BY</c>.</summary>
    Hierarchy,

    /// <summary>A clause that changes neither the rows nor what the statement locks, such as <c>FOR READ ONLY</c>.</summary>
    Other,
}

/// <summary>A clause, with its keywords. Its children are its items.</summary>
internal sealed class ClauseNode(ClauseKind kind) : SqlNode
{
    public ClauseKind Kind { get; } = kind;

    /// <summary>Whether it is the <c>INTO</c> of a query, which may create a table or, on MySQL, write a file.</summary>
    public bool IsSelectInto => Kind == ClauseKind.Into && Parent is SelectNode or QueryNode;
}

/// <summary><c>WHERE</c>, <c>HAVING</c> or <c>ON</c>, with its keyword.</summary>
internal sealed class ConditionNode(ExpressionNode condition) : SqlNode
{
    public ExpressionNode Condition { get; } = condition;
}
