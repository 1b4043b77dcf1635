using MapperGen.Cli.Settings;

namespace MapperGen.Cli.Databases;

/// <summary>The options that choose tables.</summary>
internal sealed class TableFilter(Options options)
{
    private readonly List<Pattern> _included = Patterns(options, Flags.Include);
    private readonly List<Pattern> _excluded = Patterns(options, Flags.Exclude);
    private readonly List<Pattern> _schemas = Patterns(options, Flags.Schema);

    public IEnumerable<Pattern> All => [.. _included, .. _excluded, .. _schemas];

    public Catalog Apply(Catalog catalog) =>
        catalog with
        {
            Tables = [.. catalog.Tables.Where(Admits)],
            IsPartial = All.Any() || options[Flags.NoViews],
        };

    private static List<Pattern> Patterns(Options options, System.CommandLine.Option<string[]> option) =>
        [.. options[option].Select(text => new Pattern(option.Name, text))];

    private bool Admits(CatalogTable table)
    {
        // Every list is asked, so that each pattern learns whether it matches.
        var isInSchema = _schemas.Count == 0 || Pattern.Any(_schemas, table.Schema ?? "");
        var isIncluded = _included.Count == 0 || Pattern.Any(_included, table.Name, table.Schema);
        var isExcluded = Pattern.Any(_excluded, table.Name, table.Schema);
        var isUnwantedView = table.Kind == TableKind.View && options[Flags.NoViews];
        return isInSchema && isIncluded && !isExcluded && !isUnwantedView;
    }
}
