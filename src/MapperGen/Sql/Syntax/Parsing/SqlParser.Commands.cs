namespace MapperGen.Sql.Syntax;

// The statements that are only recognised and bounded.
internal sealed partial class SqlParser
{
    private OtherStatementNode OtherStatement(int start)
    {
        var kind = KindOfStatement();
        switch (kind)
        {
            case OtherKind.Control when _isTransactSql:
                TransactSqlControl();
                break;
            case OtherKind.Control:
                Block(readsStatements: true);
                break;
            case OtherKind.Definition:
                Definition();
                break;
            case OtherKind.Truncate:
                _at++;
                TableList();
                SkipCommand();
                break;
            case OtherKind.Copy:
                Copy();
                break;
            case OtherKind.Explain:
                Explain();
                break;
            default:
                Command(kind);
                break;
        }

        return Finish(new OtherStatementNode(kind), start);
    }

    private OtherKind KindOfStatement() =>
        Current switch
        {
            _ when AtControl() => OtherKind.Control,
            var verb when SqlKeywords.Definitions.Contains(verb) => OtherKind.Definition,
            var verb when SqlKeywords.Transactions.Contains(verb) || At("PREPARE", "TRANSACTION") => OtherKind.Transaction,
            var verb when verb.Is("TRUNCATE") => OtherKind.Truncate,
            _ when At("COPY") || At("LOAD", "DATA") || At("LOAD", "XML") => OtherKind.Copy,
            var verb when verb.IsAny("CALL", "EXEC", "EXECUTE") || At("{", "CALL") => OtherKind.Call,
            var verb when verb.IsAny("EXPLAIN", "DESCRIBE", "DESC") => OtherKind.Explain,
            // MariaDB runs the statement after ANALYZE, and after SET STATEMENT ... FOR.
            _ when (At("ANALYZE") && (IsDataVerb(Peek(1)) || Peek(1).Is("FORMAT"))) || At("SET", "STATEMENT") => OtherKind.Explain,
            var verb when SqlKeywords.Commands.Contains(verb) || At("UPDATE", "STATISTICS") => OtherKind.Command,
            _ => OtherKind.Unknown,
        };

    private bool AtControl()
    {
        if (Current.IsAny("IF", "WHILE", "LOOP", "REPEAT", "FOR", "CASE"))
        {
            return true;
        }

        // Oracle's block may open with its variables. Where DECLARE is a command, it names a cursor or an @variable.
        if (At("DECLARE"))
        {
            return !_isPostgreSql && !_isMySql && !_isTransactSql && !Peek(1).IsAny("@", "GLOBAL");
        }

        var next = Peek(1);
        var opensTransaction = next.Is(";") || _at + 1 >= _limit || SqlKeywords.TransactionOptions.Contains(next);
        return At("BEGIN") && !opensTransaction && !_isPostgreSql;
    }

    private void Command(OtherKind kind)
    {
        if (kind == OtherKind.Unknown)
        {
            Expected("a statement");
        }

        if (!AtEnd)
        {
            SkipOne();
        }

        SkipCommand();
    }

    private void SkipCommand()
    {
        while (!AtStatementBoundary())
        {
            // Its ELSE and END would look like the start of a statement.
            if (_isTransactSql && At("CASE"))
            {
                Expression();
            }
            else
            {
                SkipOneOrQuery();
            }
        }
    }

    /// <summary>Reads the query of <c>CREATE VIEW ... AS</c> or <c>DECLARE ... CURSOR FOR</c>, and skips anything else.</summary>
    private void SkipOneOrQuery()
    {
        var before = _tokens[_at - 1];

        // A privilege, a rule or a policy can be about SELECT.
        var namesAction =
            before.IsAny("ON", "GRANT", "REVOKE", "DENY", ",") || (before.Is("FOR") && !_tokens[_at - 2].IsAny("CURSOR", "HOLD"));
        if ((At("SELECT") && !namesAction) || (At("WITH") && before.Is("AS")))
        {
            Statement();
            return;
        }

        SkipOne();
    }

    private void Copy()
    {
        if (Take("LOAD"))
        {
            SkipUntil(static parser => parser.At("INTO"));
        }

        AdvanceIf(!AtEnd, 1);
        Take("TABLE");
        if (!At("("))
        {
            TableName();
        }

        SkipRest();
    }

    private void Explain()
    {
        if (At("SET"))
        {
            SkipUntil(static parser => parser.At("FOR"));
            Expect("FOR");
        }
        else
        {
            _at++;
            SkipUntil(static parser => IsDataVerb(parser.Current) || parser.At("REPLACE") || parser.AtSubquery());
        }

        if (!AtEnd)
        {
            Statement();
        }
    }

    private void TableList()
    {
        Take("TABLE");
        _ = Take("IF", "EXISTS") || Take("IF", "NOT", "EXISTS");
        do
        {
            Take("ONLY");
            TableName();
        } while (Take(","));
    }

    private void Definition()
    {
        var isPrivilege = Current.IsAny("GRANT", "REVOKE", "DENY");
        var mayHaveBody = Current.IsAny("CREATE", "ALTER");
        _at++;

        // What is defined comes after any number of options: OR REPLACE, TEMPORARY, DEFINER = ...
        SkipUntil(static parser => SqlKeywords.DefinedObjects.Contains(parser.Current));
        if (mayHaveBody && Current.IsAny("FUNCTION", "PROCEDURE", "PROC", "TRIGGER", "EVENT", "PACKAGE"))
        {
            Routine();
            return;
        }

        if (Current.IsAny("TABLE", "VIEW") && !isPrivilege)
        {
            Take("VIEW");
            TableList();
        }

        while (!AtEnd && !AtStatementAfterDefinition())
        {
            SkipOneOrQuery();
        }
    }

    // Most of T-SQL's verbs also occur inside definitions: ON DELETE SET NULL, AS SELECT, DROP COLUMN.
    private bool AtStatementAfterDefinition()
    {
        var isVerb = Current.IsAny("INSERT", "UPDATE", "DELETE", "MERGE", "DECLARE", "EXEC", "EXECUTE", "CREATE", "ELSE", "END", "SELECT");
        return _isTransactSql && isVerb && !_tokens[_at - 1].IsAny("ON", "AS", "ALL", "UNION", ",");
    }

    private void Routine()
    {
        if (!_isTransactSql)
        {
            Block(readsStatements: false);
            return;
        }

        // The body reaches to the end of the batch.
        do
        {
            SkipRest();
        } while (Take(";"));
    }

    /// <summary>Reads up to the first semicolon that lies in no <c>BEGIN ... END</c> or other compound statement.</summary>
    /// <param name="readsStatements">False for the body of a routine, which does not run now.</param>
    private void Block(bool readsStatements)
    {
        var open = 0;
        var start = _at;
        var awaitsBody = At("DECLARE");
        while (_at < _limit && !(At(";") && open <= 0 && !awaitsBody))
        {
            var atStatement =
                _at == start || _tokens[_at - 1].IsAny(";", ":", "BEGIN", "ATOMIC", "THEN", "ELSE", "DO", "LOOP", "REPEAT", "ROW");
            if (readsStatements && atStatement && AtStatementInBlock())
            {
                WholeStatement();
            }
            else if (Take("END"))
            {
                open--;
                TakeAny("IF", "CASE", "LOOP", "WHILE", "REPEAT", "FOR");
            }
            else
            {
                awaitsBody &= !At("BEGIN");
                open += OpensCompound(atStatement) ? 1 : 0;
                SkipOne();
            }
        }
    }

    private bool AtStatementInBlock() => IsDataVerb(Current) || Current.IsAny("COMMIT", "ROLLBACK", "CALL", "CREATE", "ALTER", "DROP");

    private bool OpensCompound(bool atStatement)
    {
        if (_tokens[_at - 1].Is("."))
        {
            return false;
        }

        if (At("BEGIN"))
        {
            // PostgreSQL has no other blocks, so there a bare "begin" is a name.
            return !_isPostgreSql || Peek(1).Is("ATOMIC");
        }

        if (Current.IsAny("CASE", "LOOP"))
        {
            return true;
        }

        // Oracle's WHILE and FOR open with LOOP, which has counted them. IF and REPEAT are also functions.
        var isLoop = _isMySql && Current.IsAny("WHILE", "FOR", "REPEAT") && !At("REPEAT", "(");
        return atStatement && (isLoop || (At("IF") && !IsIfFunction()));
    }

    private bool IsIfFunction()
    {
        if (!Peek(1).Is("("))
        {
            return false;
        }

        // Only the function has commas in its brackets.
        var closing = _tokens.Closing(_at + 1);
        var index = _at + 2;
        while (index < closing && !_tokens[index].Is(","))
        {
            index = _tokens[index].Is("(") ? _tokens.Closing(index) + 1 : index + 1;
        }

        return index < closing;
    }

    private void TransactSqlControl()
    {
        if (Take("BEGIN"))
        {
            TakeAny("TRY", "CATCH");
            while (_at < _limit && !At("END"))
            {
                if (!Take(";"))
                {
                    WholeStatement();
                }
            }

            Expect("END");
            TakeAny("TRY", "CATCH");
            return;
        }

        _at++;
        Expression();
        WholeStatement();
        if (Take("ELSE") || Take(";", "ELSE"))
        {
            WholeStatement();
        }
    }
}
