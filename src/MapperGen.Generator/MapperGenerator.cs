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
        var mapperReadings = context.SyntaxProvider.ForAttributeWithMetadataName(
            "MapperGen.MapperAttribute",
            static (node, _) => node is InterfaceDeclarationSyntax { Identifier.IsMissing: false },
            static (target, _) => new MapperReader(new Project(target.SemanticModel.Compilation), (INamedTypeSymbol)target.TargetSymbol).Read());
        var allMappers = mapperReadings.Collect();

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

        var problems = allMappers.Combine(typeReadings).Select(static (all, _) =>
            all.Left.SelectMany(mapper => mapper.Problems).Concat(all.Right.SelectMany(type => type.Problems)).Distinct().ToEquatable());
        context.RegisterSourceOutput(problems.Combine(context.CompilationProvider), static (output, all) =>
        {
            foreach (var problem in all.Left)
            {
                output.ReportDiagnostic(problem.ToDiagnostic(all.Right));
            }
        });
    }

    private static IncrementalValueProvider<ImmutableArray<TypeReading>> MarkedTypes(IncrementalGeneratorInitializationContext context, string attribute) =>
        context.SyntaxProvider.ForAttributeWithMetadataName(
            attribute,
            static (node, _) => node is TypeDeclarationSyntax { Identifier.IsMissing: false },
            static (target, _) => TypeReader.Read(new Project(target.SemanticModel.Compilation), (INamedTypeSymbol)target.TargetSymbol, asEntity: false, Position.Of(target.TargetSymbol)))
            .Collect();

    // A type that anything uses as an entity is one.
    private static EquatableArray<TypeReading> Merge(TypeReading[] readings) =>
        readings.GroupBy(reading => reading.TypeName).OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => group.FirstOrDefault(reading => reading.IsEntity) ?? group.First()).ToEquatable();
}
