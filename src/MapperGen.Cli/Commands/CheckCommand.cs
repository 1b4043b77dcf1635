using System.CommandLine;
using System.Data.Common;
using MapperGen.Cli.Checking;
using MapperGen.Cli.Databases;
using MapperGen.Cli.Projects;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Reading;

namespace MapperGen.Cli.Commands;

internal static class CheckCommand
{
    public static readonly Argument<string?> Project = new("project")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The project file, or its folder. By default, the working folder.",
    };

    public static ExitCode Run(Options options, Output output)
    {
        var path = ProjectBuild.Find(Path.GetFullPath(options.Argument(Project) ?? ".", options.ToolEnvironment.Folder));
        var database = new Database(options, Path.GetDirectoryName(path));
        var build = output.While($"Compiling {Path.GetFileName(path)}", () => ProjectBuild.Run(path, options[Flags.Framework]));
        return Run(build, database, options[Flags.Source], output);
    }

    public static ExitCode Run(ProjectBuild build, Database database, string? source, Output output)
    {
        var project = new MapperProject(build);
        var provider = database.Provider;
        var findings = new List<Finding>();
        bool IsOfSource(string? name) => SourceName.AreSame(name, source);
        var allEntities = project.Mappers.Select(mapper => mapper.Entity).OfType<EntityUse>().ToList();
        var allStatements = project
            .Mappers.SelectMany(mapper => mapper.Statements.Select(statement => (mapper.Mapper, Statement: statement)))
            .Where(pair => pair.Statement.RunsOn(provider.DatabaseId))
            .ToList();
        var entities = allEntities.FindAll(entity => IsOfSource(entity.Source)).DistinctBy(entity => entity.TypeName).ToList();
        var statements = allStatements.FindAll(pair => IsOfSource(pair.Statement.Source));
        if (entities.Count + statements.Count == 0)
        {
            var where = source is null ? "the default data source" : $"the data source '{source}'";
            throw new ToolException(
                $"{build.Name} has no mapper with anything to check on {where}. Name the project that has the mappers, or another --source."
            );
        }

        var variants = output.While("Preparing statements", () => database.Use(CheckAll));
        findings.AddRange(BrokenStatements(project));

        var sorted = findings
            .Distinct()
            .OrderBy(finding => finding.Place?.Path, StringComparer.Ordinal)
            .ThenBy(finding => (finding.Place?.Line, finding.Place?.Column))
            .ToList();
        sorted.ForEach(output.Report);
        var errors = sorted.Count(finding => finding.IsError);
        output.Line(
            $"Checked {Output.Count(entities.Count, "table")}, and {Output.Count(statements.Count, "statement")} in {Output.Count(variants, "variant")}: "
                + $"{Output.Count(errors, "error")}, {Output.Count(sorted.Count - errors, "warning")}."
        );

        var sources = allEntities.Select(entity => entity.Source).Concat(allStatements.Select(pair => pair.Statement.Source));
        ReportLeftOut(sources.Where(name => !IsOfSource(name)), output);
        return errors > 0 ? ExitCode.Findings : ExitCode.Success;

        // Gives the number of variants.
        int CheckAll(DbConnection connection)
        {
            var entityChecker = new EntityChecker(project, provider, connection, findings) { HasUtcSessions = database.SetsUtcSessions };
            entities.ForEach(entityChecker.Check);

            var statementChecker = new StatementChecker(project, provider, connection, findings);
            statements.ForEach(pair => statementChecker.Check(pair.Mapper, pair.Statement));
            return statementChecker.Variants;
        }
    }

    private static IEnumerable<Finding> BrokenStatements(MapperProject project)
    {
        foreach (var problem in project.Mappers.SelectMany(mapper => mapper.Problems).Where(problem => problem.IsError))
        {
            yield return new(
                Rule.Unchecked,
                $"A statement is broken, and so not checked. {problem.Message}",
                project.PlaceOf(problem.Position)
            );
        }
    }

    private static void ReportLeftOut(IEnumerable<string?> sources, Output output)
    {
        foreach (var name in sources.Distinct().Order(StringComparer.Ordinal))
        {
            output.Line(
                name is null
                    ? "The default data source was left out. Check it without --source."
                    : $"The data source '{name}' was left out. Check it with --source."
            );
        }
    }
}
