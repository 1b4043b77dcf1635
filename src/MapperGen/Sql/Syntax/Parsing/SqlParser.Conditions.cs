namespace MapperGen.Sql.Syntax;

// The weakest operators: OR, AND, NOT, and the comparisons.
internal sealed partial class SqlParser
{
    /// <summary>Reads a keyword such as <c>WHERE</c> and its condition, if they come next.</summary>
    private ConditionNode? Condition(string keyword)
    {
        var start = _at;
        if (!Take(keyword))
        {
            return null;
        }

        if (Take("CURRENT", "OF"))
        {
            ExpectName("a cursor");
            return Finish(new ConditionNode(Finish(new ConstructNode(ConstructKind.CurrentOf), start + 1)), start);
        }

        return Finish(new ConditionNode(Expression(joinsSplices: true)), start);
    }

    private ExpressionNode Expression() => Expression(joinsSplices: false);

    /// <param name="joinsSplices">Whether <c>a = 1 ${more}</c> is read as if an <c>AND</c> stood between the two.</param>
    private ExpressionNode Expression(bool joinsSplices)
    {
        if (_depth >= MaxDepth)
        {
            return TooDeep();
        }

        _depth++;
        var expression = Logical(LogicalOperator.Or, joinsSplices);
        _depth--;
        return expression;
    }

    private ExpressionNode Logical(LogicalOperator kind, bool joinsSplices)
    {
        var start = _at;
        var first = LogicalOperand(kind, joinsSplices);
        if (!TakeLogicalOperator(kind, joinsSplices))
        {
            return first;
        }

        List<ExpressionNode> operands = [first];
        do
        {
            operands.Add(LogicalOperand(kind, joinsSplices));
        } while (TakeLogicalOperator(kind, joinsSplices));

        return Finish(new LogicalNode(kind, operands), start);
    }

    // The operators are declared from the weakest to the strongest.
    private ExpressionNode LogicalOperand(LogicalOperator kind, bool joinsSplices) =>
        kind == LogicalOperator.And ? Negation() : Logical(kind + 1, joinsSplices);

    private bool TakeLogicalOperator(LogicalOperator kind, bool joinsSplices) =>
        kind switch
        {
            LogicalOperator.Or => Take("OR") || (_isMySql && Take("||")),
            LogicalOperator.Xor => _isMySql && Take("XOR"),
            _ => Take("AND") || (_isMySql && Take("&", "&")) || (joinsSplices && AtConditionBesideSplice()),
        };

    private bool AtConditionBesideSplice()
    {
        var startsValue = Current.Kind is not (SqlTokenKind.Symbol or SqlTokenKind.Unclosed) || At("(");
        var isKeyword = !At("NOT") && (SqlKeywords.NeverAnAlias.Contains(Current) || (Current.IsName && !CanBeBareAlias()));
        return Current.IsSplice || (AfterSplice && startsValue && !isKeyword && !At("XOR"));
    }

    private ExpressionNode Negation()
    {
        var start = _at;
        if (!At("NOT"))
        {
            return Comparison();
        }

        if (_depth >= MaxDepth)
        {
            return TooDeep();
        }

        _at++;
        _depth++;
        var operand = Negation();
        _depth--;
        return Finish(new NotNode(operand), start);
    }

    private ExpressionNode Comparison()
    {
        var left = Operand();
        while (TestOf(left) is { } test)
        {
            left = Finish(test, left.Start);
            if (IsTooLongAChain(left))
            {
                return Finish(new UnknownNode(), left.Start);
            }
        }

        return left;
    }

    /// <summary>Each link of <c>a = b = c</c> or <c>a::b::c</c> adds a level to the tree, without any recursion here.</summary>
    private bool IsTooLongAChain(ExpressionNode chain)
    {
        var links = 0;
        for (SqlNode node = chain; node.Children.Count > 0 && node.Children[0].Start == chain.Start; node = node.Children[0])
        {
            links++;
        }

        // The height bounds what chains in nested brackets add up to.
        if (links <= MaxDepth && chain.Height <= 10 * MaxDepth)
        {
            return false;
        }

        TooDeep();
        return true;
    }

    /// <summary>Reads the test that follows <paramref name="left"/>, if one does. The caller finishes the node.</summary>
    private ExpressionNode? TestOf(ExpressionNode left)
    {
        if (TakeComparisonOperator() is { } comparison)
        {
            return new ComparisonNode(left, comparison, Operand());
        }

        if (Current.Kind != SqlTokenKind.Word)
        {
            return null;
        }

        if (Take("IS"))
        {
            return IsTest(left);
        }

        if ((!_isMySql && TakeAny("ISNULL", "NOTNULL")) || Take("NOT", "NULL"))
        {
            return new NullTestNode(left, isNegated: !_tokens[_at - 1].Is("ISNULL"));
        }

        var isNegated = At("NOT") && AtNegatableTest(offset: 1);
        if (!isNegated && !AtNegatableTest(offset: 0))
        {
            return null;
        }

        Take("NOT");
        if (Take("IN"))
        {
            return new InNode(left, isNegated, SetOfIn());
        }

        return Take("BETWEEN") ? Between(left, isNegated) : Pattern(left, isNegated);
    }

    private ExpressionNode SetOfIn()
    {
        // In SQLite, a table's name can stand for its rows.
        if (!_isSqlite || !Current.IsName || Peek(1).Is("("))
        {
            return Postfix();
        }

        return Finish(new ConstructNode(ConstructKind.Other), TableName().Start);
    }

    private ComparisonOperator? TakeComparisonOperator()
    {
        var (symbol, length) = PeekOperator();
        var comparison = ComparisonOf(symbol);
        AdvanceIf(comparison is not null, length);
        return comparison;
    }

    private ComparisonOperator? ComparisonOf(string? symbol) =>
        symbol switch
        {
            "=" or "==" => ComparisonOperator.Equal,
            "<>" or "!=" => ComparisonOperator.NotEqual,
            "<" => ComparisonOperator.Less,
            "<=" or "!>" => ComparisonOperator.LessOrEqual,
            ">" => ComparisonOperator.Greater,
            ">=" or "!<" => ComparisonOperator.GreaterOrEqual,
            // In PostgreSQL it is the distance between two vectors.
            "<=>" when !_isPostgreSql => ComparisonOperator.Is,
            _ => null,
        };

    private bool AtNegatableTest(int offset)
    {
        var word = Peek(offset);
        var next = Peek(offset + 1);
        if (word.IsAny("IN", "BETWEEN", "LIKE", "ILIKE", "REGEXP", "RLIKE", "GLOB", "MATCH", "OVERLAPS"))
        {
            // With no operand after it, the word is an alias.
            return !EndsAlias(offset + 1);
        }

        return (word.Is("SIMILAR") && next.Is("TO")) || (word.Is("SOUNDS") && next.Is("LIKE")) || (word.Is("MEMBER") && next.Is("OF"));
    }

    private ExpressionNode IsTest(ExpressionNode left)
    {
        var isNegated = Take("NOT");
        if (TakeAny("NULL", "UNKNOWN"))
        {
            return new NullTestNode(left, isNegated);
        }

        if (TakeAny("JSON", "DOCUMENT", "NORMALIZED"))
        {
            TakeAny("VALUE", "ARRAY", "OBJECT", "SCALAR");
            return new ConstructNode(ConstructKind.Other);
        }

        // SQLite's "a IS b" means "a IS NOT DISTINCT FROM b".
        var differs = Take("DISTINCT", "FROM") ? !isNegated : isNegated;
        return new ComparisonNode(left, differs ? ComparisonOperator.IsNot : ComparisonOperator.Is, Operand());
    }

    private BetweenNode Between(ExpressionNode left, bool isNegated)
    {
        var isSymmetric = Take("SYMMETRIC");
        Take("ASYMMETRIC");
        var low = Operand();
        Expect("AND");
        return new BetweenNode(left, isNegated, low, Operand()) { IsSymmetric = isSymmetric };
    }

    private PatternNode Pattern(ExpressionNode left, bool isNegated)
    {
        var keyword = Current.Text.ToLowerInvariant();
        _at += Current.IsAny("SIMILAR", "SOUNDS", "MEMBER") ? 2 : 1;
        var pattern = Operand();
        var escape = Take("ESCAPE") ? Operand() : null;
        return new PatternNode(left, isNegated, keyword, pattern, escape);
    }
}
