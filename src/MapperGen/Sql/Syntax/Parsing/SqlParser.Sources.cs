namespace MapperGen.Sql.Syntax;

// Tables and joins.
internal sealed partial class SqlParser
{
    private FromNode From()
    {
        var start = _at;
        var first = Source();
        var joins = new List<JoinNode>();
        while (Join() is { } join)
        {
            joins.Add(join);
        }

        return Finish(new FromNode(first, joins), start);
    }

    private JoinNode? Join()
    {
        // Spliced text between two sources may be an alias, a hint or further joins.
        while (Current.IsSplice && (Peek(1).IsSplice || StartsJoin(offset: 1)))
        {
            Leaf(new SpliceNode());
        }

        if (!StartsJoin(offset: 0))
        {
            return null;
        }

        var start = _at;
        var isNatural = Take("NATURAL");
        var kind = TakeJoinKeywords();
        var isApply = _tokens[_at - 1].Is("APPLY");
        var source = Source();
        source.IsLateral |= isApply;
        var needsCondition = kind is not (JoinKind.Comma or JoinKind.Cross) && !isNatural && !isApply;
        if (needsCondition && AtNestedJoin())
        {
            source = NestedJoins(source);
        }

        var on = AtUpsert ? null : Condition("ON");
        var shared = At("USING", "(") && kind != JoinKind.Comma ? UsingColumns() : null;
        return Finish(
            new JoinNode(kind, source)
            {
                IsNatural = isNatural,
                On = on,
                Using = shared,
            },
            start
        );
    }

    private bool StartsJoin(int offset) =>
        Peek(offset).IsAny(",", "JOIN", "INNER", "LEFT", "RIGHT", "FULL", "CROSS", "NATURAL", "STRAIGHT_JOIN", "OUTER");

    // "a JOIN b JOIN c ON x ON y" joins b and c first. MySQL and SQLite let ON be left out, so there the chain is flat.
    private bool AtNestedJoin() => (_isPostgreSql || _isTransactSql) && !At(",") && StartsJoin(offset: 0) && _depth < MaxDepth;

    private JoinGroupNode NestedJoins(SourceNode first)
    {
        _depth++;
        var joins = new List<JoinNode>();
        while (!At(",") && Join() is { } join)
        {
            joins.Add(join);
        }

        _depth--;
        var from = Finish(new FromNode(first, joins), first.Start);
        return Finish(new JoinGroupNode(from), first.Start);
    }

    private JoinKind TakeJoinKeywords()
    {
        if (Take(","))
        {
            return JoinKind.Comma;
        }

        var kind = Current switch
        {
            var word when word.IsAny("LEFT", "OUTER") => JoinKind.Left,
            var word when word.Is("RIGHT") => JoinKind.Right,
            var word when word.Is("FULL") => JoinKind.Full,
            var word when word.Is("CROSS") => JoinKind.Cross,
            _ => JoinKind.Inner,
        };

        // T-SQL may say how to join: INNER HASH JOIN.
        TakeAll("INNER", "LEFT", "RIGHT", "FULL", "CROSS", "OUTER", "HASH", "LOOP", "MERGE", "REMOTE");
        if (!TakeAny("JOIN", "APPLY", "STRAIGHT_JOIN"))
        {
            Expected("JOIN");
        }

        return kind;
    }

    private List<ColumnNode> UsingColumns()
    {
        _at++;
        var columns = ColumnList();
        if (At("AS"))
        {
            Alias();
        }

        return columns;
    }

    private SourceNode Source()
    {
        var start = _at;
        if (_depth >= MaxDepth)
        {
            TooDeep();
            return Finish(new FunctionSourceNode(), start);
        }

        _depth++;
        var isLateral = Take("LATERAL");
        var source = SourceWithoutAlias();
        source.IsLateral = isLateral;
        TableModifiers();
        source.Alias = Alias();
        if (source.Alias is not null && At("("))
        {
            AliasColumns(source);
        }

        TableModifiers();
        _depth--;
        return Pivoted(Finish(source, start));
    }

    private void AliasColumns(SourceNode source)
    {
        // T-SQL's older spelling of a hint: orders o (NOLOCK).
        if (_isTransactSql && source is TableNode)
        {
            Hint(keywords: 0);
            return;
        }

        source.ColumnAliases = ColumnList();
    }

    /// <summary>Reads what a source is. The caller finishes the node.</summary>
    private SourceNode SourceWithoutAlias()
    {
        // Db2 selects from the rows that a write has made: FINAL TABLE (INSERT ...).
        var readsWrite = Current.IsAny("FINAL", "NEW", "OLD") && Peek(1).Is("TABLE") && Peek(2).Is("(");
        AdvanceIf(readsWrite, 2);
        if (At("("))
        {
            var holdsStatement = AtSubquery() || Peek(1).IsAny("INSERT", "UPDATE", "DELETE", "MERGE");
            var outerLimit = EnterBrackets();
            SourceNode inner = holdsStatement ? new DerivedTableNode(Statement()) : new JoinGroupNode(From());
            LeaveBrackets(outerLimit);
            return inner;
        }

        if (Take("ROWS", "FROM"))
        {
            InBrackets(SkipRest);
            return FunctionSource();
        }

        if (SqlKeywords.Values.Contains(Current) && !At("DEFAULT"))
        {
            Primary();
            return FunctionSource();
        }

        if (_isPostgreSql && At("ONLY", "("))
        {
            _at++;
            var limit = EnterBrackets();
            var only = TakeTableName();
            LeaveBrackets(limit);
            return only is { } table ? new TableNode(table) : new FunctionSourceNode();
        }

        var leavesOutHeirs = At("ONLY") && Peek(1).IsName && !SqlKeywords.NeverAnAlias.Contains(Peek(1));
        AdvanceIf(leavesOutHeirs && !_isMySql && !_isTransactSql, 1);
        if (TakeTableName() is not { } name)
        {
            Missing("a table");
            return new FunctionSourceNode();
        }

        if (_isTransactSql && At("(") && SqlKeywords.TableHints.Contains(Peek(1)))
        {
            Hint(keywords: 0);
        }
        else if (At("("))
        {
            Call(name);
            return FunctionSource();
        }

        // PostgreSQL's "table *" includes the tables that inherit from it, and MySQL deletes from "table.*".
        _ = Take("*") || Take(".", "*");
        return new TableNode(name);
    }

    private FunctionSourceNode FunctionSource()
    {
        Take("WITH", "ORDINALITY");

        // The columns of OPENJSON (...) WITH (...), or of a function that returns records.
        if (At("WITH", "(") || At("AS", "("))
        {
            _at++;
            SkipBrackets();
        }

        return new FunctionSourceNode();
    }

    private QualifiedName? TakeTableName()
    {
        var start = _at;
        if (_isTransactSql)
        {
            TakeAll("#", "@");
        }

        // SQLite takes a text for a name.
        if (!AtName && Current.Kind != SqlTokenKind.Text)
        {
            return null;
        }

        return new QualifiedName(_tokens, start, Name().End);
    }

    /// <summary>Reads a table that has no alias.</summary>
    private SourceNode TableName()
    {
        var start = _at;
        if (TakeTableName() is { } name)
        {
            return Finish(new TableNode(name), start);
        }

        Expected("a table");
        return Finish(new FunctionSourceNode(), start);
    }

    /// <summary>Reads the hints, partitions, samples and periods, which stand before the alias in some databases and after it in others.</summary>
    private void TableModifiers()
    {
        while (TableModifier()) { }
    }

    private bool TableModifier()
    {
        if (At("WITH", "(") || At("PARTITION", "("))
        {
            Hint(keywords: 1);
            return true;
        }

        if (Current.IsAny("USE", "FORCE", "IGNORE") && Peek(1).IsAny("INDEX", "KEY"))
        {
            _at += 2;
            TakeAll("FOR", "JOIN", "ORDER", "GROUP", "BY");
            InBrackets(SkipRest);
            return true;
        }

        if (Take("INDEXED", "BY"))
        {
            ExpectName("an index");
            return true;
        }

        if (Take("TABLESAMPLE") || AdvanceIf(At("REPEATABLE", "("), 1))
        {
            AdvanceIf(Current.IsName, 1);
            InBrackets(SkipRest);
            return true;
        }

        if (Take("FOR", "SYSTEM_TIME"))
        {
            Period();
            return true;
        }

        return Take("NOT", "INDEXED");
    }

    private void Hint(int keywords)
    {
        var start = _at;
        _at += keywords;
        SkipBrackets();
        Finish(new ClauseNode(ClauseKind.Hint), start);
    }

    /// <summary>Reads which versions of a temporal table are meant.</summary>
    private void Period()
    {
        if (Take("ALL"))
        {
            return;
        }

        TakeAll("AS", "OF", "FROM", "BETWEEN", "CONTAINED", "IN", "TIMESTAMP", "TRANSACTION");
        Operand();
        if (TakeAny("TO", "AND"))
        {
            TakeAny("TIMESTAMP", "TRANSACTION");
            Operand();
        }
    }

    /// <summary>Reads <c>PIVOT (...) alias</c>, which makes other columns of the source's.</summary>
    private SourceNode Pivoted(SourceNode source)
    {
        if (!At("PIVOT", "(") && !At("UNPIVOT", "("))
        {
            return source;
        }

        _at++;
        SkipBrackets();
        return Finish(new FunctionSourceNode { Alias = Alias() }, source.Start);
    }
}
