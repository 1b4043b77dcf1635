namespace MapperGen.Sql.Syntax;

// The expressions that have no operator outside brackets.
internal sealed partial class SqlParser
{
    /// <summary>As in <c>timestamp without time zone</c>.</summary>
    private const int MaxWordsOfType = 4;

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

        // MySQL's short form of NULL.
        if (At("\\", "N"))
        {
            return Leaf(new LiteralNode(LiteralKind.Null), count: 2);
        }

        if (At("{") && Peek(1).Kind == SqlTokenKind.Word)
        {
            return OdbcEscape();
        }

        var hasLabel = IsAttached(_at + 1) && Peek(1).Kind is SqlTokenKind.Number or SqlTokenKind.Word;
        if (At("?") || (hasLabel && Current.IsAny("$", ":")))
        {
            // T-SQL has $action, and writes money as $5.
            ExpressionNode value = _isTransactSql && At("$") ? new KeywordNode() : new ParameterNode();
            return Leaf(value, count: hasLabel ? 2 : 1);
        }

        return Missing("an expression");
    }

    /// <summary>Reads <c>{d '2024-01-01'}</c> or <c>{fn now()}</c>.</summary>
    private ConstructNode OdbcEscape()
    {
        var start = _at;
        _at += 2;
        Expression();
        Expect("}");
        return Finish(new ConstructNode(ConstructKind.Other), start);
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

        if (Take("COLLATION", "FOR"))
        {
            SymbolValue();
            return ConstructKind.Other;
        }

        if (_isMySql && TakeMySqlConstruct())
        {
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

    private bool TakeMySqlConstruct()
    {
        // A character set may stand before a hexadecimal text: _utf8mb4 X'41', _binary 0x41.
        var isHexadecimal = (Peek(1).Is("X") && IsAttached(_at + 2) && !Peek(2).IsAny(",", ")")) || Peek(1).Kind == SqlTokenKind.Number;
        if (Current.Text[0] == '_' && isHexadecimal)
        {
            _at++;
            Take("X");
            Primary();
            return true;
        }

        // MATCH needs no brackets around its columns.
        if (!At("MATCH") || !Peek(1).IsName)
        {
            return false;
        }

        _at++;
        CommaList(NamedValue);
        Expect("AGAINST");
        InBrackets(SkipRest);
        return true;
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
        var typeLength = At("U", "&") ? 2 : 1;
        while (
            typeLength < MaxWordsOfType
            && Peek(typeLength).IsAny("PRECISION", "VARYING", "CHARACTER", "CHAR", "WITH", "WITHOUT", "TIME", "ZONE")
        )
        {
            typeLength++;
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
