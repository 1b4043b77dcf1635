namespace MapperGen.Sql.Syntax;

internal enum LogicalOperator
{
    Or,
    Xor,
    And,
}

/// <summary>Two or more conditions joined by one operator. A long chain stays one node, so that the tree stays flat.</summary>
internal sealed class LogicalNode(LogicalOperator kind, IReadOnlyList<ExpressionNode> operands) : ExpressionNode
{
    public LogicalOperator Operator { get; } = kind;

    public IReadOnlyList<ExpressionNode> Operands { get; } = operands;
}

internal sealed class NotNode(ExpressionNode operand) : ExpressionNode
{
    public ExpressionNode Operand { get; } = operand;
}

internal enum ComparisonOperator
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    /// <summary>Equality to which null is a value: <c>IS</c>, <c>IS NOT DISTINCT FROM</c> and <c>&lt;=&gt;</c>.</summary>
    Is,
    IsNot,
}

internal sealed class ComparisonNode(ExpressionNode left, ComparisonOperator kind, ExpressionNode right) : ExpressionNode
{
    public ExpressionNode Left { get; } = left;

    public ComparisonOperator Operator { get; } = kind;

    public ExpressionNode Right { get; } = right;
}

/// <summary>A test of one operand that <c>NOT</c> can turn round.</summary>
internal abstract class TestNode(ExpressionNode operand, bool isNegated) : ExpressionNode
{
    public ExpressionNode Operand { get; } = operand;

    public bool IsNegated { get; } = isNegated;
}

internal sealed class BetweenNode(ExpressionNode operand, bool isNegated, ExpressionNode low, ExpressionNode high)
    : TestNode(operand, isNegated)
{
    public ExpressionNode Low { get; } = low;

    public ExpressionNode High { get; } = high;

    /// <summary>Whether the bounds may come in either order.</summary>
    public bool IsSymmetric { get; init; }
}

internal sealed class InNode(ExpressionNode operand, bool isNegated, ExpressionNode set) : TestNode(operand, isNegated)
{
    /// <summary>Mostly a <see cref="BracketsNode"/> or a <see cref="SubqueryNode"/>.</summary>
    public ExpressionNode Set { get; } = set;
}

/// <summary><c>LIKE</c>, <c>ILIKE</c>, <c>REGEXP</c> and the other tests against a pattern.</summary>
internal sealed class PatternNode(ExpressionNode operand, bool isNegated, string keyword, ExpressionNode pattern, ExpressionNode? escape)
    : TestNode(operand, isNegated)
{
    /// <summary>In lower case.</summary>
    public string Keyword { get; } = keyword;

    public ExpressionNode Pattern { get; } = pattern;

    public ExpressionNode? Escape { get; } = escape;
}

/// <summary><c>IS NULL</c>, <c>ISNULL</c>, <c>IS UNKNOWN</c> and their opposites.</summary>
internal sealed class NullTestNode(ExpressionNode operand, bool isNegated) : TestNode(operand, isNegated);
