using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Reads a list of tables, with their joins.</summary>
internal sealed class FromParser(SqlOutline outline, Block block)
{
    private SqlTokens Tokens => outline.Tokens;

    /// <summary>Reads <c>(a, b)</c> after an alias, if it is there, and gives the place after it.</summary>
    public static int ReadRenamed(SqlTokens tokens, Source source, int at)
    {
        if (!tokens[at].Is("("))
        {
            return at;
        }

        source.Renamed.AddRange(tokens.Split(at + 1, tokens.Closing(at), ",").Select(column => tokens[column.Start].Name));
        return tokens.Closing(at) + 1;
    }

    public void Read(int start, int end)
    {
        block.IsOpen |= start >= end;
        for (int at = start, next; at < end; at = next + 1)
        {
            next = outline.Find(at, end, place =>
                Tokens[place].IsAny(",", "JOIN", "STRAIGHT_JOIN", "APPLY") && !Tokens[place - 1].Is("FOR")
            );
            var condition = outline.Find(at, next, place => Tokens[place].IsAny("ON", "USING"));
            var rest = ReadSource(at, condition);
            block.IsNarrowed |= next < end;
            block.Splices.AddRange(Enumerable.Range(rest, Math.Max(0, condition - rest)).Where(outline.IsSplice));
            block.IsOpen |=
                Tokens.Any(rest, next, outline.IsRaw)
                || (
                    !Keywords.Hints.Has(Tokens[rest])
                    && Tokens.Any(rest, condition, place =>
                        !Keywords.JoinWords.Has(Tokens[place]) && outline.PartAt(place) is not SegmentPart
                    )
                );
            ReadCondition(at, condition, next);
            if (condition < next)
            {
                block.Conditions.Add(JoinCondition(start, at, condition, next));
            }
        }
    }

    /// <summary>Reads the table of an insert, and gives the place after it.</summary>
    public int ReadTarget(int at, int end)
    {
        var source = new Source(at);
        at = ReadName(source, at, end);
        block.Sources.Add(source);
        return ReadAlias(source, at, end);
    }

    private ConditionClause JoinCondition(int listStart, int sourceStart, int condition, int end)
    {
        // The words that begin the next join are no part of it.
        while (Keywords.JoinWords.Has(Tokens[end - 1]))
        {
            end--;
        }

        var before = block.Sources.FindAll(source => listStart <= source.Start && source.Start < sourceStart);
        var joined = block.Sources.FindAll(source => source.Start >= sourceStart);
        var side = Tokens[Tokens[sourceStart - 2].Is("OUTER") ? sourceStart - 3 : sourceStart - 2];
        var clause = new ConditionClause(condition + 1, end);
        return side.Text.ToUpperInvariant() switch
        {
            "LEFT" => clause with { Preserved = before, Optional = joined },
            "RIGHT" => clause with { Preserved = joined, Optional = before },
            "FULL" => clause with { Preserved = [.. before, .. joined] },
            _ => clause,
        };
    }

    private void ReadCondition(int sourceStart, int start, int end)
    {
        if (start < end && Tokens[start].Is("USING") && Tokens[start + 1].Is("("))
        {
            // Both sides must have these columns, and PostgreSQL lets an alias stand for them.
            var close = Tokens.Closing(start + 1);
            var (joined, before) = (
                block.Sources.Find(source => source.Start == sourceStart),
                block.Sources.FindAll(source => source.Start < sourceStart)
            );
            new ExpressionScanner(outline, block, Clause.Condition) { Owner = joined, Partners = before }.Scan(start + 2, close);
            block.IsOpen |= Tokens[close + 1].Is("AS");
            start = close;
        }

        new ExpressionScanner(outline, block, Clause.Condition).Scan(start + 1, end);
    }

    private int ReadSource(int at, int end)
    {
        var isLateral = Tokens[at].Is("LATERAL") || Tokens[at - 1].Is("APPLY");
        at += Tokens[at].IsAny("LATERAL", "ONLY") ? 1 : 0;
        var (source, isJoin) = (new Source(at), false);
        if (at >= end || (Tokens[at].Is("ROWS") && Tokens[at + 1].Is("FROM")))
        {
            block.IsOpen = true;
            return end;
        }

        if (!Tokens[at].Is("("))
        {
            at = ReadName(source, at, end);
            if (at < end && Tokens[at].Is("("))
            {
                // It is a function.
                source.Table = null;
                new ExpressionScanner(outline, block, Clause.Other) { TrustsOnlyQualified = true }.Scan(at + 1, Tokens.Closing(at));
                at = Tokens.Closing(at) + 1;
                at += Tokens[at].Is("WITH") && Tokens[at + 1].Is("ORDINALITY") ? 2 : 0;
            }
        }
        else
        {
            isJoin =
                !StatementParser.HoldsQuery(outline, at)
                && !Tokens[at + 1].IsAny("VALUES", "TABLE", "INSERT", "UPDATE", "DELETE", "MERGE")
                && !outline.IsRaw(at + 1);
            if (isJoin)
            {
                Read(at + 1, Tokens.Closing(at));
            }
            else
            {
                source.Query = new StatementParser(outline).Read(at + 1, Tokens.Closing(at), isLateral ? block : block.Outer);
            }

            at = Tokens.Closing(at) + 1;
        }

        at = ReadAlias(source, at, end);
        block.Sources.AddRange(isJoin && source.Alias is null ? [] : [source]);
        block.IsOpen |= !isJoin && source is { Alias: null, Name: null, Query: null };
        return at < end && source.Alias is not null ? ReadRenamed(Tokens, source, at) : at;
    }

    private int ReadName(Source source, int start, int end)
    {
        var at = Tokens[start].Is("[") ? Tokens.Closing(start) + 1 : start + 1;
        while (
            at < end
            && (
                Tokens[at].Is(".")
                || Tokens[at - 1].Is(".")
                || (outline.Touches(at) && !Tokens[at].IsAny("(", ")", ",") && outline.PartAt(at) is not SegmentPart)
            )
        )
        {
            at++;
        }

        if (at == start + 1 && outline.PartAt(start) is EntityPart { Kind: EntityPartKind.Table or EntityPartKind.Live } entity)
        {
            (source.Entity, source.Name, source.Schema) = (entity, entity.Entity.Table, entity.Entity.Schema);
        }
        else if (
            at - start is 1 or 3
            && !Tokens.Any(start, at, place =>
                (place - start) % 2 == 0 ? !Tokens[place].IsName || outline.IsGlued(place) : !Tokens[place].Is(".")
            )
        )
        {
            (source.Name, source.Schema) = (Tokens[at - 1].Name, at - start == 3 ? Tokens[start].Name : null);
            source.Definition = source.Schema is null
                ? block.AndOuter.SelectMany(level => level.CommonTables).FirstOrDefault(table => table.Answers(source.Name))
                : null;
            source.Table =
                source.Definition is null && !block.AndOuter.Any(level => level is { Kind: BlockKind.With, IsOpen: true }) ? at - 1 : null;
        }

        return at;
    }

    private int ReadAlias(Source source, int at, int end)
    {
        var isAnnounced = at < end && Tokens[at].Is("AS");
        var alias = Tokens[isAnnounced ? at + 1 : at];
        if (
            at >= end
            || !alias.IsName
            || (!isAnnounced && (Keywords.JoinWords.Has(alias) || Keywords.Hints.Has(alias) || Keywords.AfterTable.Has(alias)))
        )
        {
            return at;
        }

        source.Alias = alias.Name;
        return at + (isAnnounced ? 2 : 1);
    }
}
