using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Reads an <c>INSERT</c> or a <c>REPLACE</c>.</summary>
internal sealed class InsertParser(SqlOutline outline, Block block)
{
    private SqlTokens Tokens => outline.Tokens;

    public Block Read(int end)
    {
        var at = Tokens.Find(block.Start + 1, end, place =>
            !Keywords.Modifiers.Has(Tokens[place]) && !Tokens[place].IsAny("INTO", "OR") && !Tokens[place - 1].Is("OR")
        );
        if (at == end || Tokens[at].IsAny("TOP", "(") || Tokens[block.Start + 1].IsAny("ALL", "FIRST"))
        {
            return block;
        }

        at = new FromParser(outline, block).ReadTarget(at, end);
        at = Tokens[at].Is("WITH") && Tokens[at + 1].Is("(") ? Tokens.Closing(at + 1) + 1 : at;
        if (Tokens[at].Is("(") && !StatementParser.HoldsQuery(outline, at))
        {
            new ExpressionScanner(outline, block, Clause.Other) { Owner = block.Sources[0] }.Scan(at + 1, Tokens.Closing(at));
            at = Tokens.Closing(at) + 1;
        }

        var returning = outline.Find(at, end, place => Tokens[place].Is("RETURNING"));
        var conflict = outline.Find(at, returning, place => Tokens[place].Is("ON") && Tokens[place + 1].IsAny("DUPLICATE", "CONFLICT"));
        block.OnConflict = conflict < returning ? (conflict, returning) : null;
        ReadRows(at, conflict);
        ReadConflict(conflict, returning);
        new OutputParser(outline, block).Read(returning + 1, end);
        return block;
    }

    private void ReadRows(int start, int end)
    {
        var rows = outline.Find(start, end, place =>
            Tokens[place].IsAny("VALUES", "VALUE", "SET", "SELECT", "WITH")
            || (Tokens[place].Is("(") && StatementParser.HoldsQuery(outline, place))
        );
        if (Tokens[start].Is("OUTPUT") && !Tokens.Any(start, rows, place => Tokens[place].Is("INTO")))
        {
            new OutputParser(outline, block).Read(start + 1, Tokens[rows - 1].Is("DEFAULT") ? rows - 1 : rows);
        }

        if (rows < end && Tokens[rows].IsAny("VALUES", "VALUE", "SET"))
        {
            var next = outline.Find(rows, end, place =>
                Tokens[place].IsAny("SELECT", "UPDATE", "DELETE", "AS") || (Tokens[place].Is("INSERT") && Tokens[place + 1].Is("INTO"))
            );
            new ExpressionScanner(outline, block, Clause.Other).Scan(rows + 1, next);
            block.IsOpen |= next < end;
        }
        else
        {
            // On MySQL, what is done about a duplicate can use the query's tables.
            new StatementParser(outline).Read(rows, end, block.Outer);
            block.IsOpen = true;
        }
    }

    private void ReadConflict(int start, int end)
    {
        if (start < end && Tokens[start + 2].Is("("))
        {
            new ExpressionScanner(outline, block, Clause.Other) { Owner = block.Sources[0] }.Scan(start + 3, Tokens.Closing(start + 2));
        }

        var update = outline.Find(start, end, place => Tokens[place].Is("UPDATE"));
        new ExpressionScanner(outline, block, Clause.Other).Scan(update + 1, end);
    }
}
