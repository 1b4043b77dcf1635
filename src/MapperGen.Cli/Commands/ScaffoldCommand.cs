using MapperGen.Cli.Databases;
using MapperGen.Cli.Files;
using MapperGen.Cli.Scaffolding;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Schema;

namespace MapperGen.Cli.Commands;

internal static class ScaffoldCommand
{
    public static ExitCode Run(Options options, Output output)
    {
        var folder = options.FullPath(Flags.Output);
        var templates = new TemplateSet(options[Flags.Templates] is null ? null : options.FullPath(Flags.Templates));
        var database = new Database(options);
        var findings = new List<Finding>();
        var catalog = output.While("Reading the catalog", database.ReadCatalog);
        var app = AppReader.Read(catalog, options, findings) with { ConnectionString = database.ConnectionStringWithoutSecrets };
        if (!database.SetsUtcSessions)
        {
            ReportZonedColumns(app, database.Provider.Kind, findings);
        }

        findings.ForEach(output.Report);
        if (app.Entities.Count == 0)
        {
            throw new ToolException(
                "There is no table to scaffold. Check the database's name, the user's rights, and --include, --exclude and --schema."
            );
        }

        var files = output.While($"Rendering {Output.Count(app.Entities.Count, "table")}", () => templates.Render(app, database.Provider));
        Write(folder, files, options, output);
        if (app.Project && database.HasSecrets)
        {
            output.Line(
                "appsettings.json has no password. To run the project, put the whole connection string in the variable ConnectionStrings__Default."
            );
        }

        return ExitCode.Success;
    }

    public static ExitCode CopyTemplates(Options options, Output output)
    {
        Write(options.FullPath(Flags.Templates, "templates"), TemplateSet.BuiltIn, options, output);
        return ExitCode.Success;
    }

    /// <summary>One finding for all of them, since one setting serves them all.</summary>
    private static void ReportZonedColumns(AppModel app, SchemaProvider provider, List<Finding> findings)
    {
        var columns = (
            from entity in app.Entities
            from member in entity.Members
            where ColumnTypes.FollowsSessionZone(provider, member.ColumnType)
            select $"{entity.Table}.{member.Column}"
        ).ToList();
        if (columns.Count > 0)
        {
            findings.Add(
                new(
                    Rule.ZonedColumn,
                    $"MySQL converts {Output.Count(columns.Count, "timestamp column")}, such as {columns[0]}, by the session's time zone. "
                        + "A DateTimeOffset or a UTC time is the same instant there only with Time Zone=UTC in the connection string."
                )
            );
        }
    }

    private static void Write(string folder, List<GeneratedFile> files, Options options, Output output)
    {
        if (options[Flags.Force] && options[Flags.SkipEdited])
        {
            throw new ToolException("--force overwrites what --skip-edited keeps. Choose one.");
        }

        var plan = new WritePlan(folder, files, options[Flags.Force]);
        var isStopped = !options[Flags.SkipEdited] && plan.Files.Exists(file => file.State == FileState.Conflict);
        if (options[Flags.DryRun])
        {
            foreach (var file in plan.Files.Where(file => file.State is FileState.Changed or FileState.Conflict))
            {
                output.Difference(file.Path, file.Before, file.After);
            }
        }
        else if (!isStopped)
        {
            plan.Apply();
        }

        output.Table(
            ["State", "File"],
            [.. plan.Files.Where(file => file.State != FileState.Unchanged).Select(file => new[] { Word(file.State), file.Path })]
        );
        if (isStopped)
        {
            throw new ToolException(
                "Nothing was written: a file in conflict has your edits and would change. Pass --skip-edited to keep such files, or --force to overwrite them.",
                ExitCode.Files
            );
        }

        var counts = plan.Files.CountBy(file => file.State).OrderBy(count => count.Key).Select(count => $"{count.Value} {Word(count.Key)}");
        var dryRun = options[Flags.DryRun] ? " This was a dry run: nothing was written." : "";
        output.Line($"{folder}: {string.Join(", ", counts)}.{dryRun}");
    }

    private static string Word(FileState state) => state.ToString().ToLowerInvariant();
}
