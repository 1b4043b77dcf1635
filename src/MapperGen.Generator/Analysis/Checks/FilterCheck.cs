using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Finds a table that is used without its filters. For a delete flag or a tenant, any condition on that column will do.</summary>
internal sealed class FilterCheck(SqlStatement statement, List<SqlOutline> outlines, FilteredTables tables)
{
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

    public static bool IsTestedByAlias(SqlOutline outline, Block block, NameUse use) =>
        block.Outputs.Find(output => output.Form == OutputForm.Aliased && output.Start <= use.Place && use.Place < output.End)
            is { } renamed
        && outline.Blocks.Exists(other =>
            other.Uses.Exists(later => later.Clause == Clause.Condition && Names(outline, later, outline.NameOf(renamed)))
        );

    /// <summary>Whether the statement has something that only a real table takes: a hint after it, or a hidden column.</summary>
    private static bool NeedsRealTable(SqlOutline outline, Source source)
    {
        var (tokens, name) = (outline.Tokens, source.Table ?? source.Start);
        var next = tokens[
            name
                + (
                    source.Alias is null ? 1
                    : tokens[name + 1].Is("AS") ? 3
                    : 2
                )
        ];
        return Keywords.Hints.Has(next)
            || next.IsAny("TABLESAMPLE", "PARTITION")
            || tokens[source.Start - 1].Is("ONLY")
            || tokens.Any(0, tokens.Count, place =>
                tokens[place].IsAny("ROWID", "_ROWID", "_ROWID_", "OID", "CTID", "XMIN", "XMAX", "TABLEOID", "MATCH")
            );
    }

    public FilteredTable? TableOf(Source source) =>
        source.Entity is { } part ? tables.Of(part.Entity)
        : source.Table is null ? null
        : Own.Find(table => table.Is(source.Schema, source.Name)) ?? tables.Find(source.Schema, source.Name!, statement.Source);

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
        if (
            outline.Blocks.Exists(other =>
                other.Splices.Exists(place => outline.IsRaw(place) || IsFilterFor(outline, other, place, block, source, table))
            )
        )
        {
            return null;
        }

        // A write that names its own rows may well mean deleted ones, but a wrapper makes a statement look built-in.
        var wantsLive = block.Kind == BlockKind.Select || Segments.Any();
        var rule = RuleFor(table, wantsLive, (column, counts) =>
            outline.Blocks.Exists(other =>
                other.Uses.Exists(use =>
                    Names(outline, use, column)
                    && (counts(other, use) || IsTestedByAlias(outline, other, use))
                    && MayMean(other, use.Qualifier is { } qualifier ? outline.Tokens[qualifier].Name : null, block, source)
                )
            )
        );
        var label = source.Alias ?? (block.Sources.Count > 1 ? source.Name : null);
        var filter = Placeholder(table, label is null ? "filter" : $"filter({label})");
        return rule is null
            ? null
            : new Problem(rule, outline.Locate(source.Table ?? source.Start), statement.Name, table.Table, filter)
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
        var first = outline.Tokens[source.Start];
        if (block.Kind == BlockKind.Select && !NeedsRealTable(outline, source))
        {
            var written = outline.Variant.Text.Substring(first.Start, outline.Tokens[source.Table ?? source.Start].End - first.Start);
            return Fix.Of(
                Title,
                outline.Locate(source.Start),
                written,
                Placeholder(table, "live") + (source.Alias is null ? " " + table.Table : "")
            );
        }

        return
            block.Where is var (start, end)
            && block.Sources.Count == 1
            && !ConditionCheck.HasOr(outline, start, end)
            && outline.Tokens[start].Text is var where
            ? Fix.Of(Title, outline.Locate(start), where, $"{where} {filter} and")
            : null;
    }
}
