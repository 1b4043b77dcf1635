using System.Collections.Immutable;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Emit;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator;

/// <summary>
/// Reads symbols into plain records, and writes one file from each record. Records compare by value, so an edit
/// that changes none of them writes nothing. Problems hold positions, and so travel on a branch of their own.
/// </summary>
[Generator]
public sealed class MapperGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var xmlFiles = context.AdditionalTextsProvider.Where(static file => file.Path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (file, _) => (Text: file.Left, Original: file.Right.GetOptions(file.Left).TryGetValue("build_metadata.AdditionalFiles.MapperGenOriginal", out var path) && path.Length > 0 ? path : null))
            .Select(static (file, token) => file.Text.GetText(token) is { } text ? XmlReading.OfFile(file.Original ?? file.Text.Path, text, isTranscoded: file.Original is not null) : new(Root: null))
            .WithTrackingName("XmlFiles").Collect();
        var xml = xmlFiles.Select(static (files, _) => new XmlLibrary(files.Select(file => file.Root).OfType<XmlTag>()));

        // Reading needs symbols and XML at once. Symbols get no further than this step.
        var allMappers = context.SyntaxProvider.ForAttributeWithMetadataName(
                "MapperGen.MapperAttribute",
                static (node, _) => node is InterfaceDeclarationSyntax { Identifier.IsMissing: false },
                static (target, _) => (target.SemanticModel.Compilation, Symbol: (INamedTypeSymbol)target.TargetSymbol))
            .Combine(xml)
            .Select(static (all, _) => new MapperReader(new Project(all.Left.Compilation), all.Left.Symbol, all.Right).Read())
            .WithTrackingName("Readings").Collect();

        // Several mappers may use one type, which gets one map.
        var typeReadings = allMappers
            .Combine(MarkedTypes(context, "MapperGen.TableNameAttribute"))
            .Combine(MarkedTypes(context, "MapperGen.ProjectionAttribute"))
            .Select(static (all, _) => Merge([.. all.Left.Left.SelectMany(mapper => mapper.Types), .. all.Left.Right, .. all.Right]));

        var mappers = allMappers.SelectMany(static (all, _) => all.Select(reading => reading.Mapper).Distinct()).WithTrackingName("Mappers");
        var types = typeReadings.SelectMany(static (all, _) => all.Select(reading => reading.Type).OfType<TypeModel>()).WithTrackingName("Types");
        var registry = context.CompilationProvider.Select(static (compilation, _) => new Project(compilation).ReadRegistry())
            .Combine(types.Collect()).Combine(mappers.Collect())
            .Select(static (all, _) => all.Left.Left.With(all.Left.Right, all.Right))
            .Combine(ServiceSteps.Register(context)).Select(static (all, _) => all.Left with { Decorators = all.Right })
            .WithTrackingName("Registry");

        context.RegisterSourceOutput(mappers, static (output, mapper) => output.AddSource(mapper.FileName, MapperEmitter.Write(mapper)));
        context.RegisterSourceOutput(types, static (output, type) => output.AddSource(type.FileName, MapEmitter.Write(type)));
        context.RegisterSourceOutput(registry, static (output, model) =>
        {
            if (!model.IsEmpty)
            {
                output.AddSource("MapperGenRegistry.g.cs", RegistryEmitter.Write(model));
            }
        });

        var problems = allMappers.Combine(typeReadings).Combine(xmlFiles.Combine(xml)).Select(static (all, _) => all.Left.Left.SelectMany(mapper => mapper.Problems)
            .Concat(all.Left.Right.SelectMany(type => type.Problems))
            .Concat(all.Right.Left.Select(file => file.Problem).OfType<Problem>())
            .Concat(DeadStatements(all.Right.Right, all.Left.Left)).Distinct().ToEquatable());
        var lowers = context.AnalyzerConfigOptionsProvider.Select(static (options, _) =>
            options.GlobalOptions.TryGetValue("build_property.MapperGenBrokenStatements", out var level) && level.Equals("warning", StringComparison.OrdinalIgnoreCase));
        context.RegisterSourceOutput(problems.Combine(context.CompilationProvider).Combine(lowers), static (output, all) =>
        {
            foreach (var problem in all.Left.Left)
            {
                output.ReportDiagnostic(problem.ToDiagnostic(all.Left.Right, lowers: all.Right));
            }
        });
    }

    private static IncrementalValueProvider<ImmutableArray<TypeReading>> MarkedTypes(IncrementalGeneratorInitializationContext context, string attribute) =>
        context.SyntaxProvider.ForAttributeWithMetadataName(
            attribute,
            static (node, _) => node is TypeDeclarationSyntax { Identifier.IsMissing: false },
            static (target, _) => TypeReader.Read(new Project(target.SemanticModel.Compilation), (INamedTypeSymbol)target.TargetSymbol, asEntity: false, Position.Of(target.TargetSymbol)))
            .Collect();

    private static IEnumerable<Problem> DeadStatements(XmlLibrary xml, ImmutableArray<MapperReading> mappers)
    {
        HashSet<string> used = [.. mappers.SelectMany(mapper => mapper.UsedStatements)];
        return xml.Statements.Where(statement => !used.Contains(statement.FullId)).Select(statement => new Problem(Rules.DeadStatement, Position.Of(statement.Tag.Spot), statement.FullId));
    }

    // A type that anything uses as an entity is one.
    private static EquatableArray<TypeReading> Merge(TypeReading[] readings) =>
        readings.GroupBy(reading => reading.TypeName).OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => group.FirstOrDefault(reading => reading.IsEntity) ?? group.First()).ToEquatable();
}
