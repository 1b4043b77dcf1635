using System.Globalization;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// Works out the values in a condition's SQL. A whole number or a truth value is a <see cref="decimal"/>,
/// and SQL's null is <see cref="DBNull"/>.
/// </summary>
/// <param name="command">The statement, with its bound values.</param>
/// <param name="truthOf">Judges the condition of a <c>CASE</c>.</param>
internal sealed class ConditionValues(Command command, Func<ExpressionNode, Truth> truthOf)
{
    private readonly SqlTokens _tokens = command.Shape.Tree.Tokens;

    // Each level of nested choices asks about the next more than once, which would otherwise take exponential time.
    private readonly Dictionary<ExpressionNode, ExpressionNode> _reduced = [];

    /// <summary>The value of an expression; null if it depends on the row or cannot be worked out.</summary>
    public object? Of(ExpressionNode expression) =>
        Reduced(expression) switch
        {
            ParameterNode parameter => Bound(parameter),
            LiteralNode literal => Literal(literal),
            // PostgreSQL often needs a cast on a null.
            CastNode cast => Of(cast.Operand) as DBNull,
            CallNode { Arguments: [var left, var right] } call when call.Name.IsAny("NULLIF") => NullIf(Of(left), Of(right)),
            CaseNode choice when choice.Else is null && choice.Branches.All(branch => TruthOf(choice, branch) == Truth.Never) =>
                DBNull.Value,
            _ => null,
        };

    /// <summary>What is left of an operand without its brackets, and without the choices that its values have already made.</summary>
    public ExpressionNode Reduced(ExpressionNode expression)
    {
        if (_reduced.TryGetValue(expression, out var known))
        {
            return known;
        }

        var bare = expression.Bare;
        var chosen = bare switch
        {
            CallNode call when call.Name.IsAny("COALESCE", "IFNULL", "ISNULL", "NVL") => OnlyChoice(call),
            CallNode { Arguments: [var test, var then, var otherwise] } call when call.Name.IsAny("IF", "IIF") => Choose(
                truthOf(test),
                then,
                otherwise
            ),
            CaseNode choice => ChosenBranch(choice),
            _ => null,
        };
        var reduced = chosen is null ? bare : Reduced(chosen);
        _reduced[expression] = reduced;
        return reduced;
    }

    /// <summary>The text that an expression joins together from values; null if it holds anything else.</summary>
    public string? TextOf(ExpressionNode expression) =>
        Reduced(expression) switch
        {
            OperationNode operation when operation.Operators.All(symbol => symbol is "||" or "+") => Joined(operation.Operands),
            CallNode call when call.Name.IsAny("CONCAT", "LOWER", "UPPER") => Joined(call.Arguments),
            CastNode cast => TextOf(cast.Operand),
            var other => Of(other) as string,
        };

    private static DBNull? NullIf(object? left, object? right) =>
        left is DBNull || (left is not null && left.Equals(right)) ? DBNull.Value : null;

    private static ExpressionNode? Choose(Truth test, ExpressionNode then, ExpressionNode otherwise) =>
        test switch
        {
            Truth.Always => then,
            Truth.Never => otherwise,
            _ => null,
        };

    /// <summary>The texts of the pieces, one after another; null if any is no text.</summary>
    public string? Joined(IEnumerable<ExpressionNode> pieces)
    {
        var texts = pieces.Select(TextOf).ToList();
        return texts.Contains(null) ? null : string.Concat(texts);
    }

    /// <summary>The last argument of a <c>COALESCE</c>, if all before it are null.</summary>
    private ExpressionNode? OnlyChoice(CallNode call) =>
        call.Arguments.Count > 1 && call.Arguments.SkipLast(1).All(argument => Of(argument) is DBNull) ? call.Arguments[^1] : null;

    private ExpressionNode? ChosenBranch(CaseNode choice)
    {
        foreach (var branch in choice.Branches)
        {
            var truth = TruthOf(choice, branch);
            if (truth != Truth.Never)
            {
                return truth == Truth.Always ? branch.Then : null;
            }
        }

        return choice.Else;
    }

    private Truth TruthOf(CaseNode choice, CaseBranch branch)
    {
        if (choice.Subject is null)
        {
            return truthOf(branch.When);
        }

        return (Of(choice.Subject), Of(branch.When)) switch
        {
            (DBNull, _) or (_, DBNull) => Truth.Never,
            (decimal subject, decimal wanted) => Truths.Of(subject == wanted),
            // Different texts may still be equal by the collation.
            (string subject, string wanted) when subject == wanted => Truth.Always,
            _ => Truth.Depends,
        };
    }

    private object? Literal(LiteralNode literal)
    {
        var token = _tokens[literal.End - 1];
        return literal.Kind switch
        {
            LiteralKind.Null => DBNull.Value,
            LiteralKind.True => 1m,
            LiteralKind.False => 0m,
            LiteralKind.Text => token.Name,
            LiteralKind.Number when int.TryParse(token.Text, CultureInfo.InvariantCulture, out var number) => (decimal)number,
            _ => null,
        };
    }

    private object? Bound(ParameterNode parameter)
    {
        var position = command.Shape.IndexOf(parameter);
        if (position < 0 || position >= command.Values.Length)
        {
            return null;
        }

        return command.Values[position].Box() switch
        {
            null => DBNull.Value,
            bool flag => flag ? 1m : 0m,
            long number => (decimal)number,
            var other => other,
        };
    }
}
