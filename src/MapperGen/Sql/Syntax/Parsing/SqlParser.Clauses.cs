namespace MapperGen.Sql.Syntax;

// The clauses of queries and writes. Each rule reads its clause if that comes next, and nothing otherwise.
internal sealed partial class SqlParser
{
    private bool _inHierarchyClause;

    private bool AtHierarchyClause => At("START", "WITH") || At("CONNECT", "BY");

    /// <summary>Whether a clause begins here, or the statement ends.</summary>
    private bool AtClause()
    {
        if (AtEnd || SqlKeywords.ClauseStarts.Contains(Current) || AtUpsert || AtHierarchyClause || At("WITH"))
        {
            return true;
        }

        if (_isTransactSql)
        {
            return Current.IsAny("OPTION", "OUTPUT") || SqlKeywords.TransactSqlVerbs.Contains(Current);
        }

        return false;
    }

    /// <summary>Recovers between two clauses, so that a mistake in one leaves the others understood.</summary>
    private void SkipToClause()
    {
        SkipSplices();
        SkipUnexpected("the next clause", static parser => parser.AtClause());
    }

    /// <summary>Skips spliced text and what leans on it, which may be anything: <c>order by a ${direction} nulls last</c>.</summary>
    private void SkipSplices(bool stopsAtComma = false)
    {
        if (!Current.IsSplice && !AfterSplice)
        {
            return;
        }

        while (Current.IsSplice)
        {
            Leaf(new SpliceNode());
        }

        var start = _at;
        while (!AtClause() && !(stopsAtComma && At(",")))
        {
            SkipOne();
        }

        if (_at > start)
        {
            Finish(new UnknownNode(), start);
        }
    }

    private ClauseNode? QueryTailClause() => OrderBy() ?? Limit() ?? Into() ?? ForClause() ?? Option();

    private ClauseNode? Top()
    {
        var start = _at;
        var amount = Peek(1);
        var isPlainAmount =
            amount.Kind is SqlTokenKind.Number or SqlTokenKind.Parameter || (amount.Kind == SqlTokenKind.Placeholder && !amount.IsSplice);

        // Outside T-SQL, "top" may be a column or a function.
        if (!At("TOP") || !(_isTransactSql || isPlainAmount))
        {
            return null;
        }

        _at++;
        _ = Current.IsSplice ? Leaf(new SpliceNode()) : Primary();
        Take("PERCENT");
        Take("WITH", "TIES");
        return Finish(new ClauseNode(ClauseKind.Top), start);
    }

    private ClauseNode? Into()
    {
        var start = _at;
        if (!Take("INTO"))
        {
            return null;
        }

        if (At("@") || At(":") || At("?") || Current.Kind == SqlTokenKind.Parameter)
        {
            CommaList(Primary);
        }
        else if (Current.IsAny("OUTFILE", "DUMPFILE"))
        {
            SkipUntil(static parser => parser.AtClause());
        }
        else
        {
            TakeAll("TEMP", "TEMPORARY", "UNLOGGED", "TABLE", "STRICT");
            CommaList(TableName);
        }

        return Finish(new ClauseNode(ClauseKind.Into), start);
    }

    private void Hierarchy()
    {
        while (AtHierarchyClause)
        {
            var start = _at;
            _at += 2;
            Take("NOCYCLE");
            _inHierarchyClause = true;
            Expression();
            _inHierarchyClause = false;
            Finish(new ClauseNode(ClauseKind.Hierarchy), start);
        }
    }

    private void GroupBy()
    {
        var start = _at;
        if (!Take("GROUP", "BY"))
        {
            return;
        }

        TakeAny("ALL", "DISTINCT");
        do
        {
            Take("GROUPING", "SETS");
            Expression();
            TakeAny("ASC", "DESC");
            SkipSplices(stopsAtComma: true);
        } while (Take(","));

        AdvanceIf(At("WITH", "ROLLUP") || At("WITH", "CUBE"), 2);
        Finish(new ClauseNode(ClauseKind.GroupBy), start);
    }

    private void WindowClause()
    {
        var start = _at;
        if (!Take("WINDOW"))
        {
            return;
        }

        do
        {
            ExpectName("a window");
            Expect("AS");
            Window();
        } while (Take(","));

        Finish(new ClauseNode(ClauseKind.Window), start);
    }

    private ClauseNode? OrderBy()
    {
        var start = _at;
        if (!Take("ORDER", "BY") && !Take("ORDER", "SIBLINGS", "BY"))
        {
            return null;
        }

        CommaList(OrderTerm);
        return Finish(new ClauseNode(ClauseKind.OrderBy), start);
    }

    private OrderTermNode OrderTerm()
    {
        var start = _at;
        var value = Expression();
        var isDescending = At("DESC");
        TakeAny("ASC", "DESC");
        if (Take("USING"))
        {
            _at += PeekOperator().Length;
        }

        AdvanceIf(At("NULLS", "FIRST") || At("NULLS", "LAST"), 2);
        SkipSplices(stopsAtComma: true);
        return Finish(new OrderTermNode(value, isDescending), start);
    }

    private ClauseNode? Limit()
    {
        var start = _at;
        if (Take("LIMIT"))
        {
            if (!Take("ALL"))
            {
                CommaList(Expression);
            }
        }
        else if (Take("OFFSET"))
        {
            Expression();
            TakeAny("ROW", "ROWS");
        }
        else if (Take("FETCH", "FIRST") || Take("FETCH", "NEXT"))
        {
            FetchAmount();
        }
        else
        {
            return null;
        }

        return Finish(new ClauseNode(ClauseKind.Limit), start);
    }

    private void FetchAmount()
    {
        if (!Current.IsAny("ROW", "ROWS"))
        {
            Expression();
        }

        Take("PERCENT");
        TakeAny("ROW", "ROWS");
        if (!Take("WITH", "TIES"))
        {
            Expect("ONLY");
        }
    }

    private ClauseNode? ForClause()
    {
        var start = _at;
        if (Take("FOR", "JSON") || Take("FOR", "XML") || Take("FOR", "BROWSE"))
        {
            SkipUntil(static parser => parser.AtClause());
            return Finish(new ClauseNode(ClauseKind.Format), start);
        }

        // Db2 names the isolation of a query at its end.
        var isIsolation = At("WITH") && Peek(1).IsAny("UR", "CS", "RS", "RR");
        if (Take("FOR", "READ", "ONLY") || Take("FOR", "FETCH", "ONLY") || AdvanceIf(isIsolation, 2))
        {
            var locks = _tokens[_at - 1].IsAny("RS", "RR");
            TakeAll("USE", "AND", "KEEP", "SHARE", "UPDATE", "EXCLUSIVE", "LOCKS");
            return Finish(new ClauseNode(locks ? ClauseKind.Lock : ClauseKind.Other), start);
        }

        var isLock = At("LOCK", "IN") || (At("FOR") && Peek(1).IsAny("UPDATE", "SHARE", "NO", "KEY"));
        if (!AdvanceIf(isLock, 2))
        {
            return null;
        }

        TakeAll("KEY", "UPDATE", "SHARE", "MODE");
        if (Take("OF"))
        {
            do
            {
                ExpectName("a table");
            } while (Take(","));
        }

        TakeAll("NOWAIT", "SKIP", "LOCKED");
        if (Take("WAIT"))
        {
            Primary();
        }

        return Finish(new ClauseNode(ClauseKind.Lock), start);
    }

    private ClauseNode? Option()
    {
        var start = _at;
        if (!At("OPTION", "("))
        {
            return null;
        }

        _at++;
        SkipBrackets();
        return Finish(new ClauseNode(ClauseKind.Option), start);
    }

    private ClauseNode? Returning()
    {
        var start = _at;
        if (!Take("RETURNING") && !(_isTransactSql && Take("OUTPUT")))
        {
            return null;
        }

        SelectItems();
        if (Into() is not null && At("("))
        {
            ColumnList();
        }

        return Finish(new ClauseNode(ClauseKind.Returning), start);
    }
}
