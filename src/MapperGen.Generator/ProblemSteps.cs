using System.Collections.Immutable;
using MapperGen.Generator.Checks;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Incremental;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator;

/// <summary>The generator's steps that check what was read, and report every problem. No code is generated from them, so a new schema rewrites no file.</summary>
internal static class ProblemSteps
{
    public static void Register(
        IncrementalGeneratorInitializationContext context,
        IncrementalValueProvider<ProjectReading> project,
        IncrementalValueProvider<EquatableArray<TypeReading>> types,
        IncrementalValueProvider<ImmutableArray<XmlReading>> xmlFiles)
    {
        var schema = context.AdditionalTextsProvider.Where(Databases.IsSchemaFile).Collect().Select(static (files, token) => Databases.Read(files, token));
        var entities = project.Select(static (all, _) => EntitiesOf(all.Files));
        var filtered = entities.Combine(project).Select(static (all, _) => new FilteredTables(all.Left, all.Right.ReferencedEntities));

        var ofStatements = project.SelectMany(static (all, _) => all.Files.SelectMany(file => file.Mappers).Select(mapper => mapper.Statements)).Combine(filtered.Combine(schema))
            .Select(static (all, token) => StatementChecks.Run(all.Left, all.Right.Left, all.Right.Right, token).ToEquatable()).WithTrackingName("StatementChecks").Collect();
        var ofEntities = entities.SelectMany(static (all, _) => all).Combine(schema).Select(static (all, _) => EntityCheck.Run(all.Left, all.Right).ToEquatable()).Collect();
        var ofReading = project.Combine(types).Combine(xmlFiles).Select(static (all, _) => OfReading(all.Left.Left.Files, all.Left.Right, all.Right).ToEquatable());
        var problems = ofReading.Combine(schema).Combine(ofEntities.Combine(ofStatements)).Select(static (all, _) =>
            all.Left.Left.Concat(all.Left.Right.Problems).Concat(all.Right.Left.Concat(all.Right.Right).SelectMany(found => found)).Distinct().ToEquatable());

        var settings = context.AnalyzerConfigOptionsProvider.Select(static (options, _) => (
            Lowers: options.GlobalOptions.TryGetValue("build_property.MapperGenBrokenStatements", out var level) && level.Equals("warning", StringComparison.OrdinalIgnoreCase),
            HelpPage: HelpLinks.LocalPage(options.GlobalOptions)));
        context.RegisterSourceOutput(problems.Combine(context.CompilationProvider).Combine(settings), static (output, all) =>
        {
            foreach (var problem in all.Left.Left)
            {
                output.ReportDiagnostic(problem.ToDiagnostic(all.Left.Right, all.Right.Lowers, all.Right.HelpPage));
            }
        });
    }

    // A mapper knows more than the entity's own attribute: its data source, and whether it writes.
    private static EquatableArray<EntityUse> EntitiesOf(EquatableArray<FileReading> files) =>
        files.SelectMany(file => file.Mappers.Select(mapper => mapper.Entity).OfType<EntityUse>().Concat(file.Entities)).GroupBy(use => use.TypeName)
            .SelectMany(uses => uses.Any(use => use.HasMapper) ? uses.Where(use => use.HasMapper) : uses).ToEquatable();

    private static IEnumerable<Problem> OfReading(EquatableArray<FileReading> files, EquatableArray<TypeReading> types, ImmutableArray<XmlReading> xmlFiles)
    {
        var mappers = files.SelectMany(file => file.Mappers).ToList();
        HashSet<string> used = [.. mappers.SelectMany(mapper => mapper.UsedStatements)];
        var dead = new XmlLibrary(xmlFiles.Select(file => file.Root).OfType<XmlTag>()).Statements.Where(statement => !used.Contains(statement.FullId));
        return mappers.SelectMany(mapper => mapper.Problems)
            .Concat(types.SelectMany(type => type.Problems))
            .Concat(files.SelectMany(file => file.Problems))
            .Concat(xmlFiles.Select(file => file.Problem).OfType<Problem>())
            .Concat(dead.Select(statement => new Problem(Rules.DeadStatement, Position.Of(statement.Tag.Spot, statement.Tag.Name.Length), statement.FullId)));
    }
}
