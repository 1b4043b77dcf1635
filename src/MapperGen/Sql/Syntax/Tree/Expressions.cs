namespace MapperGen.Sql.Syntax;

/// <summary>Anything that gives a value.</summary>
internal abstract class ExpressionNode : SqlNode
{
    /// <summary>The expression without the brackets around it.</summary>
    public ExpressionNode Bare => this is BracketsNode { Items: [var only] } ? only.Bare : this;
}

/// <summary>Tokens that the parser skipped. Its children are the subqueries and the values found among them.</summary>
internal sealed class UnknownNode : ExpressionNode;

/// <summary><c>${...}</c>: text that is known only at run time, and may be any part of a statement.</summary>
internal sealed class SpliceNode : ExpressionNode;

/// <summary>A bound value: ours, <c>#{...}</c>, or one in a driver's spelling such as <c>$1</c> and <c>?</c>.</summary>
internal sealed class ParameterNode : ExpressionNode;

/// <summary><c>@name</c> or <c>@@name</c></summary>
internal sealed class VariableNode(bool isSystem) : ExpressionNode
{
    public bool IsSystem { get; } = isSystem;
}

internal enum LiteralKind
{
    Null,
    True,
    False,
    Number,
    Text,

    /// <summary>Text whose prefix gives it another meaning: <c>date '2024-01-01'</c>, <c>x'ff'</c>.</summary>
    Typed,
}

internal sealed class LiteralNode(LiteralKind kind) : ExpressionNode
{
    public LiteralKind Kind { get; } = kind;
}

/// <summary>A word that is a value by itself: <c>current_date</c>, <c>DEFAULT</c>, the unit in <c>dateadd(day, ...)</c>.</summary>
internal sealed class KeywordNode : ExpressionNode;

/// <summary><c>name</c> or <c>table.name</c></summary>
internal sealed class ColumnNode(QualifiedName name) : ExpressionNode
{
    public QualifiedName Name { get; } = name;
}

/// <summary><c>*</c> or <c>table.*</c></summary>
internal sealed class StarNode(QualifiedName? table) : ExpressionNode
{
    public QualifiedName? Table { get; } = table;
}

/// <summary>One expression in brackets, or a row of several.</summary>
internal sealed class BracketsNode(IReadOnlyList<ExpressionNode> items) : ExpressionNode
{
    public IReadOnlyList<ExpressionNode> Items { get; } = items;
}

/// <summary>A query in brackets, with its brackets.</summary>
internal sealed class SubqueryNode(QueryNode query) : ExpressionNode
{
    public QueryNode Query { get; } = query;
}

internal sealed class ExistsNode(ExpressionNode operand) : ExpressionNode
{
    public ExpressionNode Operand { get; } = operand;
}

internal sealed class CallNode(QualifiedName name, IReadOnlyList<ExpressionNode> arguments, bool hasWindow) : ExpressionNode
{
    public QualifiedName Name { get; } = name;

    public IReadOnlyList<ExpressionNode> Arguments { get; } = arguments;

    /// <summary>Whether <c>OVER</c> follows.</summary>
    public bool HasWindow { get; } = hasWindow;
}

/// <summary><c>cast(a as type)</c>, <c>a::type</c> and their kin.</summary>
internal sealed class CastNode(ExpressionNode operand, TypeNode type) : ExpressionNode
{
    public ExpressionNode Operand { get; } = operand;

    public TypeNode Type { get; } = type;
}

internal sealed class TypeNode : SqlNode;

internal sealed class CaseNode(ExpressionNode? subject, IReadOnlyList<CaseBranch> branches, ExpressionNode? otherwise) : ExpressionNode
{
    /// <summary>What <c>case subject when ...</c> compares each branch with.</summary>
    public ExpressionNode? Subject { get; } = subject;

    public IReadOnlyList<CaseBranch> Branches { get; } = branches;

    public ExpressionNode? Else { get; } = otherwise;

    /// <summary>The expressions of which it gives one.</summary>
    public IEnumerable<ExpressionNode> Results => Branches.Select(branch => branch.Then).Concat(Else is null ? [] : [Else]);
}

internal sealed record CaseBranch(ExpressionNode When, ExpressionNode Then);

/// <summary>A sign or another operator before its operand. The operator begins at <see cref="SqlNode.Start"/>.</summary>
internal sealed class PrefixNode(string symbol, ExpressionNode operand) : ExpressionNode
{
    public string Operator { get; } = symbol;

    public ExpressionNode Operand { get; } = operand;
}

/// <summary>Operands joined by operators of one precedence: <c>a + b - c</c>. Operators that are words are in lower case.</summary>
internal sealed class OperationNode(IReadOnlyList<ExpressionNode> operands, IReadOnlyList<string> operators) : ExpressionNode
{
    public IReadOnlyList<ExpressionNode> Operands { get; } = operands;

    /// <summary>One fewer than the operands.</summary>
    public IReadOnlyList<string> Operators { get; } = operators;
}

internal enum ConstructKind
{
    Array,
    Interval,
    Subscript,
    Field,
    Collate,
    AtTimeZone,
    NamedArgument,

    /// <summary><c>next value for name</c></summary>
    NextValue,

    /// <summary><c>any (...)</c>, <c>some (...)</c> or <c>all (...)</c></summary>
    Quantified,

    /// <summary><c>current of cursor</c></summary>
    CurrentOf,

    /// <summary><c>@name := value</c></summary>
    Assignment,
    Other,
}

/// <summary>An expression with a syntax of its own, of which readers need only the kind and the children.</summary>
internal sealed class ConstructNode(ConstructKind kind) : ExpressionNode
{
    public ConstructKind Kind { get; } = kind;
}
