namespace MapperGen.Sql.Syntax;

/// <summary>
/// Builds the syntax tree by recursive descent. It reads the union of the databases' grammars, and asks which database it
/// is only where the same text means different things. It never goes back, so its time is linear in the text.
/// <para>This file holds what all rules share: the position, the building of nodes, and the recovery from errors.</para>
/// </summary>
internal sealed partial class SqlParser
{
    /// <summary>How deep brackets, subqueries and chains of operators may nest. What lies deeper is not understood.</summary>
    /// <remarks>At this depth, even a debug build needs less than half of the smallest stack that .NET gives a thread.</remarks>
    public const int MaxDepth = 100;

    private readonly SqlTokens _tokens;
    private readonly SqlSyntax _syntax;
    private readonly bool _isPostgreSql;
    private readonly bool _isMySql;
    private readonly bool _isSqlite;
    private readonly bool _isTransactSql;
    private readonly List<SqlProblem> _problems = [];

    /// <summary>The finished nodes that have no parent yet, in the order of the text.</summary>
    private readonly List<SqlNode> _orphans = [];

    private int _at;

    /// <summary>Where the brackets around the position close. No rule reads beyond it.</summary>
    private int _limit;
    private int _depth;

    public SqlParser(SqlTokens tokens, SqlSyntax syntax)
    {
        _tokens = tokens;
        _syntax = syntax;
        _limit = tokens.Count;
        _isPostgreSql = (syntax & SqlSyntax.PostgreSqlGrammar) != 0;
        _isMySql = (syntax & SqlSyntax.MySqlGrammar) != 0;
        _isSqlite = (syntax & SqlSyntax.SqliteGrammar) != 0;
        _isTransactSql = (syntax & SqlSyntax.TransactSqlGrammar) != 0;
    }

    private SqlToken Current => Peek(0);

    private bool AtEnd => _at >= _limit || _tokens[_at].Is(";");

    private bool AfterSplice => _tokens[_at - 1].IsSplice;

    private SqlToken Peek(int offset) => _at + offset < _limit ? _tokens[_at + offset] : _tokens[_tokens.Count];

    /// <summary>Whether the token at <paramref name="index"/> follows the one before it with nothing in between.</summary>
    private bool IsAttached(int index) => index > 0 && index < _limit && _tokens[index - 1].End == _tokens[index].Start;

    private bool At(string word) => Current.Is(word);

    private bool At(string first, string second) => Current.Is(first) && Peek(1).Is(second);

    /// <summary>Moves past the word if it comes next.</summary>
    private bool Take(string word) => AdvanceIf(At(word), 1);

    private bool Take(string first, string second) => AdvanceIf(At(first, second), 2);

    private bool Take(string first, string second, string third) => AdvanceIf(At(first, second) && Peek(2).Is(third), 3);

    private bool TakeAny(params ReadOnlySpan<string> words) => AdvanceIf(Current.IsAny(words), 1);

    /// <summary>Moves past any number of the words, in any order.</summary>
    private void TakeAll(params ReadOnlySpan<string> words)
    {
        while (Current.IsAny(words))
        {
            _at++;
        }
    }

    private bool AdvanceIf(bool condition, int count)
    {
        if (condition)
        {
            _at += count;
        }

        return condition;
    }

    private void Expect(string word)
    {
        if (!Take(word))
        {
            Expected(word);
        }
    }

    /// <summary>Ends a node at the position. The nodes finished since <paramref name="start"/> become its children.</summary>
    private T Finish<T>(T node, int start)
        where T : SqlNode
    {
        var first = _orphans.Count;
        while (first > 0 && _orphans[first - 1].Start >= start)
        {
            first--;
        }

        var count = _orphans.Count - first;
        SqlNode[] children = count == 0 ? [] : new SqlNode[count];
        _orphans.CopyTo(first, children, 0, count);
        _orphans.RemoveRange(first, count);
        node.Place(start, _at, children);
        _orphans.Add(node);
        return node;
    }

    /// <summary>Makes a node of the next <paramref name="count"/> tokens.</summary>
    private T Leaf<T>(T node, int count = 1)
        where T : SqlNode
    {
        _at += count;
        return Finish(node, _at - count);
    }

    private List<T> CommaList<T>(Func<T> item)
    {
        var items = new List<T>();
        do
        {
            items.Add(item());
        } while (Take(","));

        return items;
    }

    /// <summary>
    /// Moves into the brackets that open at the position, and gives what <see cref="LeaveBrackets"/> needs.
    /// An error inside them cannot reach the text after them.
    /// </summary>
    private int EnterBrackets()
    {
        var outerLimit = _limit;
        _limit = Math.Min(_tokens.Closing(_at), outerLimit);
        _at++;
        return outerLimit;
    }

    private void LeaveBrackets(int outerLimit)
    {
        while (_at < _limit)
        {
            SkipUnexpected("a closing bracket", static _ => false);
            Take(";");
        }

        _limit = outerLimit;
        if (!TakeAny(")", "]"))
        {
            Expected("a closing bracket");
        }
    }

    /// <summary>Reads <paramref name="content"/> between brackets, or reports that none open here.</summary>
    private void InBrackets(Action content)
    {
        if (!At("("))
        {
            Expected("an opening bracket");
            return;
        }

        var outerLimit = EnterBrackets();
        content();
        LeaveBrackets(outerLimit);
    }

    private void Expected(string what)
    {
        // Spliced text may hold whatever is missing beside it.
        if (AfterSplice || Current.IsSplice)
        {
            return;
        }

        Report(new SqlProblem(_at, $"Expected {what}, but found {Describe(_tokens[_at])}."));
    }

    private void Report(SqlProblem problem)
    {
        // One mistake makes every enclosing rule stumble at the same token.
        var isRepeated = _problems.Count > 0 && _problems[^1].Token == problem.Token;
        if (!isRepeated || problem.IsTooDeep)
        {
            _problems.Add(problem);
        }
    }

    // A literal may be a secret, so a message never quotes one.
    private static string Describe(SqlToken token) =>
        token.Kind switch
        {
            _ when token.Start == token.End => "the end of the text",
            SqlTokenKind.Word or SqlTokenKind.Symbol => $"'{token.Text}'",
            SqlTokenKind.QuotedName => "a quoted name",
            SqlTokenKind.Unclosed => "a quote or a comment that is not closed",
            _ => "a value",
        };

    /// <summary>A node of no tokens, for something that must be there and is not.</summary>
    private UnknownNode Missing(string what)
    {
        Expected(what);
        return Finish(new UnknownNode(), _at);
    }

    /// <summary>Gives up on the rest of the brackets, or of the statement.</summary>
    private UnknownNode TooDeep()
    {
        Report(new SqlProblem(_at, $"The SQL nests more than {MaxDepth} levels deep.", IsTooDeep: true));
        var start = _at;
        while (!AtEnd)
        {
            _at = At("(") ? Math.Min(_tokens.Closing(_at) + 1, _limit) : _at + 1;
        }

        return Finish(new UnknownNode(), start);
    }

    /// <summary>Skips to where <paramref name="canResume"/> holds, and reports the tokens on the way as not understood.</summary>
    private void SkipUnexpected(string expected, Func<SqlParser, bool> canResume)
    {
        if (_at < _limit && !canResume(this))
        {
            Expected(expected);
            var start = _at;
            SkipUntil(canResume);
            Finish(new UnknownNode(), start);
        }
    }

    /// <summary>Skips tokens whose grammar does not matter. The values and the subqueries among them still become nodes.</summary>
    private void SkipUntil(Func<SqlParser, bool> stop)
    {
        while (!AtEnd && !stop(this))
        {
            SkipOne();
        }
    }

    /// <summary>Skips one token, or a pair of brackets with all that is in it.</summary>
    private void SkipOne()
    {
        var start = _at;
        if (AtSubquery())
        {
            Subquery();
        }
        else if (Current.IsAny("(", "["))
        {
            SkipBrackets();
        }
        else if (Current.IsSplice)
        {
            Leaf(new SpliceNode());
        }
        else if (AtValueOrVariable())
        {
            Primary();
        }
        else if (AtSkippedCall())
        {
            // It may as well be a keyword or a type. To take it for a call is the safe mistake.
            var name = Name();
            SkipBrackets();
            Finish(new CallNode(name, arguments: [], hasWindow: false), start);
        }
        else
        {
            if (Current.Kind == SqlTokenKind.Unclosed)
            {
                Expected("the end of the statement");
            }

            _at++;
        }
    }

    private bool AtValueOrVariable()
    {
        if (Current.Kind is SqlTokenKind.Parameter or SqlTokenKind.Placeholder || (At("?") && !_isPostgreSql))
        {
            return true;
        }

        // MySQL's user@host is no variable.
        var followsName = IsAttached(_at) && (_tokens[_at - 1].IsName || _tokens[_at - 1].Kind == SqlTokenKind.Text);
        var isVariable = At("@") && !followsName && (Peek(1).IsName || At("@", "@"));
        return IsAttached(_at + 1) && (isVariable || (At("$") && Peek(1).Kind == SqlTokenKind.Number));
    }

    private bool AtSkippedCall()
    {
        var bracket = Peek(1).Is(".") && Peek(2).IsName ? 3 : 1;
        var isKeyword = SqlKeywords.NeverAnAlias.Contains(Current) || Current.IsAny("BEGIN", "CASE", "IF", "WHILE");
        return Current.IsName && Peek(bracket).Is("(") && !isKeyword && !OpensQuery(_at + bracket, MaxDepth);
    }

    private void SkipBrackets()
    {
        if (_depth >= MaxDepth)
        {
            TooDeep();
            return;
        }

        _depth++;
        var outerLimit = EnterBrackets();
        do
        {
            SkipRest();
        } while (Take(";"));

        LeaveBrackets(outerLimit);
        _depth--;
    }

    private void SkipRest() => SkipUntil(static _ => false);
}
