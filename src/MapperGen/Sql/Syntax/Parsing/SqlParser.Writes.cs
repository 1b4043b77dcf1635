namespace MapperGen.Sql.Syntax;

// INSERT, UPDATE, DELETE and MERGE.
internal sealed partial class SqlParser
{
    private bool _inUpsert;

    private bool AtUpsert => At("ON", "CONFLICT") || At("ON", "DUPLICATE");

    /// <summary>Reads a write's verb with the words that modify it, and tells whether it replaces rows.</summary>
    private bool VerbAndOptions()
    {
        var replaces = At("REPLACE");
        _at++;
        if (Take("OR"))
        {
            // SQLite's way to resolve a conflict.
            replaces = At("REPLACE");
            TakeAny("REPLACE", "IGNORE", "ABORT", "FAIL", "ROLLBACK");
        }

        if (!_isPostgreSql && !_isTransactSql)
        {
            TakeAll("LOW_PRIORITY", "HIGH_PRIORITY", "DELAYED", "QUICK", "IGNORE");
        }

        Top();
        return replaces;
    }

    private InsertNode Insert(int start, WithNode? with)
    {
        var verb = _at;
        var replaces = VerbAndOptions();
        Take("INTO");
        var target = InsertTarget();
        var columns = At("(") && !AtSubquery() ? ColumnList() : null;
        Take("OVERRIDING", "SYSTEM", "VALUE");
        Take("OVERRIDING", "USER", "VALUE");
        Outputs();
        var assignments = Take("SET") ? Assignments() : null;
        var rows = assignments is null ? InsertedRows() : null;
        var rowAlias = At("AS") ? Alias() : null;
        if (rowAlias is not null && At("("))
        {
            ColumnList();
        }

        var upserts = new List<UpsertNode>();
        while (AtUpsert)
        {
            upserts.Add(Upsert());
        }

        WriteTail();
        var insert = new InsertNode
        {
            With = with,
            Verb = verb,
            Replaces = replaces,
            Target = target,
            Columns = columns,
            Rows = rows,
            Assignments = assignments ?? [],
            RowAlias = rowAlias,
            Upserts = upserts,
        };
        return Finish(insert, start);
    }

    // Not a Source, to which "table (a, b)" is the call of a function.
    private SourceNode InsertTarget()
    {
        var start = _at;
        if (TakeTableName() is not { } name)
        {
            Expected("a table");
            return Finish(new FunctionSourceNode(), start);
        }

        var table = new TableNode(name);
        TableModifiers();
        var hasBareAlias = Current.IsName && Peek(1).Is("(") && !At("VALUE") && CanBeBareAlias();
        table.Alias = At("AS") || hasBareAlias ? Alias() : null;
        return Finish(table, start);
    }

    private QueryNode? InsertedRows()
    {
        // Spliced text may be the list of columns.
        while (Current.IsSplice && Peek(1).IsAny("VALUES", "SELECT"))
        {
            Leaf(new SpliceNode());
        }

        if (Take("DEFAULT", "VALUES"))
        {
            return null;
        }

        if (_isTransactSql && Current.IsAny("EXEC", "EXECUTE"))
        {
            Statement();
            return null;
        }

        return Query(_at, With());
    }

    private UpsertNode Upsert()
    {
        var start = _at;
        var isMySqlForm = At("ON", "DUPLICATE");
        _at += 2;
        if (isMySqlForm)
        {
            Expect("KEY");
            Expect("UPDATE");
            _inUpsert = true;
            var assignments = Assignments();
            _inUpsert = false;
            return Finish(new UpsertNode { Assignments = assignments }, start);
        }

        var key = ConflictTarget();
        Expect("DO");
        if (Take("NOTHING"))
        {
            return Finish(new UpsertNode { Key = key }, start);
        }

        Expect("UPDATE");
        Expect("SET");
        return Finish(
            new UpsertNode
            {
                Key = key,
                Assignments = Assignments(),
                Where = Condition("WHERE"),
            },
            start
        );
    }

    private List<ExpressionNode> ConflictTarget()
    {
        var key = new List<ExpressionNode>();
        if (Take("ON", "CONSTRAINT"))
        {
            ExpectName("a constraint");
        }
        else if (At("("))
        {
            InBrackets(() => key = CommaList(IndexElement));

            // The condition of a partial index.
            Condition("WHERE");
        }

        return key;
    }

    private ExpressionNode IndexElement()
    {
        var element = Expression();

        // An operator class or a direction.
        SkipUntil(static parser => parser.At(","));
        return element;
    }

    private List<AssignmentNode> Assignments() => CommaList(Assignment);

    private AssignmentNode Assignment()
    {
        var start = _at;

        // A column here may have any name, even "default" or MySQL's "text in double quotes".
        var target = AtName && !Peek(1).Is("[") ? NamedValue() : Postfix();

        // T-SQL has += and its kin, and MySQL has :=.
        var isCompound = Current.IsAny("+", "-", "*", "/", "%", "&", "|", "^", ":") && Peek(1).Is("=");
        AdvanceIf(isCompound, 1);
        ExpressionNode? value = null;
        if (TakeAny("=", "=="))
        {
            value = Expression();
        }
        else if (target is not CallNode)
        {
            Expected("=");
        }

        var assignment = Finish(new AssignmentNode(target, value), start);
        SkipSplices(stopsAtComma: true);
        return assignment;
    }

    private UpdateNode Update(int start, WithNode? with)
    {
        var verb = _at;
        VerbAndOptions();
        var target = From();
        Expect("SET");
        var assignments = Assignments();
        Outputs();
        SkipToClause();
        var from = Take("FROM") ? From() : null;
        SkipToClause();
        var where = Condition("WHERE");
        WriteTail();
        var update = new UpdateNode
        {
            With = with,
            Verb = verb,
            Target = target,
            Assignments = assignments,
            From = from,
            Where = where,
        };
        return Finish(update, start);
    }

    private DeleteNode Delete(int start, WithNode? with)
    {
        var verb = _at;
        VerbAndOptions();
        Take("FROM");
        var target = From();
        Outputs();
        var from = TakeAny("FROM", "USING") ? From() : null;
        SkipToClause();
        var where = Condition("WHERE");
        WriteTail();
        return Finish(
            new DeleteNode
            {
                With = with,
                Verb = verb,
                Target = target,
                From = from,
                Where = where,
            },
            start
        );
    }

    /// <summary>Reads T-SQL's <c>OUTPUT</c> clauses: one may fill a table, and another return rows.</summary>
    private void Outputs()
    {
        while (_isTransactSql && At("OUTPUT"))
        {
            Returning();
        }
    }

    private void WriteTail()
    {
        while (NextClause(WriteTailClause) is not null) { }
    }

    private ClauseNode? WriteTailClause() => Returning() ?? OrderBy() ?? Limit() ?? Option();

    private MergeNode Merge(int start, WithNode? with)
    {
        var verb = _at;
        VerbAndOptions();
        Take("INTO");
        var target = Source();
        Expect("USING");
        var source = From();
        var on = Condition("ON");
        var actions = new List<MergeActionNode>();
        while (At("WHEN"))
        {
            actions.Add(MergeAction());
        }

        if (on is null || actions.Count == 0)
        {
            Expected(on is null ? "ON" : "WHEN");
        }

        WriteTail();
        var merge = new MergeNode
        {
            With = with,
            Verb = verb,
            Target = target,
            Source = source,
            On = on,
            Actions = actions,
        };
        return Finish(merge, start);
    }

    private MergeActionNode MergeAction()
    {
        var start = _at;
        _at++;
        var match = Take("NOT") ? MergeMatch.NotMatchedByTarget : MergeMatch.Matched;
        Expect("MATCHED");
        Take("BY", "TARGET");
        if (Take("BY", "SOURCE"))
        {
            match = MergeMatch.NotMatchedBySource;
        }

        var action = new MergeActionNode { Match = match, Condition = Take("AND") ? Expression() : null };
        Expect("THEN");
        if (Take("UPDATE", "SET"))
        {
            action.Verb = MergeVerb.Update;
            action.Assignments = Assignments();
        }
        else if (Take("INSERT"))
        {
            MergeInsert(action);
        }
        else if (Take("DELETE"))
        {
            action.Verb = MergeVerb.Delete;
        }
        else if (!Take("DO", "NOTHING"))
        {
            Expected("UPDATE, INSERT or DELETE");
        }

        // Oracle puts the action's condition at its end.
        Condition("WHERE");
        return Finish(action, start);
    }

    private void MergeInsert(MergeActionNode action)
    {
        action.Verb = MergeVerb.Insert;
        action.Columns = At("(") ? ColumnList() : null;
        Take("OVERRIDING", "SYSTEM", "VALUE");
        Take("OVERRIDING", "USER", "VALUE");
        if (At("VALUES"))
        {
            action.Values = Values();
        }
        else if (!Take("DEFAULT", "VALUES"))
        {
            Expected("VALUES");
        }
    }
}
