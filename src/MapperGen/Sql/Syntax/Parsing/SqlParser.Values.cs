namespace MapperGen.Sql.Syntax;

// The expressions that have no operator outside brackets.
internal sealed partial class SqlParser
{
    private ExpressionNode Primary() =>
        Current.Kind switch
        {
            SqlTokenKind.Parameter => Leaf(new ParameterNode()),
            SqlTokenKind.Placeholder when !Current.IsSplice => Leaf(new ParameterNode()),
            SqlTokenKind.Number => Leaf(new LiteralNode(LiteralKind.Number)),
            SqlTokenKind.Text => TextLiteral(_at, LiteralKind.Text),
            SqlTokenKind.Symbol => SymbolValue(),
            SqlTokenKind.Word => KeywordValue() ?? NamedValue(),
            // MySQL reads "..." as text, unless its mode says ANSI_QUOTES. Only a name can have a dot after it.
            SqlTokenKind.QuotedName when _isMySql && Current.IsDoubleQuoted && !Peek(1).Is(".") => Leaf(new LiteralNode(LiteralKind.Text)),
            _ => NamedValue(),
        };

    private LiteralNode TextLiteral(int start, LiteralKind kind)
    {
        _at++;

        // Texts side by side are one text. Elsewhere the second is an alias.
        while ((_isMySql || _isPostgreSql) && Current.Kind == SqlTokenKind.Text)
        {
            _at++;
            kind = LiteralKind.Typed;
        }

        return Finish(new LiteralNode(kind), start);
    }

    private ExpressionNode SymbolValue()
    {
        if (At("("))
        {
            return AtSubquery() ? Subquery() : Brackets();
        }

        if (At("@"))
        {
            return Variable();
        }

        if (At("*"))
        {
            return Leaf(new StarNode(table: null));
        }

        var hasLabel = IsAttached(_at + 1) && Peek(1).Kind is SqlTokenKind.Number or SqlTokenKind.Word;
        if (At("?") || (hasLabel && Current.IsAny("$", ":")))
        {
            // T-SQL has $action, and writes money as $5.
            return Leaf<ExpressionNode>(_isTransactSql && At("$") ? new KeywordNode() : new ParameterNode(), hasLabel ? 2 : 1);
        }

        return Missing("an expression");
    }

    private BracketsNode Brackets()
    {
        var start = _at;
        var outerLimit = EnterBrackets();
        var items = AtEnd ? [] : CommaList(() => Expression(joinsSplices: true));
        LeaveBrackets(outerLimit);
        return Finish(new BracketsNode(items), start);
    }

    private ExpressionNode Variable()
    {
        var start = _at;
        _at++;
        var isSystem = Take("@");
        if (!AdvanceIf(Current.Kind == SqlTokenKind.Number, 1))
        {
            ExpectName("a variable's name");
        }

        var variable = Finish(new VariableNode(isSystem), start);
        if (!Take(":", "="))
        {
            return variable;
        }

        Expression();
        return Finish(new ConstructNode(ConstructKind.Assignment), start);
    }

    /// <summary>Reads an expression that a keyword begins, or gives null where the word is a name.</summary>
    private ExpressionNode? KeywordValue()
    {
        var start = _at;
        if (ConstantOf(Current) is { } constant)
        {
            return Leaf(new LiteralNode(constant));
        }

        if (SqlKeywords.Values.Contains(Current) && !Peek(1).Is("("))
        {
            return Leaf(new KeywordNode());
        }

        if (At("CASE"))
        {
            return Case();
        }

        if (At("EXISTS", "("))
        {
            _at++;
            return Finish(new ExistsNode(SymbolValue()), start);
        }

        var construct = Construct();
        return construct is { } kind ? Finish(new ConstructNode(kind), start) : TypedLiteral();
    }

    private static LiteralKind? ConstantOf(SqlToken word) =>
        word switch
        {
            _ when word.Is("NULL") => LiteralKind.Null,
            _ when word.Is("TRUE") => LiteralKind.True,
            _ when word.Is("FALSE") => LiteralKind.False,
            _ => null,
        };

    private ConstructKind? Construct()
    {
        if (Current.IsAny("ANY", "SOME", "ALL") && Peek(1).Is("("))
        {
            _at++;
            SymbolValue();
            return ConstructKind.Quantified;
        }

        if (At("ARRAY", "[") || At("ARRAY", "("))
        {
            _at++;
            ArrayElement();
            return ConstructKind.Array;
        }

        if (Take("NEXT", "VALUE", "FOR") || Take("PREVIOUS", "VALUE", "FOR"))
        {
            ExpectName("a sequence");
            return ConstructKind.NextValue;
        }

        // MySQL may name a character set before a hexadecimal text: _utf8mb4 X'41'.
        if (_isMySql && Current.Text[0] == '_' && Peek(1).Is("X") && IsAttached(_at + 2))
        {
            _at += 2;
            Primary();
            return ConstructKind.Other;
        }

        if (AtInterval())
        {
            _at++;
            // MySQL takes any expression as the amount, and always has a unit to end it.
            _ = _isMySql ? Expression() : Primary();
            IntervalUnits();
            return ConstructKind.Interval;
        }

        return null;
    }

    // Where it is not reserved, "interval" may be a column.
    private bool AtInterval() =>
        At("INTERVAL") && (_isMySql || Peek(1).Kind is SqlTokenKind.Text or SqlTokenKind.Parameter or SqlTokenKind.Placeholder);

    /// <summary>Reads an expression, or the <c>[...]</c> of an array, which may hold more of them.</summary>
    private ExpressionNode ArrayElement()
    {
        if (!At("["))
        {
            return _tokens[_at - 1].Is("ARRAY") ? SymbolValue() : Expression();
        }

        if (_depth >= MaxDepth)
        {
            return TooDeep();
        }

        var start = _at;
        _depth++;
        var outerLimit = EnterBrackets();
        List<ExpressionNode> items = AtEnd ? [] : CommaList(ArrayElement);
        LeaveBrackets(outerLimit);
        _depth--;
        return Finish(new BracketsNode(items), start);
    }

    /// <summary>Reads <c>date '2024-01-01'</c>, <c>N'text'</c> or <c>x'ff'</c>, if one comes next.</summary>
    private LiteralNode? TypedLiteral()
    {
        var start = _at;
        var typeLength = 1;
        if (Peek(1).IsAny("WITH", "WITHOUT") && Peek(2).Is("TIME") && Peek(3).Is("ZONE"))
        {
            typeLength = 4;
        }
        else if (At("DOUBLE", "PRECISION") || At("U", "&"))
        {
            typeLength = 2;
        }

        if (Peek(typeLength).Kind != SqlTokenKind.Text || SqlKeywords.NeverAName.Contains(Current))
        {
            return null;
        }

        // Only PostgreSQL allows any type. Elsewhere "name 'text'" is a column and its alias.
        var isPrefix = IsAttached(_at + 1) || Current.Text[0] == '_';
        if (!_isPostgreSql && !isPrefix && !Current.IsAny("DATE", "TIME", "TIMESTAMP"))
        {
            return null;
        }

        var kind = At("N") ? LiteralKind.Text : LiteralKind.Typed;
        _at += typeLength;
        return TextLiteral(start, kind);
    }

    private CaseNode Case()
    {
        var start = _at;
        _at++;
        var subject = At("WHEN") ? null : Expression();
        var branches = new List<CaseBranch>();
        while (Take("WHEN"))
        {
            var when = Expression(joinsSplices: true);
            Expect("THEN");
            branches.Add(new CaseBranch(when, Expression(joinsSplices: true)));
        }

        var otherwise = Take("ELSE") ? Expression() : null;
        Expect("END");
        return Finish(new CaseNode(subject, branches, otherwise), start);
    }

    private ExpressionNode NamedValue()
    {
        if (!AtName)
        {
            return Missing("an expression");
        }

        var start = _at;
        var name = Name();
        if (Take(".", "*"))
        {
            return Finish(new StarNode(name), start);
        }

        if (At("(") && !(Peek(1).Is("+") && Peek(2).Is(")")))
        {
            return Call(name);
        }

        return Finish<ExpressionNode>(name.IsSpliced ? new SpliceNode() : new ColumnNode(name), start);
    }
}
