namespace MapperGen.Sql.Syntax;

// The operators that bind more strongly than a comparison.
internal sealed partial class SqlParser
{
    /// <summary>PostgreSQL lets users make operators of these characters.</summary>
    private const string OperatorCharacters = "+-*/<>=~!@#%^&|?";

    /// <summary>PostgreSQL's limit on the length of a name, which an operator is.</summary>
    private const int MaxOperatorLength = 63;

    /// <summary>Elsewhere, only these operators have several tokens.</summary>
    private static readonly string[] CompoundOperators = ["->>", "<=>", "!~*", "~*", "!~", "->", "<<", ">>", "&&", "=>", "!<", "!>"];

    private enum Precedence
    {
        /// <summary>Concatenation, and the operators on bits, JSON and arrays.</summary>
        Other,
        Sum,
        Product,
    }

    /// <summary>Reads an expression that has no comparison and no logic outside brackets.</summary>
    private ExpressionNode Operand() => Operation(Precedence.Other);

    private ExpressionNode Operation(Precedence precedence)
    {
        var start = _at;
        var first = OperandOf(precedence);
        var symbol = TakeOperator(precedence);
        if (symbol is null)
        {
            return first;
        }

        List<ExpressionNode> operands = [first];
        List<string> operators = [];
        while (symbol is not null)
        {
            operators.Add(symbol);
            operands.Add(OperandOf(precedence));
            symbol = TakeOperator(precedence);
        }

        return Finish(new OperationNode(operands, operators), start);
    }

    private ExpressionNode OperandOf(Precedence precedence) => precedence == Precedence.Product ? Prefix() : Operation(precedence + 1);

    private string? TakeOperator(Precedence precedence)
    {
        var (symbol, length) = PeekOperator();
        return AdvanceIf(symbol is not null && PrecedenceOf(symbol) == precedence, length) ? symbol : null;
    }

    private Precedence? PrecedenceOf(string symbol) =>
        symbol switch
        {
            "+" or "-" => Precedence.Sum,
            "*" or "/" or "%" or "^" or "div" or "mod" => Precedence.Product,
            "||" or "&&" when _isMySql => null,
            "=>" => null,
            _ when ComparisonOf(symbol) is not null => null,
            _ => Precedence.Other,
        };

    /// <summary>The operator at the position, and the number of its tokens: the lexer splits <c>-&gt;&gt;</c> into three.</summary>
    private (string? Symbol, int Length) PeekOperator()
    {
        var first = Current;
        if (first.Kind == SqlTokenKind.Word)
        {
            return PeekWordOperator();
        }

        if (!IsOperatorToken(_at))
        {
            return (null, 0);
        }

        var length = _isPostgreSql ? PostgreSqlOperatorLength() : CompoundOperatorLength();
        return (_tokens.Text(_at, _at + length), length);
    }

    private (string? Symbol, int Length) PeekWordOperator()
    {
        if (_isMySql && Current.IsAny("DIV", "MOD"))
        {
            return (Current.Text.ToLowerInvariant(), 1);
        }

        if (_isPostgreSql && At("OPERATOR", "("))
        {
            return ("operator", Math.Min(_tokens.Closing(_at + 1) + 1, _limit) - _at);
        }

        return (null, 0);
    }

    private bool IsOperatorToken(int index)
    {
        var token = _tokens[index];
        if (index >= _limit || token.Kind != SqlTokenKind.Symbol || OperatorCharacters.IndexOf(token.Source[token.Start]) < 0)
        {
            return false;
        }

        if (token.Is("@"))
        {
            // Before a word it begins a variable, or a parameter in the driver's spelling.
            return _isPostgreSql && !(IsAttached(index + 1) && _tokens[index + 1].IsName);
        }

        return _isPostgreSql || !token.IsAny("?", "#");
    }

    private int CompoundOperatorLength()
    {
        for (var length = 3; length > 1; length--)
        {
            var isOneRun = IsAttached(_at + length - 1) && IsOperatorToken(_at + length - 1);
            if (isOneRun && CompoundOperators.Contains(_tokens.Text(_at, _at + length)))
            {
                return length;
            }
        }

        return 1;
    }

    private int PostgreSqlOperatorLength()
    {
        var length = 1;
        while (length < MaxOperatorLength && IsAttached(_at + length) && IsOperatorToken(_at + length))
        {
            length++;
        }

        // PostgreSQL's own rule, by which a=-1 compares with minus one.
        var mayEndInSign = _tokens.Text(_at, _at + length).IndexOfAny(['~', '@', '#', '%', '^', '&', '|', '?']) >= 0;
        while (length > 1 && !mayEndInSign && Peek(length - 1).IsAny("+", "-"))
        {
            length--;
        }

        return length;
    }

    private ExpressionNode Prefix()
    {
        var (symbol, length) = PeekPrefix();
        if (symbol is null)
        {
            return Postfix();
        }

        if (_depth >= MaxDepth)
        {
            return TooDeep();
        }

        var start = _at;
        _at += length;
        _depth++;
        var operand = Prefix();
        _depth--;
        return Finish<ExpressionNode>(symbol is "!" or "not" ? new NotNode(operand) : new PrefixNode(symbol, operand), start);
    }

    private (string? Symbol, int Length) PeekPrefix()
    {
        if (At("NOT") || (_isMySql && At("BINARY")) || (At("PRIOR") && Peek(1).IsName && _inHierarchyClause))
        {
            return (Current.Text.ToLowerInvariant(), 1);
        }

        if (Current.Kind != SqlTokenKind.Symbol)
        {
            return (null, 0);
        }

        var (symbol, length) = PeekOperator();
        var isPrefix = symbol is "+" or "-" or "~" or "!" or "!!" or "@" or "@@" or "@-@" or "|/" or "||/" or "#";
        return isPrefix ? (symbol, length) : (null, 0);
    }

    private ExpressionNode Postfix()
    {
        var operand = Primary();
        while (SuffixOf(operand) is { } suffixed)
        {
            operand = Finish(suffixed, operand.Start);
            if (IsTooLongAChain(operand))
            {
                return Finish(new UnknownNode(), operand.Start);
            }
        }

        return operand;
    }

    /// <summary>Reads what follows <paramref name="operand"/> and belongs to it, if anything does. The caller finishes the node.</summary>
    private ExpressionNode? SuffixOf(ExpressionNode operand)
    {
        if (Take("::"))
        {
            return new CastNode(operand, Type());
        }

        if (At("["))
        {
            Subscript();
            return new ConstructNode(ConstructKind.Subscript);
        }

        if (At(".") && (Peek(1).IsName || Peek(1).Is("*")))
        {
            // T-SQL calls methods so: document.query('/a').value('.', 'int').
            _at += 2;
            if (At("("))
            {
                SkipBrackets();
            }

            return new ConstructNode(ConstructKind.Field);
        }

        if (Take("COLLATE"))
        {
            ExpectName("a collation");
            return new ConstructNode(ConstructKind.Collate);
        }

        if (Take("AT", "TIME", "ZONE"))
        {
            Primary();
            return new ConstructNode(ConstructKind.AtTimeZone);
        }

        // Oracle marks the optional side of a join with (+).
        return Take("(", "+", ")") ? new ConstructNode(ConstructKind.Other) : null;
    }

    /// <summary>Reads <c>[i]</c> or <c>[from:to]</c>, where either bound may be left out.</summary>
    private void Subscript()
    {
        var outerLimit = EnterBrackets();
        if (!At(":"))
        {
            Expression();
        }

        if (Take(":") && !AtEnd)
        {
            Expression();
        }

        LeaveBrackets(outerLimit);
    }
}
