namespace MapperGen.Sql.Syntax;

// Calls of functions, with their windows.
internal sealed partial class SqlParser
{
    private ExpressionNode Call(QualifiedName name)
    {
        if (name.IsAny("CAST", "TRY_CAST", "TREAT", "XMLCAST") || (name.IsAny("CONVERT", "TRY_CONVERT") && (_isMySql || _isTransactSql)))
        {
            return Cast(name);
        }

        var arguments = AtSubquery() && !Peek(1).Is("(") ? [Subquery()] : Arguments(name);
        if (name.IsAny("ROW"))
        {
            return Finish(new BracketsNode(arguments), name.Start);
        }

        // In PostgreSQL's varchar(3) 'abc', what looked like a call is the type of a text.
        if (_isPostgreSql && AdvanceIf(Current.Kind == SqlTokenKind.Text, 1))
        {
            return Finish(new LiteralNode(LiteralKind.Typed), name.Start);
        }

        CallSuffixes();
        var hasWindow = At("OVER") && (Peek(1).Is("(") || (Peek(1).IsName && !SqlKeywords.NeverAName.Contains(Peek(1))));
        if (hasWindow)
        {
            _at++;
            Window();
        }

        return Finish(new CallNode(name, arguments, hasWindow), name.Start);
    }

    private CastNode Cast(QualifiedName name)
    {
        var outerLimit = EnterBrackets();
        CastNode cast;
        if (_isTransactSql && name.IsAny("CONVERT", "TRY_CONVERT"))
        {
            var type = TypeArgument();
            Expect(",");
            cast = new CastNode(Expression(), type);
            if (Take(","))
            {
                // The style.
                Expression();
            }
        }
        else
        {
            var operand = Expression();
            if (!TakeAny("AS", ",", "USING"))
            {
                Expected("AS");
            }

            cast = new CastNode(operand, TypeArgument());
        }

        LeaveBrackets(outerLimit);
        return Finish(cast, name.Start);
    }

    private List<ExpressionNode> Arguments(QualifiedName function)
    {
        var outerLimit = EnterBrackets();
        var arguments = new List<ExpressionNode>();
        TakeAny("DISTINCT", "ALL");
        if (function.IsAny("TRIM"))
        {
            TakeAny("LEADING", "TRAILING", "BOTH");
            Take("FROM");
        }

        if (!AtEnd)
        {
            arguments.Add(FirstArgument(function));
        }

        if (SqlKeywords.FreeFormFunctions.Contains(function.Last))
        {
            FreeFormArguments(arguments);
        }

        // The standard's functions have keywords where others have commas: substring(a from 1 for 2).
        while (TakeAny(",", "FROM", "FOR", "IN", "PLACING", "SIMILAR", "ESCAPE"))
        {
            arguments.Add(Argument());
        }

        AggregateOptions();
        LeaveBrackets(outerLimit);
        return arguments;
    }

    private ExpressionNode FirstArgument(QualifiedName function)
    {
        var takesUnit =
            SqlKeywords.FunctionsOfUnits.Contains(function.Last)
            || (_isTransactSql && SqlKeywords.TransactSqlFunctionsOfUnits.Contains(function.Last));
        var takesKeyword =
            function.IsAny("XMLELEMENT", "XMLPI", "XMLPARSE", "XMLSERIALIZE") || (function.IsAny("JSON_OBJECT") && At("KEY"));
        if (Current.Kind == SqlTokenKind.Word && (takesUnit || takesKeyword))
        {
            return Leaf(new KeywordNode());
        }

        // Its IN is no test.
        if (function.IsAny("POSITION") && _depth < MaxDepth)
        {
            _depth++;
            var sought = Operand();
            _depth--;
            return sought;
        }

        return Argument();
    }

    private ExpressionNode Argument()
    {
        var start = _at;
        Take("VARIADIC");
        var isNamed = Current.IsName && ((Peek(1).Is("=") && Peek(2).Is(">")) || (Peek(1).Is(":") && Peek(2).Is("=")));
        if (!AdvanceIf(isNamed, 3))
        {
            return Expression();
        }

        Expression();
        return Finish(new ConstructNode(ConstructKind.NamedArgument), start);
    }

    /// <summary>Reads the expression that begins each further argument, and skips the keywords after it.</summary>
    private void FreeFormArguments(List<ExpressionNode> arguments)
    {
        while (true)
        {
            SkipUntil(static parser => parser.Current.IsAny(",", ":", "VALUE") || parser.At("ORDER", "BY"));
            if (OrderBy() is not null)
            {
                continue;
            }

            if (!TakeAny(",", ":", "VALUE"))
            {
                return;
            }

            Take("KEY");
            arguments.Add(Argument());
        }
    }

    private void AggregateOptions()
    {
        NullTreatment();
        OrderBy();
        if (Take("SEPARATOR"))
        {
            Primary();
        }

        Limit();
    }

    private void NullTreatment() => AdvanceIf(At("IGNORE", "NULLS") || At("RESPECT", "NULLS"), 2);

    private void CallSuffixes()
    {
        if (Take("WITHIN", "GROUP"))
        {
            InBrackets(() => OrderBy());
        }

        if (At("FILTER", "("))
        {
            _at++;
            InBrackets(() => Condition("WHERE"));
        }

        // MySQL's MATCH (...) AGAINST (...), and Oracle's KEEP (...).
        if (At("AGAINST", "(") || At("KEEP", "("))
        {
            _at++;
            SkipBrackets();
        }

        NullTreatment();
    }

    /// <summary>Reads a window's name, or its definition in brackets.</summary>
    private void Window()
    {
        if (!At("("))
        {
            ExpectName("a window");
            return;
        }

        var start = _at;
        var outerLimit = EnterBrackets();
        var extendsAnother = Current.IsName && !Current.IsAny("PARTITION", "ORDER", "ROWS", "RANGE", "GROUPS");
        AdvanceIf(extendsAnother, 1);
        if (Take("PARTITION", "BY"))
        {
            CommaList(Expression);
        }

        OrderBy();
        if (Current.IsAny("ROWS", "RANGE", "GROUPS"))
        {
            SkipRest();
        }

        LeaveBrackets(outerLimit);
        Finish(new ClauseNode(ClauseKind.Window), start);
    }
}
