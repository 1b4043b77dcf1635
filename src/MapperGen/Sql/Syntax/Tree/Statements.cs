namespace MapperGen.Sql.Syntax;

internal abstract class StatementNode : SqlNode
{
    public WithNode? With { get; init; }
}

/// <summary>A statement that changes rows.</summary>
internal abstract class WriteNode : StatementNode
{
    /// <summary>The index of the token that says what it does, such as <c>UPDATE</c>.</summary>
    public required int Verb { get; init; }

    public ClauseNode? Returning => Clause(ClauseKind.Returning);

    public ClauseNode? Clause(ClauseKind kind) => Children.OfType<ClauseNode>().FirstOrDefault(clause => clause.Kind == kind);
}

/// <summary><c>INSERT</c> or <c>REPLACE</c></summary>
internal sealed class InsertNode : WriteNode
{
    public required SourceNode Target { get; init; }

    /// <summary>Whether a row with the same key is deleted first: <c>REPLACE</c> and <c>INSERT OR REPLACE</c>.</summary>
    public bool Replaces { get; init; }

    public IReadOnlyList<ColumnNode>? Columns { get; init; }

    /// <summary>The rows: a query, whose body may be a <see cref="ValuesNode"/>.</summary>
    public QueryNode? Rows { get; init; }

    /// <summary>MySQL's <c>INSERT ... SET</c>.</summary>
    public IReadOnlyList<AssignmentNode> Assignments { get; init; } = [];

    /// <summary>The index of the token by which MySQL's <c>VALUES (...) AS alias</c> names the new row.</summary>
    public int? RowAlias { get; init; }

    public IReadOnlyList<UpsertNode> Upserts { get; init; } = [];
}

/// <summary><c>ON CONFLICT</c> or <c>ON DUPLICATE KEY UPDATE</c></summary>
internal sealed class UpsertNode : SqlNode
{
    /// <summary>The columns or expressions of the unique index, where it names one.</summary>
    public IReadOnlyList<ExpressionNode> Key { get; init; } = [];

    /// <summary>Empty for <c>DO NOTHING</c>.</summary>
    public IReadOnlyList<AssignmentNode> Assignments { get; init; } = [];

    /// <summary>The condition of the update.</summary>
    public ConditionNode? Where { get; init; }
}

/// <summary><c>column = value</c> or <c>(a, b) = row</c></summary>
internal sealed class AssignmentNode(ExpressionNode target, ExpressionNode? value) : SqlNode
{
    public ExpressionNode Target { get; } = target;

    /// <summary>Null where the whole assignment is spliced in or not understood.</summary>
    public ExpressionNode? Value { get; } = value;
}

/// <summary>An update or a delete: a write whose <c>WHERE</c> chooses the rows.</summary>
internal abstract class SearchedWriteNode : WriteNode
{
    /// <summary>What follows the verb. It may name aliases from <see cref="From"/>, and in MySQL it may have joins.</summary>
    public required FromNode Target { get; init; }

    /// <summary>Further tables, after <c>FROM</c> or <c>USING</c>.</summary>
    public FromNode? From { get; init; }

    public ConditionNode? Where { get; init; }
}

internal sealed class UpdateNode : SearchedWriteNode
{
    public required IReadOnlyList<AssignmentNode> Assignments { get; init; }
}

internal sealed class DeleteNode : SearchedWriteNode;

internal sealed class MergeNode : WriteNode
{
    public required SourceNode Target { get; init; }

    public FromNode? Source { get; init; }

    public ConditionNode? On { get; init; }

    public required IReadOnlyList<MergeActionNode> Actions { get; init; }
}

internal enum MergeMatch
{
    Matched,
    NotMatchedByTarget,
    NotMatchedBySource,
}

internal enum MergeVerb
{
    Nothing,
    Insert,
    Update,
    Delete,
}

/// <summary><c>WHEN ... THEN ...</c></summary>
internal sealed class MergeActionNode : SqlNode
{
    public required MergeMatch Match { get; init; }

    /// <summary>The condition after <c>AND</c>.</summary>
    public ExpressionNode? Condition { get; init; }

    public MergeVerb Verb { get; set; }

    public IReadOnlyList<AssignmentNode> Assignments { get; set; } = [];

    public IReadOnlyList<ColumnNode>? Columns { get; set; }

    public ValuesNode? Values { get; set; }
}

internal enum OtherKind
{
    /// <summary>Its first word begins no statement that the parser knows.</summary>
    Unknown,

    /// <summary><c>CREATE</c>, <c>ALTER</c>, <c>DROP</c>, <c>GRANT</c> and the like.</summary>
    Definition,
    Truncate,

    /// <summary><c>COPY</c> or <c>LOAD DATA</c></summary>
    Copy,

    /// <summary><c>CALL</c> or <c>EXEC</c></summary>
    Call,

    /// <summary><c>BEGIN</c>, <c>COMMIT</c>, <c>SAVEPOINT</c> and the like.</summary>
    Transaction,

    /// <summary>A block or a branch, with the statements in it as children.</summary>
    Control,

    /// <summary><c>EXPLAIN</c> or another prefix, with the statement after it as a child.</summary>
    Explain,

    /// <summary><c>SET</c>, <c>SHOW</c>, <c>PRAGMA</c>, <c>VACUUM</c> and all other commands.</summary>
    Command,
}

/// <summary>A statement that is recognised and bounded, but not taken apart. Its children are the tables, queries and values in it.</summary>
internal sealed class OtherStatementNode(OtherKind kind) : StatementNode
{
    public OtherKind Kind { get; } = kind;
}
