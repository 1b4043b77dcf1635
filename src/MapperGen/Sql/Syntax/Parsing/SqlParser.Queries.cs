namespace MapperGen.Sql.Syntax;

// Queries: WITH, set operations and SELECT.
internal sealed partial class SqlParser
{
    private bool AtSubquery() => At("(") && OpensQuery(_at, MaxDepth);

    /// <summary>Tells <c>((select 1) union select 2)</c>, which is a query, from <c>((select 1) + 2)</c>, which only holds one.</summary>
    private bool OpensQuery(int bracket, int levelsLeft)
    {
        var first = _tokens[bracket + 1];
        if (!first.Is("("))
        {
            return IsQueryKeyword(bracket + 1);
        }

        var next = _tokens[_tokens.Closing(bracket + 1) + 1];
        var continuesQuery = next.IsAny(")", "UNION", "INTERSECT", "EXCEPT", "MINUS", "ORDER", "LIMIT", "OFFSET", "FETCH");
        return continuesQuery && levelsLeft > 0 && OpensQuery(bracket + 1, levelsLeft - 1);
    }

    private bool IsQueryKeyword(int index)
    {
        var word = _tokens[index];
        var next = _tokens[index + 1];

        // In MySQL's upsert, VALUES(column) is a function.
        var isValues = word.Is("VALUES") && !_inUpsert && (next.IsAny("(", "ROW") || next.IsSplice);
        return word.Is("SELECT") || isValues || (word.IsAny("WITH", "TABLE") && next.IsName);
    }

    private ExpressionNode Subquery()
    {
        if (_depth >= MaxDepth)
        {
            return TooDeep();
        }

        var start = _at;
        _depth++;
        var outerLimit = EnterBrackets();
        var query = Query(_at, With());
        LeaveBrackets(outerLimit);
        _depth--;
        return Finish(new SubqueryNode(query), start);
    }

    private WithNode? With()
    {
        var start = _at;
        if (!Take("WITH"))
        {
            return null;
        }

        var isRecursive = Take("RECURSIVE");
        var tables = new List<CommonTableNode>();
        do
        {
            if (!AtName)
            {
                Expected("the name of a common table");
                break;
            }

            tables.Add(CommonTable());
        } while (Take(","));

        return Finish(new WithNode(isRecursive, tables), start);
    }

    private CommonTableNode CommonTable()
    {
        var name = Name();
        var columns = At("(") ? ColumnList() : null;
        Expect("AS");
        TakeAll("NOT", "MATERIALIZED");
        StatementNode? body = null;
        InBrackets(() => body = Statement());
        if (Current.IsAny("SEARCH", "CYCLE"))
        {
            SearchAndCycle();
        }

        return Finish(new CommonTableNode(name, columns, body), name.Start);
    }

    // Their lists of columns have commas too, so the next common table shows by its "name AS" or "name (".
    private void SearchAndCycle() =>
        SkipUntil(static parser =>
            parser.Current.IsAny("SELECT", "INSERT", "UPDATE", "DELETE", "MERGE", "(")
            || (parser.At(",") && parser.Peek(2).IsAny("AS", "("))
        );

    private QueryNode Query(int start, WithNode? with)
    {
        var body = QueryBody();
        var tail = new List<ClauseNode>();
        while (NextClause(QueryTailClause) is { } clause)
        {
            tail.Add(clause);
        }

        return Finish(
            new QueryNode
            {
                With = with,
                Body = body,
                Tail = tail,
            },
            start
        );
    }

    /// <summary>Reads the next clause that <paramref name="read"/> knows, past any spliced text before it.</summary>
    private ClauseNode? NextClause(Func<ClauseNode?> read)
    {
        SkipSplices();
        return read();
    }

    private SqlNode QueryBody()
    {
        var start = _at;
        List<SqlNode> terms = [QueryTerm()];
        while (TakeAny("UNION", "INTERSECT", "EXCEPT", "MINUS"))
        {
            TakeAny("ALL", "DISTINCT");
            terms.Add(QueryTerm());
        }

        return terms.Count == 1 ? terms[0] : Finish(new SetOperationNode(terms), start);
    }

    private SqlNode QueryTerm()
    {
        var start = _at;
        if (At("SELECT"))
        {
            return Select();
        }

        if (At("("))
        {
            return Subquery();
        }

        if (Current.IsAny("VALUES", "VALUE"))
        {
            return Values();
        }

        if (At("TABLE") && Peek(1).IsName)
        {
            _at++;
            var table = Finish(new TableNode(Name()), start + 1);
            return Finish(new TableQueryNode(table), start);
        }

        return Current.IsSplice ? Leaf(new SpliceNode()) : Missing("SELECT");
    }

    private ValuesNode Values()
    {
        var start = _at;
        _at++;
        return Finish(new ValuesNode(CommaList(Row)), start);
    }

    private ExpressionNode Row()
    {
        Take("ROW");

        // Db2 lets a row of one value go without brackets.
        return At("(") ? Brackets() : Expression();
    }

    private SelectNode Select()
    {
        var start = _at;
        _at++;
        var isDistinct = SelectOptions();
        var distinctOn = isDistinct && Take("ON") ? SymbolValue() : null;
        var top = Top();
        var itemsStart = _at;

        // PostgreSQL can select no columns at all.
        var hasItems = !_isPostgreSql || !(AtEnd || Current.IsAny("FROM", "WHERE", "UNION"));
        var items = hasItems ? SelectItems() : [];
        Into();
        SkipToClause();
        var from = Take("FROM") ? From() : null;
        SkipToClause();
        var where = Condition("WHERE");
        Hierarchy();
        SkipToClause();
        GroupBy();
        SkipToClause();
        var having = Condition("HAVING");
        WindowClause();
        SkipToClause();
        var select = new SelectNode
        {
            IsDistinct = isDistinct,
            DistinctOn = distinctOn,
            Top = top,
            ItemsStart = itemsStart,
            Items = items,
            From = from,
            Where = where,
            Having = having,
        };
        return Finish(select, start);
    }

    /// <summary>Reads the words between <c>SELECT</c> and its items, and tells whether <c>DISTINCT</c> is among them.</summary>
    private bool SelectOptions()
    {
        var isDistinct = false;
        while (Current.IsAny("ALL", "DISTINCT") || (_isMySql && SqlKeywords.MySqlSelectOptions.Contains(Current)))
        {
            isDistinct |= Current.IsAny("DISTINCT", "DISTINCTROW");
            _at++;
        }

        return isDistinct;
    }

    private List<SelectItemNode> SelectItems()
    {
        var items = new List<SelectItemNode>();
        do
        {
            items.Add(SelectItem());
            SkipSplices(stopsAtComma: true);
        } while (Take(","));

        return items;
    }

    private SelectItemNode SelectItem()
    {
        var start = _at;
        var aliasComesFirst = _isTransactSql && (Current.IsName || Current.Kind == SqlTokenKind.Text) && Peek(1).Is("=");
        if (AdvanceIf(aliasComesFirst, 2))
        {
            return Finish(new SelectItemNode(Expression(), alias: start), start);
        }

        // A star has no operators, and "* FROM" must not be read as a product.
        var value = At("*") ? Leaf(new StarNode(table: null)) : Expression();
        return Finish(new SelectItemNode(value, value is StarNode ? null : Alias()), start);
    }
}
