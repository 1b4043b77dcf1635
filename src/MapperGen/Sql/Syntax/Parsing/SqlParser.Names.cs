namespace MapperGen.Sql.Syntax;

// Names, aliases and types.
internal sealed partial class SqlParser
{
    private bool AtName => Current.IsSplice || (Current.IsName && !SqlKeywords.NeverAName.Contains(Current));

    /// <summary>Reads a name and the parts after its dots. It stops before <c>.*</c>.</summary>
    private QualifiedName Name()
    {
        var start = _at;
        NamePart();
        while (At("."))
        {
            // T-SQL's database..table leaves the schema out.
            var dots = Peek(1).Is(".") ? 2 : 1;
            if (!Peek(dots).IsName && !Peek(dots).IsSplice)
            {
                break;
            }

            _at += dots;
            NamePart();
        }

        return new QualifiedName(_tokens, start, _at);
    }

    // One part may be several tokens: orders_${year}_old.
    private void NamePart()
    {
        _at++;
        while (IsAttached(_at) && (Current.IsSplice || (AfterSplice && Current.Kind is SqlTokenKind.Word or SqlTokenKind.Number)))
        {
            _at++;
        }
    }

    private void ExpectName(string what)
    {
        if (Current.IsName || Current.IsSplice || Current.Kind == SqlTokenKind.Text)
        {
            Name();
            return;
        }

        Expected(what);
    }

    /// <summary>Reads an alias if one comes next, and gives the index of its token.</summary>
    private int? Alias()
    {
        var isExplicit = Take("AS");
        var isName = Current.IsName || Current.Kind == SqlTokenKind.Text;
        if (isExplicit ? isName || Current.IsSplice : isName && CanBeBareAlias())
        {
            NamePart();
            return _at - 1;
        }

        if (isExplicit)
        {
            Expected("an alias");
        }

        return null;
    }

    private bool CanBeBareAlias()
    {
        var beginsMinus = At("MINUS") && Peek(1).IsAny("SELECT", "ALL", "(");
        if (SqlKeywords.NeverAName.Contains(Current) || beginsMinus || At("LOCK", "IN") || AtHierarchyClause)
        {
            return false;
        }

        if (_isTransactSql)
        {
            return !SqlKeywords.NeverAnAlias.Contains(Current)
                && !SqlKeywords.NeverAnAliasInTransactSql.Contains(Current)
                && !SqlKeywords.TransactSqlVerbs.Contains(Current);
        }

        return !SqlKeywords.NeverAnAlias.Contains(Current) || EndsAlias(offset: 1);
    }

    private bool EndsAlias(int offset) =>
        _at + offset >= _limit || Peek(offset).IsAny(",", ";") || SqlKeywords.AfterAlias.Contains(Peek(offset));

    /// <summary>Reads <c>(a, b)</c>.</summary>
    private List<ColumnNode> ColumnList()
    {
        var columns = new List<ColumnNode>();
        InBrackets(() =>
        {
            while (!AtEnd)
            {
                var start = _at;
                if (Current.IsName || Current.IsSplice || Current.Kind == SqlTokenKind.Text)
                {
                    columns.Add(Finish(new ColumnNode(Name()), start));
                }
                else
                {
                    Expected("a column");
                }

                // A type, a subscript or a collation may follow the name.
                SkipUntil(static parser => parser.At(","));
                if (Take(",") && AtEnd)
                {
                    Expected("a column");
                }
            }
        });
        return columns;
    }

    /// <summary>Reads a type where only the grammar of types can tell its end, as after <c>::</c>.</summary>
    private TypeNode Type()
    {
        var start = _at;
        ExpectName("a type");
        TakeAll("PRECISION", "VARYING");
        if (_tokens[start].Is("INTERVAL"))
        {
            IntervalUnits();
        }

        if (At("("))
        {
            SkipBrackets();
        }

        if (Current.IsAny("WITH", "WITHOUT") && Peek(1).Is("TIME") && Peek(2).Is("ZONE"))
        {
            _at += 3;
        }

        Take("ARRAY");
        while (At("["))
        {
            SkipBrackets();
        }

        return Finish(new TypeNode(), start);
    }

    /// <summary>Reads a type that a comma or a bracket ends, as in <c>cast(a as unsigned integer)</c>.</summary>
    private TypeNode TypeArgument()
    {
        var start = _at;
        ExpectName("a type");
        SkipUntil(static parser => parser.At(","));
        return Finish(new TypeNode(), start);
    }

    /// <summary>Reads <c>DAY</c> or <c>DAY TO SECOND</c>, if it comes next.</summary>
    private void IntervalUnits()
    {
        while (SqlKeywords.IntervalUnits.Contains(Current))
        {
            _at++;
            if (At("("))
            {
                SkipBrackets();
            }

            if (!Take("TO"))
            {
                return;
            }
        }
    }
}
