using MapperGen.Generator.Emit;
using MapperGen.Generator.Incremental;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;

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
        var memory = new ReadingMemory();
        var project = context.CompilationProvider.Combine(xml).Select((all, token) => memory.Read(all.Left, all.Right, token)).WithTrackingName("Readings");

        // Several mappers may use one type, which gets one map.
        var typeReadings = project.Select(static (all, _) => Merge([.. all.Files.SelectMany(file => file.Mappers).SelectMany(mapper => mapper.Types), .. all.Files.SelectMany(file => file.Types)]));
        var types = typeReadings.SelectMany(static (all, _) => OnePerFile(all.Select(reading => reading.Type).OfType<TypeModel>(), type => type.FileName)).WithTrackingName("Types");
        var mappers = project.SelectMany(static (all, _) => OnePerFile(all.Files.SelectMany(file => file.Mappers).Select(reading => reading.Mapper), mapper => mapper.FileName)).WithTrackingName("Mappers");
        var decorators = project.SelectMany(static (all, _) => OnePerFile(all.Files.SelectMany(file => file.Decorators), decorator => decorator.FileName)).WithTrackingName("Decorators");
        var registry = project.Select(static (all, _) => all.Registry).Combine(types.Collect()).Combine(mappers.Collect()).Combine(decorators.Collect())
            .Select(static (all, _) => all.Left.Left.Left.With(all.Left.Left.Right, all.Left.Right, all.Right))
            .WithTrackingName("Registry");

        context.RegisterSourceOutput(mappers, static (output, mapper) => output.AddSource(mapper.FileName, MapperEmitter.Write(mapper)));
        context.RegisterSourceOutput(types, static (output, type) => output.AddSource(type.FileName, MapEmitter.Write(type)));
        context.RegisterSourceOutput(decorators, static (output, decorator) => output.AddSource(decorator.FileName, DecoratorEmitter.Write(decorator)));
        context.RegisterSourceOutput(registry, static (output, model) =>
        {
            if (!model.IsEmpty)
            {
                output.AddSource("MapperGenRegistry.g.cs", RegistryEmitter.Write(model));
            }
        });

        ProblemSteps.Register(context, project, typeReadings, xmlFiles);
    }

    // A type that anything uses as an entity is one.
    private static EquatableArray<TypeReading> Merge(TypeReading[] readings) =>
        readings.GroupBy(reading => reading.TypeName).OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => group.FirstOrDefault(reading => reading.IsEntity) ?? group.First()).ToEquatable();

    // A type in several parts, or one that is being typed, can be read twice.
    private static IEnumerable<T> OnePerFile<T>(IEnumerable<T> models, Func<T, string> fileName) => models.GroupBy(fileName, StringComparer.OrdinalIgnoreCase).Select(same => same.First());
}
