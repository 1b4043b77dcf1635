using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Finds a table that is used without its filters. For a delete flag or a tenant, any condition on that column will do.</summary>
internal sealed class FilterCheck(SqlStatement statement, List<SqlOutline> outlines, FilteredTables tables)
{
    /// <summary>Hidden columns, and the full-text search, which a subquery in a table's place does not have.</summary>
    private static readonly WordSet WordsOfRealTables = new("rowid _rowid _rowid_ oid ctid xmin xmax tableoid match");

    /// <summary>The entities that the statement itself names, which count before the project's.</summary>
    private List<FilteredTable> Own =>
        field ??= [.. statement.NamedEntities.Append(statement.Entity).OfType<RowFacts>().Select(entity => tables.Of(entity))];

    private List<SqlPart> Placeholders =>
        field ??= [.. outlines.SelectMany(outline => outline.Variant.Stretches).Select(stretch => stretch.Placeholder).OfType<SqlPart>()];

    private IEnumerable<SegmentPart> Segments => Placeholders.OfType<SegmentPart>().Where(segment => segment.Kind.HasConditions());

    public IEnumerable<Problem> Run() =>
        Findings
            .InEveryVariant(
                from outline in outlines
                from block in outline.Blocks
                where block.Kind != BlockKind.Insert
                from source in block.Sources
                let table = TableOf(source)
                where table is { IsFiltered: true } && source.Entity?.Kind != EntityPartKind.Live
                select ((outline.Locate(source.Start), table.Table), Check(outline, block, source, table))
            )
            .Concat(UnseenWrapped())
            .Concat(Leaks());

    public static bool Names(SqlOutline outline, NameUse use, string column) =>
        string.Equals(outline.Tokens[use.Place].Name, column, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the name is selected under an alias that a condition tests.</summary>
    public static bool IsTestedByAlias(SqlOutline outline, Block block, NameUse use)
    {
        if (block.Outputs.Find(output => output.Form == OutputForm.Aliased && output.Node.Contains(use.Place)) is not { } renamed)
        {
            return false;
        }

        var tested = outline.Blocks.SelectMany(other => other.Uses).Where(later => later.Clause == Clause.Condition);
        return tested.Any(later => Names(outline, later, outline.NameOf(renamed)));
    }

    /// <summary>Whether the statement has something that only a real table takes: a hint after it, or a hidden column.</summary>
    private static bool NeedsRealTable(SqlOutline outline, Source source)
    {
        var table = (TableNode)source.Node;
        var plainEnd = table.Name.End;
        if (table.Alias is not null)
        {
            plainEnd += outline.Tokens[plainEnd].Is("AS") ? 2 : 1;
        }

        var hasModifiers = table.Start < table.Name.Start || table.End > plainEnd;
        return hasModifiers || outline.Tokens.Where(WordsOfRealTables.Contains).Any();
    }

    public FilteredTable? TableOf(Source source)
    {
        if (source.Entity is { } part)
        {
            return tables.Of(part.Entity);
        }

        if (source.Table is null)
        {
            return null;
        }

        return Own.Find(table => table.Is(source.Schema, source.Name)) ?? tables.Find(source.Schema, source.Name!, statement.Source);
    }

    /// <summary>Whether the place, in the block <paramref name="user"/>, has a filter that can be for the source.</summary>
    public bool IsFilterFor(SqlOutline outline, Block user, int place, Block owner, Source source, FilteredTable table) =>
        outline.PartAt(place) is EntityPart { Kind: EntityPartKind.Filter } filter
        && table.Is(filter.Entity.Schema, filter.Entity.Table)
        && MayMean(user, filter.Alias, owner, source);

    /// <summary>Where the tenant is named, and other tenants' rows get through all the same. One variant is enough for that.</summary>
    private IEnumerable<Problem> Leaks()
    {
        var leaks =
            from outline in outlines
            from block in outline.Blocks
            from source in block.Sources
            let table = TableOf(source)
            where table is { Tenant: not null } && !outline.Blocks.Exists(other => other.Splices.Exists(outline.IsRaw))
            let leak = block.Kind == BlockKind.Insert
                ? TenantUpserts.LeakOf(outline, block, table)
                : new TenantConditions(outline, this).LeakOf(block, source)
            where leak is not null && !outlines.Says("AllTenants")
            select new Problem(Rules.TenantLeak, outline.Locate(source.Table ?? source.Start), statement.Name, table.Table, leak);
        return leaks.GroupBy(problem => problem.Position).Select(same => same.First());
    }

    private Problem? Check(SqlOutline outline, Block block, Source source, FilteredTable table)
    {
        bool MayHoldFilter(Block other) =>
            other.Splices.Exists(place => outline.IsRaw(place) || IsFilterFor(outline, other, place, block, source, table));

        bool IsUsed(string column, Func<Block, NameUse, bool> counts) =>
            outline.Blocks.Exists(other => other.Uses.Exists(use => Names(outline, use, column) && Counts(other, use, counts)));

        bool Counts(Block other, NameUse use, Func<Block, NameUse, bool> counts)
        {
            var qualifier = use.Qualifier is { } place ? outline.Tokens[place].Name : null;
            return (counts(other, use) || IsTestedByAlias(outline, other, use)) && MayMean(other, qualifier, block, source);
        }

        // A write that names its own rows may well mean deleted ones, but a wrapper makes a statement look built-in.
        var wantsLive = block.Kind == BlockKind.Select || Segments.Any();
        if (outline.Blocks.Exists(MayHoldFilter) || RuleFor(table, wantsLive, IsUsed) is not { } rule)
        {
            return null;
        }

        var label = source.Alias ?? (block.Sources.Count > 1 ? source.Name : null);
        var filter = Placeholder(table, label is null ? "filter" : $"filter({label})");
        return new Problem(rule, outline.Locate(source.Table ?? source.Start), statement.Name, table.Table, filter)
        {
            Fix = FixFor(outline, block, source, table, filter),
        };
    }

    private DiagnosticDescriptor? RuleFor(FilteredTable table, bool wantsLive, Func<string, Func<Block, NameUse, bool>, bool> isUsed)
    {
        // Whoever sorts, groups or counts by the flag wants both kinds of row.
        static bool IsMoreThanListed(Block block, NameUse use) =>
            !block.Outputs.Exists(output => output.Form == OutputForm.Column && output.End - 1 == use.Place);
        if (table.Tenant is { } tenant && !isUsed(tenant, (_, use) => use.Clause == Clause.Condition) && !outlines.Says("AllTenants"))
        {
            return Rules.MissingTenant;
        }

        if (table.HasRowFilter && !outlines.Says("Unfiltered"))
        {
            return Rules.MissingRowFilter;
        }

        var lacksFlag = table.Flag is { } flag && wantsLive && !isUsed(flag, IsMoreThanListed) && !outlines.Says("IncludeDeleted");
        return lacksFlag ? Rules.MissingFilter : null;
    }

    /// <summary>Whether a filter in <paramref name="user"/> can be for the source: it is not plainly for another table.</summary>
    public bool MayMean(Block user, string? qualifier, Block owner, Source source) =>
        qualifier is not null
            ? user.Find(qualifier) is not { IsTable: true } other || other == source
            : user == owner || !user.Sources.Exists(other => TableOf(other) is { IsFiltered: true });

    /// <summary>A wrapper for a filtered entity in a statement that does not show the entity's table, as when it reads a view.</summary>
    private IEnumerable<Problem> UnseenWrapped() =>
        from table in Segments.Select(segment => tables.Of(segment.Entity)).Distinct()
        where
            table.IsFiltered
            && !Placeholders.Exists(part => part is EntityPart { Kind: EntityPartKind.Filter or EntityPartKind.Live })
            && !outlines.Exists(outline =>
                outline.Blocks.Exists(block =>
                    block.Splices.Exists(outline.IsRaw) || block.Sources.Exists(source => table.Is(source.Schema, source.Name))
                )
            )
        let rule = RuleFor(table, wantsLive: true, (column, _) =>
            outlines.Exists(outline => outline.Blocks.Exists(block => block.Uses.Exists(use => Names(outline, use, column))))
        )
        where rule is not null
        select new Problem(
            rule,
            statement.Position,
            statement.Name,
            table.Table,
            $"{Placeholder(table, "filter")}, or {Placeholder(table, "live")} for the table,"
        );

    private string Placeholder(FilteredTable table, string part) =>
        $"${{{(table.Entity == statement.Entity?.Name ? "entity" : table.Entity)}.{part}}}";

    // A query gets the filtered table where it can, which is right in an outer join too. Anything else gets a condition.
    private Fix? FixFor(SqlOutline outline, Block block, Source source, FilteredTable table, string filter)
    {
        const string Title = "Add the filter";
        if (block.Kind == BlockKind.Select && !NeedsRealTable(outline, source))
        {
            var written = outline.Tokens.Text(source.Start, (source.Table ?? source.Start) + 1);
            var alias = source.Alias is null ? " " + table.Table : "";
            return Fix.Of(Title, outline.Locate(source.Start), written, Placeholder(table, "live") + alias);
        }

        if (block is not { Where: { } where, Sources.Count: 1 } || ConditionCheck.HasOr(where))
        {
            return null;
        }

        var keyword = outline.Tokens[where.Start].Text;
        return Fix.Of(Title, outline.Locate(where.Start), keyword, $"{keyword} {filter} and");
    }
}
