using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Cuts a <c>SELECT</c>, an <c>UPDATE</c> or a <c>DELETE</c> into its clauses, and has each read.</summary>
internal sealed class ClauseParser(SqlOutline outline, Block block)
{
    private SqlTokens Tokens => outline.Tokens;

    public Block Read(int end)
    {
        // SQL Server needs no semicolon between statements, and what follows is passed over.
        end = outline.Find(block.Start, end, place => place > block.Start && StartsStatement(place));
        var head = AfterModifiers(block.Start + 1, end);
        var clause = NextClause(head, end);
        if (block.Kind == BlockKind.Select)
        {
            new OutputParser(outline, block).Read(head, clause);
        }
        else if (block.Kind == BlockKind.Update || !Tokens[clause].Is("FROM"))
        {
            new FromParser(outline, block).Read(head, clause);
        }

        for (int next; clause < end; clause = next)
        {
            next = Tokens[clause + 1].Depth == Tokens[clause].Depth ? NextClause(clause + 1, end) : end;
            ReadClause(clause, next);
        }

        // A write may name its targets by aliases that a later FROM or USING declares.
        while (
            block is { Kind: not BlockKind.Select, Sources: [{ Alias: null, Name: { } target }, _, ..] }
            && block.Sources.Skip(1).Any(source => source.Answers(target) || IsNamed(source, target))
        )
        {
            block.Sources.RemoveAt(0);
        }

        return block;
    }

    private static bool IsNamed(Source source, string name) =>
        string.Equals(source.Name, name, StringComparison.OrdinalIgnoreCase) && source.Alias is null;

    private bool StartsStatement(int place) =>
        Tokens[place].IsAny("SELECT", "DELETE")
        || (Tokens[place].Is("UPDATE") && !Tokens[place - 1].IsAny("FOR", "KEY"))
        || (Tokens[place].IsAny("INSERT", "MERGE") && Tokens[place + 1].Is("INTO"));

    private int AfterModifiers(int at, int end)
    {
        while (at < end)
        {
            if (Tokens[at].Is("TOP") && (Tokens[at + 1].Is("(") || Tokens[at + 1].Kind is SqlTokenKind.Number or SqlTokenKind.Placeholder))
            {
                block.IsNarrowed = true;
                at = Tokens.Find(Tokens[at + 1].Is("(") ? Tokens.Closing(at + 1) + 1 : at + 2, end, place =>
                    !Tokens[place].IsAny("PERCENT", "WITH", "TIES")
                );
            }
            else if (Tokens[at].Is("ON") && Tokens[at + 1].Is("("))
            {
                new ExpressionScanner(outline, block, Clause.Other).Scan(at + 2, Tokens.Closing(at + 1));
                at = Tokens.Closing(at + 1) + 1;
            }
            else if (Keywords.Modifiers.Has(Tokens[at]) || Tokens[at].Is("OR"))
            {
                at += Tokens[at].Is("OR") ? 2 : 1;
            }
            else
            {
                break;
            }
        }

        return Math.Min(at, end);
    }

    private int NextClause(int start, int end) =>
        outline.Find(start, end, place =>
            Tokens[place].Kind == SqlTokenKind.Word && !Tokens[place - 1].IsAny("AS", "FOR", "@") && StartsClause(place)
        );

    // Many of these words can also name a column, so what follows them counts too.
    private bool StartsClause(int place)
    {
        var (word, next) = (Tokens[place], Tokens[place + 1]);
        return word.IsAny("WHERE", "HAVING", "INTO", "LIMIT", "RETURNING")
            || (word.Is("FROM") && !(Tokens[place - 1].Is("DISTINCT") && Tokens[place - 2].IsAny("IS", "NOT")))
            || (word.IsAny("GROUP", "ORDER", "CONNECT") && next.Is("BY"))
            || (word.Is("SET") && block.Kind == BlockKind.Update)
            || (word.Is("USING") && block.Kind == BlockKind.Delete && (!next.Is("(") || StatementParser.HoldsQuery(outline, place + 1)))
            || (word.Is("OUTPUT") && next.IsAny("INSERTED", "DELETED"))
            || (word.Is("FOR") && next.IsAny("UPDATE", "SHARE", "NO", "KEY", "XML", "JSON"))
            || (word.Is("WINDOW") && Tokens[place + 2].Is("AS") && Tokens[place + 3].Is("("))
            || (word.Is("OFFSET") && next.Kind is SqlTokenKind.Number or SqlTokenKind.Placeholder)
            || (word.Is("FETCH") && next.IsAny("FIRST", "NEXT"))
            || (word.Is("LOCK") && next.Is("IN"))
            || (word.Is("START") && next.Is("WITH"))
            || (word.Is("OPTION") && next.Is("("));
    }

    private void ReadClause(int start, int end)
    {
        var word = Tokens[start];
        block.IsNarrowed |= word.IsAny("LIMIT", "FETCH");
        block.IsOpen |= word.Is("CONNECT");
        if (word.IsAny("FROM", "USING"))
        {
            new FromParser(outline, block).Read(start + 1, end);
        }
        else if (word.IsAny("WHERE", "HAVING"))
        {
            block.Where ??= word.Is("WHERE") ? (start, end) : null;
            block.Conditions.Add(new ConditionClause(start + 1, end));
            new ExpressionScanner(outline, block, Clause.Condition).Scan(start + 1, end);
        }
        else if (word.IsAny("RETURNING", "OUTPUT"))
        {
            new OutputParser(outline, block).Read(start + 1, end);
        }
        else if (word.IsAny("SET", "GROUP", "ORDER"))
        {
            new ExpressionScanner(outline, block, Clause.Other).Scan(start + 1, end);

            // With no WHERE before it, text at the end of the assignments may be one.
            block.Splices.AddRange(
                word.Is("SET")
                    ? Enumerable
                        .Range(start, end - start)
                        .Where(place => outline.IsSplice(place) && !Tokens[place - 1].IsAny("SET", ",", "="))
                    : []
            );
        }
        else if (word.Is("WINDOW"))
        {
            // Each is "name AS (...)", and may start with the name of another.
            foreach (var (name, _) in Tokens.Split(start + 1, end, ",").Where(window => Tokens[window.Start + 2].Is("(")))
            {
                new ExpressionScanner(outline, block, Clause.Other).Scan(name + 3, Tokens.Closing(name + 2), isOperandDue: false);
            }
        }
        else if (word.Is("INTO") || Tokens[start + 1].IsAny("XML", "JSON"))
        {
            block.Outputs.Clear();
            block.Outputs.Add(new Output(OutputForm.Unknown, start, end));
        }
    }
}
