using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// Tells whether a condition in SQL, with its bound values, tells rows apart. It looks for the accidents that happen,
/// such as a leftover <c>1 = 1</c>, an empty list or an empty search text. It does not try to outwit the author.
/// </summary>
internal sealed class ConditionJudge
{
    private readonly SqlScript _script;
    private readonly ConditionValues _values;

    // A CASE asks about its conditions more than once, and they may hold further ones.
    private readonly Dictionary<ExpressionNode, Truth> _certain = [];

    public ConditionJudge(Command command)
    {
        _script = command.Shape.Tree;
        _values = new ConditionValues(command, Certain);
    }

    public Truth TruthOf(ExpressionNode condition) => Judge(condition, worst: Truth.Always);

    private static Truth Negated(Truth truth, bool isNegated) => isNegated ? Truths.Opposite(truth) : truth;

    /// <summary>Judges without assuming anything of what cannot be worked out.</summary>
    private Truth Certain(ExpressionNode condition)
    {
        if (!_certain.TryGetValue(condition, out var truth))
        {
            truth = Judge(condition, worst: Truth.Depends);
            _certain[condition] = truth;
        }

        return truth;
    }

    /// <param name="condition">The condition.</param>
    /// <param name="worst">What to assume of a test that names no column and cannot be worked out: whichever lets all rows through.</param>
    private Truth Judge(ExpressionNode condition, Truth worst)
    {
        var reduced = _values.Reduced(condition);
        var truth = reduced switch
        {
            LogicalNode { Operator: LogicalOperator.Or } any => Combine(any, worst, decisive: Truth.Always),
            LogicalNode { Operator: LogicalOperator.And } all => Combine(all, worst, decisive: Truth.Never),
            NotNode not => Truths.Opposite(Judge(not.Operand, Truths.Opposite(worst))),
            InNode test when IsEmptyList(test.Set) => Truths.Of(test.IsNegated),
            ExistsNode test when IsEmptyList(test.Operand) => Truth.Never,
            PatternNode test => JudgePattern(test),
            OperationNode { Operators: ["~" or "~*" or "!~" or "!~*", ..] } match
                when match.Operators.Skip(1).All(symbol => symbol == "||") => JudgeRegex(
                _values.Joined(match.Operands.Skip(1)),
                isNegated: match.Operators[0][0] == '!'
            ),
            NullTestNode test when _values.Of(test.Operand) is { } value => Truths.Of((value is DBNull) != test.IsNegated),
            ComparisonNode comparison => JudgeQuantified(comparison) ?? JudgeTested(comparison) ?? JudgeComparison(comparison),
            _ => _values.Of(reduced) is decimal number ? Truths.Of(number != 0) : null,
        };
        return truth ?? (NamesColumn(reduced) ? Truth.Depends : worst);
    }

    private Truth? Combine(LogicalNode junction, Truth worst, Truth decisive) =>
        Truths.Combine([.. junction.Operands.Select(operand => Judge(operand, worst))], decisive);

    /// <summary><c>ANY</c> and <c>ALL</c> over nothing.</summary>
    private Truth? JudgeQuantified(ComparisonNode comparison)
    {
        if (comparison.Right is not ConstructNode { Kind: ConstructKind.Quantified, Children: [ExpressionNode list] } quantified)
        {
            return null;
        }

        return IsEmptyList(list) ? Truths.Of(_script.Tokens[quantified.Start].Is("ALL")) : null;
    }

    private bool IsEmptyList(ExpressionNode list) =>
        list.Bare switch
        {
            BracketsNode brackets => brackets.Items.Count == 0,
            SubqueryNode subquery => GivesNoRows(subquery.Query),
            // PostgreSQL's list is one array, perhaps with a cast.
            var array => _values.TextOf(array) == "{}",
        };

    private bool GivesNoRows(QueryNode query)
    {
        if (query.Body is not SelectNode { Where: { } where } select)
        {
            return false;
        }

        // An aggregate gives a row whatever the condition says.
        var aggregates = select.Items.Any(item =>
            item.All<CallNode>().Exists(call => call.Name.IsAny("COUNT", "SUM", "AVG", "MIN", "MAX"))
        );
        return !aggregates && Certain(where.Condition) == Truth.Never;
    }

    /// <summary>A <c>LIKE</c> whose pattern is only wildcards, also one that is put together from an empty text.</summary>
    private Truth? JudgePattern(PatternNode test)
    {
        if (test.Keyword is "regexp" or "rlike")
        {
            return JudgeRegex(_values.TextOf(test.Pattern), test.IsNegated);
        }

        var pattern = _values.TextOf(test.Pattern) ?? "";
        var isWildcards = pattern.Contains('%') && pattern.Replace("%", "") is "" or "_";
        var matchesAll = test.Keyword is "like" or "ilike" && (isWildcards || AreSame(test.Operand, test.Pattern));
        return matchesAll ? Truths.Of(!test.IsNegated) : null;
    }

    /// <summary>A regular expression that finds something in every text, as an empty one does.</summary>
    private static Truth? JudgeRegex(string? pattern, bool isNegated)
    {
        var matchesAll = pattern is "^.*$" || pattern?.Replace(".*", "") is "" or "^" or "$";
        return matchesAll ? Truths.Of(!isNegated) : null;
    }

    /// <summary>A condition that is tested in turn, as in <c>(...) is true</c> and <c>(...) = false</c>.</summary>
    private Truth? JudgeTested(ComparisonNode comparison)
    {
        var isNegated = comparison.Operator is ComparisonOperator.NotEqual or ComparisonOperator.IsNot;
        if (!isNegated && comparison.Operator is not (ComparisonOperator.Equal or ComparisonOperator.Is))
        {
            return null;
        }

        var truth = Tested(comparison.Left, comparison.Right) ?? Tested(comparison.Right, comparison.Left);
        return truth is { } known ? Negated(known, isNegated) : null;
    }

    private Truth? Tested(ExpressionNode condition, ExpressionNode wanted)
    {
        var value = _values.Of(wanted);
        if (value is not (0m or 1m) || _values.Of(condition) is not null)
        {
            return null;
        }

        var truth = Certain(condition);
        return truth == Truth.Depends ? null : Negated(truth, isNegated: value is 0m);
    }

    private Truth? JudgeComparison(ComparisonNode comparison)
    {
        if (OrderOf(comparison.Left, comparison.Right) is not { } order)
        {
            return null;
        }

        var holds = comparison.Operator switch
        {
            ComparisonOperator.Less => order < 0,
            ComparisonOperator.LessOrEqual => order <= 0,
            ComparisonOperator.Greater => order > 0,
            ComparisonOperator.GreaterOrEqual => order >= 0,
            ComparisonOperator.NotEqual or ComparisonOperator.IsNot => order != 0,
            _ => order == 0,
        };
        return Truths.Of(holds);
    }

    private int? OrderOf(ExpressionNode left, ExpressionNode right) =>
        (_values.Of(left), _values.Of(right)) switch
        {
            (decimal one, decimal other) => one.CompareTo(other),
            (string one, string other) when one == other => 0,
            _ => AreSame(left, right) ? 0 : null,
        };

    // The column name and the text 'name' have the same letters.
    private bool AreSame(ExpressionNode left, ExpressionNode right)
    {
        var one = _values.Reduced(left);
        var other = _values.Reduced(right);
        return _script.AreSame(one, other) && NamesColumn(one) == NamesColumn(other);
    }

    /// <summary>Whether its value may differ from row to row. Of what is not understood, that is assumed.</summary>
    private bool NamesColumn(SqlNode node) =>
        node switch
        {
            ColumnNode or CallNode or SubqueryNode or KeywordNode or VariableNode or UnknownNode => true,
            ConstructNode { Kind: ConstructKind.CurrentOf } => true,
            // With ANSI_QUOTES, MySQL too reads it as a name.
            LiteralNode => _script.Tokens[node.Start].IsDoubleQuoted,
            _ => node.Children.Any(NamesColumn),
        };
}
