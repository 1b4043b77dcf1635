using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Tests;

/// <summary>A compilation after the generator has run on it.</summary>
internal sealed record Build(GeneratorDriver Driver, Compilation Input, Compilation Output, ImmutableArray<Diagnostic> GeneratorDiagnostics)
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using MapperGen;
        """;

    private static readonly MetadataReference[] Framework =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path).Split('.')
                    is not (["MapperGen", "Generator" or "Analyzers" or "CodeFixes", ..] or ["Microsoft", "CodeAnalysis", ..])
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <summary>Every warning and error, the generator's and the compiler's.</summary>
    public List<Diagnostic> Problems =>
        [.. GeneratorDiagnostics.Concat(Output.GetDiagnostics()).Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];

    public IEnumerable<string> Files => Driver.GetRunResult().Results[0].GeneratedSources.Select(source => source.HintName);

    public static CSharpCompilation Compile(string name, string[] sources, params MetadataReference[] references) =>
        Compile(name, sources, CSharpParseOptions.Default, references);

    public static CSharpCompilation Compile(string name, string[] sources, CSharpParseOptions options, MetadataReference[] references) =>
        CSharpCompilation.Create(
            name,
            sources.Append(Usings).Select((source, index) => CSharpSyntaxTree.ParseText(source, options, path: $"Source{index}.cs")),
            [.. Framework, .. references],
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                nullableContextOptions: NullableContextOptions.Enable,
                warningLevel: 9999
            )
        );

    public static Build Of(string source, string name = "App", params MetadataReference[] references) =>
        Of(Compile(name, [source], references));

    public static Build Of(Compilation input, GeneratorDriver? driver = null)
    {
        driver ??= NewDriver();
        return new Build(driver.RunGeneratorsAndUpdateCompilation(input, out var output, out var diagnostics), input, output, diagnostics);
    }

    public static GeneratorDriver NewDriver() =>
        CSharpGeneratorDriver.Create(
            [new MapperGenerator().AsSourceGenerator()],
            driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true)
        );

    public static Build WithXml(string source, string[] files, bool lowered = false) =>
        Of(
            Compile("App", [source]),
            NewDriver()
                .AddAdditionalTexts([.. files.Select((xml, index) => new XmlFile($"File{index}Mapper.xml", xml))])
                .WithUpdatedAnalyzerConfigOptions(new Options(lowered))
        );

    /// <summary>A reference assembly, which is what a referencing project sees.</summary>
    public static MetadataReference Reference(Compilation compilation)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image, options: new(metadataOnly: true, includePrivateMembers: false));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return MetadataReference.CreateFromImage(image.ToArray());
    }

    public string Text(string file) =>
        Driver.GetRunResult().Results[0].GeneratedSources.Single(source => source.HintName == file).SourceText.ToString();

    public Build AssertClean()
    {
        Assert.True(Problems.Count == 0, string.Join('\n', Problems));
        return this;
    }

    internal sealed class XmlFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }

    private sealed class Options(bool lowered) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Values(lowered);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Values(bool lowered) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value)
        {
            value = "warning";
            return lowered && key == "build_property.MapperGenBrokenStatements";
        }
    }
}
