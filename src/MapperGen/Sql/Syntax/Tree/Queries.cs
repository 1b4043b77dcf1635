namespace MapperGen.Sql.Syntax;

/// <summary>A whole query: <c>WITH</c>, a body, and the clauses that order, cut and lock the body's rows.</summary>
internal sealed class QueryNode : StatementNode
{
    /// <summary>
    /// A <see cref="SelectNode"/>, <see cref="SetOperationNode"/>, <see cref="ValuesNode"/> or <see cref="SubqueryNode"/>;
    /// for <c>TABLE name</c> a <see cref="TableQueryNode"/>.
    /// </summary>
    public required SqlNode Body { get; init; }

    /// <summary>The clauses after the body, in the order of the text.</summary>
    public required IReadOnlyList<ClauseNode> Tail { get; init; }

    public ClauseNode? OrderBy => Clause(ClauseKind.OrderBy);

    /// <summary>The part of the body that names the query's columns: the first of a set operation.</summary>
    public SqlNode FirstTerm => FirstTermOf(Body);

    public ClauseNode? Clause(ClauseKind kind) => Tail.FirstOrDefault(clause => clause.Kind == kind);

    private static SqlNode FirstTermOf(SqlNode body) =>
        body switch
        {
            SetOperationNode operation => FirstTermOf(operation.Terms[0]),
            SubqueryNode subquery => subquery.Query.FirstTerm,
            _ => body,
        };
}

/// <summary>Queries joined by <c>UNION</c>, <c>INTERSECT</c> or <c>EXCEPT</c>.</summary>
internal sealed class SetOperationNode(IReadOnlyList<SqlNode> terms) : SqlNode
{
    public IReadOnlyList<SqlNode> Terms { get; } = terms;
}

/// <summary><c>VALUES (...), (...)</c></summary>
internal sealed class ValuesNode(IReadOnlyList<ExpressionNode> rows) : SqlNode
{
    /// <summary>Each a <see cref="BracketsNode"/>, unless it is spliced in or not understood.</summary>
    public IReadOnlyList<ExpressionNode> Rows { get; } = rows;
}

/// <summary><c>TABLE name</c>, short for <c>SELECT * FROM name</c>.</summary>
internal sealed class TableQueryNode(TableNode table) : SqlNode
{
    public TableNode Table { get; } = table;
}

internal sealed class SelectNode : SqlNode
{
    public bool IsDistinct { get; init; }

    /// <summary>PostgreSQL's <c>DISTINCT ON (...)</c>.</summary>
    public ExpressionNode? DistinctOn { get; init; }

    public ClauseNode? Top { get; init; }

    /// <summary>The index of the token at which the items begin.</summary>
    public required int ItemsStart { get; init; }

    public required IReadOnlyList<SelectItemNode> Items { get; init; }

    public FromNode? From { get; init; }

    public ConditionNode? Where { get; init; }

    public ConditionNode? Having { get; init; }

    public ClauseNode? GroupBy => Clause(ClauseKind.GroupBy);

    public ClauseNode? Clause(ClauseKind kind) => Children.OfType<ClauseNode>().FirstOrDefault(clause => clause.Kind == kind);
}

/// <summary>One column of a <c>SELECT</c>, <c>RETURNING</c> or <c>OUTPUT</c> list.</summary>
internal sealed class SelectItemNode(ExpressionNode value, int? alias) : SqlNode
{
    public ExpressionNode Value { get; } = value;

    /// <summary>The index of the alias's token.</summary>
    public int? Alias { get; } = alias;

    /// <summary>The index of the token that names the result's column: the alias, or the name of a plain column.</summary>
    public int? NameToken => Alias ?? (Value is ColumnNode column ? column.End - 1 : null);
}

/// <summary>One term of <c>ORDER BY</c>, with its direction.</summary>
internal sealed class OrderTermNode(ExpressionNode value, bool isDescending) : SqlNode
{
    public ExpressionNode Value { get; } = value;

    public bool IsDescending { get; } = isDescending;
}

/// <summary>One common table expression of a <c>WITH</c>.</summary>
internal sealed class CommonTableNode(QualifiedName name, IReadOnlyList<ColumnNode>? columns, StatementNode? body) : SqlNode
{
    public QualifiedName Name { get; } = name;

    public IReadOnlyList<ColumnNode>? Columns { get; } = columns;

    /// <summary>A query or, in PostgreSQL, a write.</summary>
    public StatementNode? Body { get; } = body;
}

internal sealed class WithNode(bool isRecursive, IReadOnlyList<CommonTableNode> tables) : SqlNode
{
    public bool IsRecursive { get; } = isRecursive;

    public IReadOnlyList<CommonTableNode> Tables { get; } = tables;
}
