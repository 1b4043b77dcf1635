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
        var parallel = new ParallelSteps(context.CompilationProvider);
        var xmlTexts = context
            .AdditionalTextsProvider.Where(static file => file.Path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (file, _) => (Text: file.Left, Original: OriginalPath(file.Right.GetOptions(file.Left))));
        var xmlFiles = parallel.Select(xmlTexts, static (file, token) =>
            file.Text.GetText(token) is { } text
                ? XmlReading.OfFile(file.Original ?? file.Text.Path, text, isTranscoded: file.Original is not null)
                : new(Root: null)
        );
        var xml = xmlFiles.Select(static (files, _) => new XmlLibrary(files.Select(file => file.Root).OfType<XmlTag>()));

        // Reading needs symbols and XML at once. Symbols get no further than this step.
        var memory = new ReadingMemory();
        var models = context
            .CompilationProvider.Select(memory.Prepare)
            .Combine(xml)
            .Select((all, token) => memory.Read(all.Left, all.Right, token))
            .WithTrackingName("Readings")
            .Select(static (project, _) => new ProjectModels(project));

        // Code that the compiler cannot read would bury the one message that says why.
        var language = models
            .Combine(context.ParseOptionsProvider.Select(static (options, _) => LanguageCheck.VersionOf(options)))
            .Select(static (both, _) => LanguageCheck.Run(both.Left, both.Right));
        if (writesCode)
        {
            var writable = models.Combine(language).Select(static (both, _) => both.Right.Count == 0 ? both.Left : ProjectModels.None);
            WriteCode(context, parallel, writable);
        }

        ProblemSteps.Register(context, parallel, models, xmlFiles, language);
    }

    private static string? OriginalPath(AnalyzerConfigOptions file) =>
        file.PathOf("build_metadata.AdditionalFiles.MapperGenOriginalEscaped");

    private static void WriteCode(
        IncrementalGeneratorInitializationContext context,
        ParallelSteps parallel,
        IncrementalValueProvider<ProjectModels> models
    )
    {
        var mappers = models.SelectMany(static (all, _) => all.Mappers).WithTrackingName("Mappers");
        var types = models.SelectMany(static (all, _) => all.Types).WithTrackingName("Types");
        var decorators = models.SelectMany(static (all, _) => all.Decorators).WithTrackingName("Decorators");
        var files = parallel
            .Select(mappers, static (mapper, _) =>
                new GeneratedCode(mapper.FileName, MapperEmitter.Write(mapper), MapperEmitter.FullClassName(mapper))
            )
            .Concat(parallel.Select(types, static (type, _) => new GeneratedCode(type.FileName, MapEmitter.Write(type))))
            .Concat(
                parallel.Select(decorators, static (decorator, _) =>
                    new GeneratedCode(decorator.FileName, DecoratorEmitter.Write(decorator))
                )
            )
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
