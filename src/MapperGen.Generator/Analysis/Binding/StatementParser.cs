using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Finds the blocks of a statement.</summary>
internal sealed class StatementParser(SqlOutline outline)
{
    private SqlTokens Tokens => outline.Tokens;

    /// <summary>Whether the bracket at <paramref name="open"/> holds a query.</summary>
    public static bool HoldsQuery(SqlOutline outline, int open) =>
        outline.Tokens[open + 1].IsAny("SELECT", "WITH")
        || (
            outline.Tokens[open + 1].Is("(")
            && outline.Tokens[outline.Tokens.Closing(open + 1) + 1].IsAny(")", "UNION", "INTERSECT", "EXCEPT", "ORDER", "LIMIT")
            && HoldsQuery(outline, open + 1)
        );

    /// <summary>The block that gives the range's columns, if one can be told.</summary>
    public Block? Read(int start, int end, Block? outer)
    {
        // A wrapper's prefix, or other text that is spliced here, may define tables.
        if (Tokens.Find(start, end, place => !outline.IsSplice(place)) is var first && first > start)
        {
            (outer, start) = (outline.Add(BlockKind.With, start, outer), first);
            outer.IsOpen = true;
        }

        if (start < end && Tokens[start].Is("WITH"))
        {
            outer = outline.Add(BlockKind.With, start, outer);
            start = ReadCommonTables(outer, start + 1, end);
        }

        return start >= end ? null
            : Tokens[start].IsAny("SELECT", "(") ? ReadCompound(start, end, outer)
            : Tokens[start].IsAny("INSERT", "REPLACE") ? new InsertParser(outline, outline.Add(BlockKind.Insert, start, outer)).Read(end)
            : Tokens[start].Is("UPDATE") ? new ClauseParser(outline, outline.Add(BlockKind.Update, start, outer)).Read(end)
            : Tokens[start].Is("DELETE") ? new ClauseParser(outline, outline.Add(BlockKind.Delete, start, outer)).Read(end)
            : Tokens[start].Is("MERGE") ? ReadMerge(outline.Add(BlockKind.Merge, start, outer), end)
            : null;
    }

    private int ReadCommonTables(Block with, int start, int end)
    {
        var isRecursive = Tokens[start].Is("RECURSIVE");
        start += isRecursive ? 1 : 0;
        var verb = outline.Find(start, end, place =>
            Tokens[place - 1].Is(")")
            && !Tokens[place].IsAny(",", "AS")
            && Tokens[place].IsAny("SELECT", "INSERT", "UPDATE", "DELETE", "MERGE", "(")
        );
        var bodies = new List<(Source Table, int Open)>();
        foreach (var (first, last) in Tokens.Split(start, verb, ","))
        {
            var table = new Source(first) { Name = Tokens[first].Name };
            FromParser.ReadRenamed(Tokens, table, first + 1);
            bodies.Add(
                (
                    table,
                    outline.Find(first, last, place => Tokens[place].Is("(") && Tokens[place - 1].IsAny("AS", "MATERIALIZED")) is var open
                    && open < last
                        ? open
                        : -1
                )
            );
            with.CommonTables.Add(table);
            with.IsOpen |= !Tokens[first].IsName || outline.IsGlued(first) || open == last;
        }

        foreach (var (table, open) in bodies.Where(body => body.Open >= 0))
        {
            // Without RECURSIVE, its own name and later ones are real tables on some databases, and not on others.
            var scope = outline.Add(BlockKind.With, open, with);
            scope.CommonTables.AddRange(
                with.CommonTables.Where(other => !isRecursive && other.Start >= table.Start)
                    .Select(other => new Source(other.Start) { Name = other.Name })
            );
            table.Query = Read(open + 1, Tokens.Closing(open), scope);
        }

        return verb;
    }

    private Block? ReadCompound(int start, int end, Block? outer)
    {
        Block? leader = null;
        for (var at = start; at < end; )
        {
            var next = outline.Find(at, end, place =>
                Tokens[place].IsAny("UNION", "INTERSECT", "EXCEPT") || (Tokens[place].Is("MINUS") && Tokens[place + 1].Is("SELECT"))
            );
            var block =
                Tokens[at].Is("(") ? Read(at + 1, Tokens.Closing(at), outer)
                : Tokens[at].Is("SELECT") ? new ClauseParser(outline, outline.Add(BlockKind.Select, at, outer)).Read(next)
                : null;
            if (at == start)
            {
                leader = block;
            }

            block?.Leader = leader ?? Nameless();
            at = next + (Tokens[next + 1].IsAny("ALL", "DISTINCT") ? 2 : 1);
        }

        return leader;
    }

    private static Block Nameless() => new(BlockKind.Select, 0, outer: null) { Outputs = { new Output(OutputForm.Unknown, 0, 0) } };

    private Block ReadMerge(Block block, int end)
    {
        var target = block.Start + (Tokens[block.Start + 1].Is("INTO") ? 2 : 1);
        var source = outline.Find(block.Start, end, place => Tokens[place].Is("USING"));
        var actions = outline.Find(block.Start, end, place => Tokens[place].Is("WHEN") && Tokens[place + 1].IsAny("MATCHED", "NOT"));
        var from = new FromParser(outline, block);
        from.Read(target, Math.Min(source, actions));
        from.Read(source + 1, actions);
        new ExpressionScanner(outline, block, Clause.Condition) { TrustsOnlyQualified = true }.Scan(actions, end);
        return block;
    }
}
