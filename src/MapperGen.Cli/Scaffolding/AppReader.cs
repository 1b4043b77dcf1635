using MapperGen.Cli.Databases;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Reading;

namespace MapperGen.Cli.Scaffolding;

/// <summary>Turns a catalog and the options into all that templates see.</summary>
internal static class AppReader
{
    /// <summary>The version of the tool, and so of the packages that its projects use.</summary>
    public static string Version =>
        System
            .Diagnostics.FileVersionInfo.GetVersionInfo(Path.Combine(AppContext.BaseDirectory, "MapperGen.Cli.dll"))
            .ProductVersion!.Split('+')[0];

    public static AppModel Read(Catalog whole, Options options, List<Finding> findings)
    {
        if (options[Flags.Records] && options[Flags.ActiveRecord])
        {
            throw new ToolException("A record cannot derive from Model. Leave out --records or --active-record.");
        }

        var filter = new TableFilter(options);
        var naming = new Naming(options);
        var rules = new ColumnRules(options, findings);
        var types = new TypeChooser(options, whole.Provider, naming);
        var baseClass = new BaseClass(options, naming, findings);
        var reader = new MemberReader(whole.Provider, naming, types, rules, findings);
        var entities = new List<EntityModel>();

        // Tables of the default schema come first, and so get the plain names.
        var tables = filter
            .Apply(whole)
            .Tables.Where(table => table.Kind is TableKind.Table or TableKind.View)
            .OrderBy(table => table.Schema != whole.DefaultSchema);
        foreach (var table in tables)
        {
            if (!TableReader.IsQuotable(table.Name) || !table.Columns.Any(column => TableReader.IsQuotable(column.Facts.Name)))
            {
                findings.Add(
                    new(
                        Rule.Unmapped,
                        $"'{table}' is not mapped: its name is blank or starts with a quote, or it has no column that can be read. Repair it, or pass --exclude."
                    )
                );
                continue;
            }

            var schema = table.Schema == whole.DefaultSchema ? null : table.Schema;
            var (names, route) = naming.ForTable(table, schema);
            var (members, unmapped) = reader.Read(table, names.Entity);
            var entity = new EntityModel(names, route, schema, table.Name, table.Comment, BaseType: null, members, unmapped);
            if (options[Flags.ActiveRecord] && entity.KeyType is { } key)
            {
                entities.Add(entity with { BaseType = $"Model<{names.Entity}, {key}>" });
            }
            else
            {
                entities.Add(baseClass.Apply(entity));
            }
        }

        Pattern[] patterns = [.. filter.All, .. types.Patterns, .. rules.Patterns, .. baseClass.Patterns];
        findings.AddRange(patterns.Where(pattern => !pattern.HasMatched).Select(pattern => pattern.AsUnused()));
        return new(
            Naming.RequireDotted(options.Required(Flags.Namespace), Flags.Namespace),
            $"{whole.Provider}",
            Version,
            entities,
            types.Enums,
            baseClass.Model
        )
        {
            Endpoints = options[Flags.Endpoints] ?? (options[Flags.Project] ? "minimal" : null),
            Xml = options[Flags.Xml],
            Services = options[Flags.Services],
            Project = options[Flags.Project],
            Records = options[Flags.Records],
            ActiveRecord = options[Flags.ActiveRecord],
        };
    }
}
