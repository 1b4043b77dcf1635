using MapperGen.Generator.Analysis.Checks;
using MapperGen.Generator.Emit;
using MapperGen.Generator.Model;
using MapperGen.Generator.Pipeline;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MapperGen.Generator;

/// <summary>
/// Reads symbols into plain records, and writes code from each record. Records compare by value, so an edit
/// that changes none of them writes nothing. Problems hold positions, and so travel on a branch of their own.
/// </summary>
[Generator]
public sealed class MapperGenerator : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context) => Register(context, writesCode: true);

    internal static void Register(IncrementalGeneratorInitializationContext context, bool writesCode)
    {
        var xmlFiles = context
            .AdditionalTextsProvider.Where(static file => file.Path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (file, _) => (Text: file.Left, Original: OriginalPath(file.Right.GetOptions(file.Left))))
            .Select(static (file, token) => ReadXml(file.Text, file.Original, token))
            .CollectList();
        var xml = xmlFiles.Select(static (files, _) => new XmlLibrary(files.Select(file => file.Root).OfType<XmlTag>()));

        // Reading needs symbols and XML at once. Symbols get no further than this step.
        var cache = new ReadingCache();
        var models = context
            .CompilationProvider.Combine(xml)
            .Select((both, token) => cache.Read(both.Left, both.Right, token))
            .WithTrackingName("Readings")
            .Select(static (project, _) => new ProjectModels(project));

        // Code that the compiler cannot read would bury the one message that says why.
        var version = context.ParseOptionsProvider.Select(static (options, _) => LanguageCheck.VersionOf(options));
        var languageProblems = models.Combine(version, LanguageCheck.Run);
        if (writesCode)
        {
            var writable = models.Combine(languageProblems, static (all, problems) => problems.Count == 0 ? all : ProjectModels.None);
            WriteCode(context, writable);
        }

        ProblemSteps.Register(context, models, xmlFiles, languageProblems);
    }

    // For a file in a legacy encoding, the build passes a copy in UTF-8. Problems belong in the file that people edit.
    private static string? OriginalPath(AnalyzerConfigOptions file) =>
        file.PathOf("build_metadata.AdditionalFiles.MapperGenOriginalEscaped");

    private static XmlReading ReadXml(AdditionalText file, string? originalPath, CancellationToken token)
    {
        if (file.GetText(token) is not { } text)
        {
            return new XmlReading(Root: null);
        }

        return XmlReading.OfFile(originalPath ?? file.Path, text, isTranscoded: originalPath is not null);
    }

    private static void WriteCode(IncrementalGeneratorInitializationContext context, IncrementalValueProvider<ProjectModels> models)
    {
        var mappers = models
            .SelectMany(static (all, _) => all.Mappers)
            .WithTrackingName("Mappers")
            .Select(
                static (mapper, _) => new GeneratedCode(mapper.FileName, MapperEmitter.Write(mapper), MapperEmitter.FullClassName(mapper))
            );
        var maps = models
            .SelectMany(static (all, _) => all.Types)
            .WithTrackingName("Types")
            .Select(static (type, _) => new GeneratedCode(type.FileName, MapEmitter.Write(type)));
        var decorators = models
            .SelectMany(static (all, _) => all.Decorators)
            .WithTrackingName("Decorators")
            .Select(static (decorator, _) => new GeneratedCode(decorator.FileName, DecoratorEmitter.Write(decorator)));
        var files = mappers
            .CollectList()
            .Concat(maps.CollectList())
            .Concat(decorators.CollectList())
            .SelectMany(static (pieces, _) => GeneratedFile.Of(pieces));
        context.RegisterSourceOutput(files, static (output, file) => output.AddSource(file.Name, file.Text));

        var registry = models
            .Select(static (all, _) => all.Project.Registry.With(all.Types, all.Mappers, all.Decorators))
            .WithTrackingName("Registry");
        context.RegisterSourceOutput(registry, static (output, model) =>
        {
            if (!model.IsEmpty)
            {
                output.AddSource("MapperGenRegistry.g.cs", RegistryEmitter.Write(model));
            }
        });
    }
}
