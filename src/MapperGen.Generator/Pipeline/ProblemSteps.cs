using MapperGen.Generator.Analysis.Checks;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MapperGen.Generator.Pipeline;

/// <summary>
/// The generator's steps that check what was read, and report every problem. No code is generated from them, so a new schema rewrites no
/// file.
/// </summary>
internal static class ProblemSteps
{
    public static void Register(
        IncrementalGeneratorInitializationContext context,
        IncrementalValueProvider<ProjectModels> models,
        IncrementalValueProvider<List<XmlReading>> xmlFiles,
        IncrementalValueProvider<List<Problem>> languageProblems
    )
    {
        var schema = context
            .AdditionalTextsProvider.Where(Databases.IsSchemaFile)
            .Collect()
            .Select(static (files, token) => Databases.Read(files, token));
        var tables = models.Combine(schema, static (all, databases) => new Tables(FilteredTablesOf(all), databases));

        // Each entity and each mapper is an item of its own, so that an edit has only those that it changed checked again.
        var ofEntities = models
            .SelectMany(static (all, _) => all.Entities)
            .Combine(schema)
            .Select(static (entity, _) => EntityCheck.Run(entity.Left, entity.Right).ToList());
        var ofStatements = models
            .SelectMany(static (all, _) => all.MapperReadings.Select(mapper => new MapperSql(mapper.Statements)))
            .Combine(tables)
            .Select(static (sql, token) => StatementChecks.Run(sql.Left.Statements, sql.Right.Filtered, sql.Right.Databases, token));
        var ofChecks = ofEntities
            .CollectList()
            .Concat(ofStatements.CollectList())
            .Select(static (lists, _) => lists.SelectMany(found => found).ToList());
        var problems = models
            .Combine(xmlFiles, OfReading)
            .Concat(schema.Select(static (databases, _) => databases.Problems))
            .Concat(languageProblems)
            .Concat(ofChecks);

        // A fragment that several statements include has its problem found once for each.
        var reports = problems.Combine(context.AnalyzerConfigOptionsProvider, static (all, options) =>
            new Report([.. all.Distinct()], Lowers(options.GlobalOptions), HelpLinks.LocalPage(options.GlobalOptions))
        );
        context.RegisterSourceOutput(reports.Combine(context.CompilationProvider), static (output, both) =>
        {
            var report = both.Left;
            foreach (var problem in report.Problems)
            {
                output.ReportDiagnostic(problem.ToDiagnostic(both.Right, report.Lowers, report.HelpPage));
            }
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
        var roots = xmlFiles.Select(file => file.Root).OfType<XmlTag>().ToList();
        var dead = new XmlLibrary(roots).Statements.Where(statement => !used.Contains(statement.FullId));
        return
        [
            .. models.MapperReadings.SelectMany(mapper => mapper.Problems),
            .. models.TypeReadings.SelectMany(type => type.Problems),
            .. models.Project.Files.SelectMany(file => file.Problems),
            .. xmlFiles.Select(file => file.Problem).OfType<Problem>(),
            .. xmlFiles.SelectMany(file => file.Misspellings),
            .. OfNamespaces(models, roots, used),
            .. dead.Select(statement => new Problem(
                Rules.DeadStatement,
                Position.Of(statement.Tag.Spot, statement.Tag.Name.Length),
                statement.FullId
            )),
        ];
    }

    /// <summary>A file that no mapper uses, beside a mapper that lacks SQL, may have a misspelt namespace.</summary>
    private static IEnumerable<Problem> OfNamespaces(ProjectModels models, List<XmlTag> roots, HashSet<string> used)
    {
        var mappersWithoutSql = models
            .MapperReadings.FindAll(mapper => mapper.Problems.Any(problem => problem.Id == Rules.UnusableMethod.Id))
            .ConvertAll(mapper => mapper.Mapper.Name);
        if (mappersWithoutSql.Count == 0)
        {
            return [];
        }

        return roots
            .Where(root => IsUnused(root, used))
            .Select(root => XmlSpelling.CheckNamespace(root, mappersWithoutSql))
            .OfType<Problem>();
    }

    private static bool IsUnused(XmlTag root, HashSet<string> used)
    {
        var statements = new XmlLibrary([root]).Statements.ToList();
        return statements.Count > 0 && !statements.Exists(statement => used.Contains(statement.FullId));
    }

    private sealed record MapperSql(EquatableArray<SqlStatement> Statements);

    private sealed record Tables(FilteredTables Filtered, Databases Databases);

    private sealed record Report(List<Problem> Problems, bool Lowers, string? HelpPage);
}
