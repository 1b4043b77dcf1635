using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Adds a list of tables, with their joins, to a block.</summary>
internal sealed class SourceBinder(SqlOutline outline, Block block)
{
    public void Bind(FromNode from)
    {
        var firstOwn = block.Sources.Count;
        Add(from.First);
        foreach (var join in from.Joins)
        {
            var before = block.Sources.Skip(firstOwn).ToList();
            Add(join.Source);
            BindJoin(join, before, joined: [.. block.Sources.Skip(firstOwn + before.Count)]);
        }

        block.IsNarrowed |= from.Joins.Count > 0;
        new ClauseBinder(outline, block).BindAll(from.Children.OfType<SpliceNode>());
    }

    /// <summary>Adds one source, or all that a group of joins holds.</summary>
    public Source Add(SourceNode node)
    {
        var source = new Source(node) { Alias = node.Alias is { } alias ? outline.Tokens[alias].Name : null };
        source.Renamed.AddRange(node.ColumnAliases?.Select(column => column.Name.Name) ?? []);
        block.IsOpen |= node.Alias is { } place && (outline.IsSplice(place) || outline.IsGlued(place));
        switch (node)
        {
            case TableNode table:
                Name(source, table.Name);
                break;
            case DerivedTableNode derived:
                source.Query = new StatementBinder(outline).Bind(derived.Body, node.IsLateral ? block : block.Outer);
                break;
            case JoinGroupNode group when !outline.IsRaw(group.From.Start):
                Bind(group.From);
                if (source.Alias is null)
                {
                    return source;
                }

                break;
            default:
                BindFunction(source, node);
                break;
        }

        block.Sources.Add(source);
        block.IsOpen |= source is { Alias: null, Name: null, Query: null };
        return source;
    }

    private void BindFunction(Source source, SourceNode node)
    {
        if (node.Children is [CallNode { Name.IsSpliced: false } call, ..])
        {
            // Without an alias, its rows go by the function's name.
            source.Name = call.Name.Name;
            new NameBinder(outline, block, Clause.Other) { TrustsOnlyQualified = true }.Bind(call);
        }
        else if (node.Children is [SourceNode pivoted, ..])
        {
            Add(pivoted);
            block.IsOpen = true;
        }
    }

    private void Name(Source source, QualifiedName name)
    {
        var length = name.End - name.Start;
        if (length == 1 && outline.PartAt(name.Start) is EntityPart { Kind: EntityPartKind.Table or EntityPartKind.Live } part)
        {
            source.Entity = part;
            source.Name = part.Entity.Table;
            source.Schema = part.Entity.Schema;
            return;
        }

        // Nothing is known of a table in another database, of a temporary one, or of one whose name is put together.
        var isPlain = length is 1 or 3 && name.Last.IsName && !name.IsTemporary && !name.IsSpliced && !outline.IsGlued(name.End - 1);
        if (!isPlain)
        {
            return;
        }

        source.Name = name.Name;
        source.Schema = name.Qualifier?.Name;
        if (source.Schema is null)
        {
            source.Definition = block.AndOuter.SelectMany(level => level.CommonTables).FirstOrDefault(table => table.Answers(name.Name));
        }

        var mayBeCommonTable =
            source.Definition is not null || block.AndOuter.Any(level => level is { Kind: BlockKind.With, IsOpen: true });
        source.Table = mayBeCommonTable ? null : name.End - 1;
    }

    private void BindJoin(JoinNode join, List<Source> before, List<Source> joined)
    {
        if (join.Using is { } shared)
        {
            // Both sides must have these columns, and PostgreSQL lets an alias stand for them.
            new NameBinder(outline, block, Clause.Condition) { Owner = joined is [var only] ? only : null, Partners = before }.BindAll(
                shared
            );
            block.IsOpen |= !outline.Tokens[join.End - 1].Is(")");
        }
        else if (join.On is { } on)
        {
            new NameBinder(outline, block, Clause.Condition).Bind(on);

            // Spliced text at the end of a condition may go on with further joins.
            block.IsOpen |= outline.Tokens.Any(on.Start, on.End, outline.IsRaw);
        }
        else
        {
            return;
        }

        var clause = new ConditionClause(join.On?.Condition, join.Source.End, join.End);
        block.Conditions.Add(
            join.Kind switch
            {
                JoinKind.Left => clause with { Preserved = before, Optional = joined },
                JoinKind.Right => clause with { Preserved = joined, Optional = before },
                JoinKind.Full => clause with { Preserved = [.. before, .. joined] },
                _ => clause,
            }
        );
    }
}
