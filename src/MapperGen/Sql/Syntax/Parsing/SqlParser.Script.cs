namespace MapperGen.Sql.Syntax;

// Scripts, and which statement a word begins.
internal sealed partial class SqlParser
{
    public SqlScript Script()
    {
        var statements = new List<StatementNode>();
        while (_at < _limit)
        {
            if (!Take(";"))
            {
                statements.Add(WholeStatement());
            }
        }

        return Finish(new SqlScript(_tokens, statements, _problems) { Syntax = _syntax }, 0);
    }

    /// <summary>Reads a statement, and then whatever is left before the next one, which so becomes its last child.</summary>
    private StatementNode WholeStatement()
    {
        var statement = Statement();
        if (AtStatementBoundary())
        {
            return statement;
        }

        _orphans.RemoveAt(_orphans.Count - 1);
        _orphans.AddRange(statement.Children);
        SkipUnexpected("the end of the statement", static parser => parser.AtStatementBoundary());
        return Finish(statement, statement.Start);
    }

    private bool AtStatementBoundary() => AtEnd || (_isTransactSql && SqlKeywords.TransactSqlVerbs.Contains(Current));

    private StatementNode Statement()
    {
        var start = _at;
        if (_depth >= MaxDepth)
        {
            TooDeep();
            return Finish(new OtherStatementNode(OtherKind.Unknown), start);
        }

        _depth++;

        // Spliced text before a statement may be a WITH, a hint or another statement.
        while (Current.IsSplice && (Peek(1).IsSplice || IsDataVerb(Peek(1))))
        {
            Leaf(new SpliceNode());
        }

        var statement = DataStatement(start, With()) ?? OtherStatement(start);
        _depth--;
        return statement;
    }

    private static bool IsDataVerb(SqlToken word) => word.IsAny("SELECT", "INSERT", "UPDATE", "DELETE", "MERGE", "WITH");

    private StatementNode? DataStatement(int start, WithNode? with)
    {
        if (At("INSERT") || (At("REPLACE") && !Peek(1).Is("(")))
        {
            return Insert(start, with);
        }

        if (At("UPDATE") && !(_isTransactSql && Peek(1).Is("STATISTICS")))
        {
            return Update(start, with);
        }

        if (At("DELETE"))
        {
            return Delete(start, with);
        }

        if (At("MERGE"))
        {
            return Merge(start, with);
        }

        return with is not null || Current.IsAny("SELECT", "VALUES", "TABLE", "(") ? Query(start, with) : null;
    }
}
