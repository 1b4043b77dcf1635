using MapperGen.Generator.Analysis.Checks;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MapperGen.Generator.Pipeline;

/// <summary>The generator's steps that check what was read, and report every problem. No code is generated from them, so a new schema rewrites no file.</summary>
internal static class ProblemSteps
{
    public static void Register(
        IncrementalGeneratorInitializationContext context,
        ParallelSteps parallel,
        IncrementalValueProvider<ProjectModels> models,
        IncrementalValueProvider<List<XmlReading>> xmlFiles,
        IncrementalValueProvider<List<Problem>> language
    )
    {
        var schema = context
            .AdditionalTextsProvider.Where(Databases.IsSchemaFile)
            .Collect()
            .Select(static (files, token) => Databases.Read(files, token));
        var tables = models.With(schema, static (all, databases) => new Tables(FilteredTablesOf(all), databases));

        var entities = models.SelectMany(static (all, _) => all.Entities).Combine(schema);
        var statements = models
            .SelectMany(static (all, _) => all.MapperReadings.Select(mapper => new MapperSql(mapper.Statements)))
            .Combine(tables);
        var ofChecks = parallel
            .Select(entities, static (entity, _) => EntityCheck.Run(entity.Left, entity.Right).ToList())
            .Concat(
                parallel.Select(statements, static (sql, token) =>
                    StatementChecks.Run(sql.Left.Statements, sql.Right.Filtered, sql.Right.Databases, token)
                )
            );
        var problems = models
            .With(xmlFiles, OfReading)
            .Concat(schema.Select(static (databases, _) => databases.Problems))
            .With(language, static (read, tooOld) => read.Concat(tooOld))
            .With(ofChecks, static (read, found) => read.Concat(found.SelectMany(some => some)).Distinct().ToList());

        var diagnostics = problems.With(context.AnalyzerConfigOptionsProvider, static (all, options) =>
            new Report(all, Lowers(options.GlobalOptions), HelpLinks.LocalPage(options.GlobalOptions))
        );
        context.RegisterSourceOutput(diagnostics.Combine(context.CompilationProvider), static (output, both) =>
        {
            var (report, compilation) = both;
            report.Problems.ForEach(problem => output.ReportDiagnostic(problem.ToDiagnostic(compilation, report.Lowers, report.HelpPage)));
        });
    }

    private static FilteredTables FilteredTablesOf(ProjectModels models) =>
        new(models.Entities, models.Project.ReferencedEntities, models.Project.Files.SelectMany(file => file.RowFilters));

    private static bool Lowers(AnalyzerConfigOptions project) =>
        project.TryGetValue("build_property.MapperGenBrokenStatements", out var level)
        && level.Equals("warning", StringComparison.OrdinalIgnoreCase);

    private static List<Problem> OfReading(ProjectModels models, List<XmlReading> xmlFiles)
    {
        HashSet<string> used = [.. models.MapperReadings.SelectMany(mapper => mapper.UsedStatements)];
        var dead = new XmlLibrary(xmlFiles.Select(file => file.Root).OfType<XmlTag>()).Statements.Where(statement =>
            !used.Contains(statement.FullId)
        );
        return
        [
            .. models.MapperReadings.SelectMany(mapper => mapper.Problems),
            .. models.TypeReadings.SelectMany(type => type.Problems),
            .. models.Project.Files.SelectMany(file => file.Problems),
            .. xmlFiles.Select(file => file.Problem).OfType<Problem>(),
            .. xmlFiles.SelectMany(file => file.Misspellings),
            .. OfNamespaces(models, xmlFiles, used),
            .. dead.Select(statement => new Problem(
                Rules.DeadStatement,
                Position.Of(statement.Tag.Spot, statement.Tag.Name.Length),
                statement.FullId
            )),
        ];
    }

    private static IEnumerable<Problem> OfNamespaces(ProjectModels models, List<XmlReading> xmlFiles, HashSet<string> used)
    {
        var wanting = models
            .MapperReadings.FindAll(mapper => mapper.Problems.Any(problem => problem.Id == Rules.UnusableMethod.Id))
            .ConvertAll(mapper => mapper.Mapper.Name);
        return wanting.Count == 0
            ? []
            : xmlFiles
                .Select(file => file.Root)
                .OfType<XmlTag>()
                .Where(root =>
                    new XmlLibrary([root]).Statements.ToList() is [_, ..] statements
                    && !statements.Exists(statement => used.Contains(statement.FullId))
                )
                .Select(root => XmlSpelling.CheckNamespace(root, wanting))
                .OfType<Problem>();
    }

    private sealed record MapperSql(EquatableArray<SqlStatement> Statements);

    private sealed record Tables(FilteredTables Filtered, Databases Databases);

    private sealed record Report(List<Problem> Problems, bool Lowers, string? HelpPage);
}
