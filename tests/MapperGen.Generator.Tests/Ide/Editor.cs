using System.Collections.Immutable;
using System.Globalization;
using MapperGen.Analyzers;
using MapperGen.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Tests.Ide;

/// <summary>A project as an IDE sees it: the generator, the analyzers and the code fixes at once. In its texts, <c>«</c> and <c>»</c> mark where a squiggle is expected.</summary>
internal sealed record Editor(string Source)
{
    private const string SourcePath = "Source0.cs";
    private const string XmlPath = "File0Mapper.xml";
    private const string SchemaPath = "mappergen.schema.json";

    public static ImmutableArray<DiagnosticAnalyzer> Analyzers =>
        [new CallAnalyzer(), new ColumnAnalyzer(), new AttributeAnalyzer(), new SourceNameAnalyzer()];

    /// <summary>A second file, with what the source takes for granted.</summary>
    public string Given { get; init; } = "";

    public string? Xml { get; init; }

    public string? Schema { get; init; }

    /// <summary>Whether the mapper file is open, so that the analyzer for that runs too.</summary>
    public bool IsXmlOpen { get; init; }

    public LanguageVersion Language { get; init; } = LanguageVersion.Default;

    public MetadataReference[] References { get; init; } = [];

    public Dictionary<string, string> Properties { get; init; } = [];

    public ImmutableArray<AdditionalText> Files =>
        [
            .. new[] { (Path: XmlPath, Text: Xml), (Path: SchemaPath, Text: Schema) }
                .Where(file => file.Text is not null)
                .Select(file => new Build.XmlFile(file.Path, Unmarked(file.Text!))),
        ];

    public static string Message(Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);

    public Build Generate()
    {
        var options = CSharpParseOptions.Default.WithLanguageVersion(Language);
        var input = Build.Compile("App", [Unmarked(Source), Given], options, References);
        var isProgram = input.SyntaxTrees[0].GetRoot().ChildNodes().Any(node => node is GlobalStatementSyntax);
        return Build.Of(
            isProgram ? input.WithOptions(input.Options.WithOutputKind(OutputKind.ConsoleApplication)) : input,
            Build
                .NewDriver()
                .WithUpdatedParseOptions(options)
                .AddAdditionalTexts(Files)
                .WithUpdatedAnalyzerConfigOptions(new Settings(Properties))
        );
    }

    /// <summary>MapperGen's diagnostics, and the compiler's errors. A crash of the generator or an analyzer is among them.</summary>
    public async Task<List<Diagnostic>> DiagnoseAsync(DiagnosticSeverity least = DiagnosticSeverity.Warning)
    {
        var build = Generate();
        var all = await build
            .Output.WithAnalyzers(
                IsXmlOpen ? Analyzers.Add(new OpenMapperFileAnalyzer()) : Analyzers,
                new AnalyzerOptions(Files, new Settings(Properties))
            )
            .GetAllDiagnosticsAsync();
        return
        [
            .. build
                .GeneratorDiagnostics.Concat(
                    all.Where(found => found.Severity == DiagnosticSeverity.Error || !found.Id.StartsWith("CS", StringComparison.Ordinal))
                )
                .Where(found => found.Severity >= least),
        ];
    }

    /// <summary>Asserts that the marked texts, and nothing else, get the diagnostic.</summary>
    public async Task ExpectAsync(string id = "", string says = "")
    {
        var found = await DiagnoseAsync();
        Assert.True(
            found.TrueForAll(diagnostic =>
                diagnostic.Id == id && diagnostic.Location.GetLineSpan().Path is SourcePath or XmlPath or SchemaPath
            ),
            string.Join('\n', found)
        );
        Assert.Equal(
            Source + Xml + Schema,
            Marked(Source, SourcePath, found) + Marked(Xml, XmlPath, found) + Marked(Schema, SchemaPath, found)
        );
        Assert.All(found, diagnostic => Assert.Contains(says, Message(diagnostic)));
    }

    /// <summary>The project after a fix of its one diagnostic with this id; null if none is offered. Among several, the start of its title chooses.</summary>
    public async Task<Editor?> FixAsync(string id, string title = "")
    {
        var diagnostic = Assert.Single(await DiagnoseAsync(DiagnosticSeverity.Hidden), found => found.Id == id);
        var output = Generate().Output;
        using var workspace = new AdhocWorkspace();
        var project = workspace
            .AddProject("App", LanguageNames.CSharp)
            .WithCompilationOptions(output.Options)
            .WithMetadataReferences(output.References);
        project = output.SyntaxTrees.Aggregate(project, (all, tree) =>
            all.AddDocument(tree.FilePath, tree.GetText(), filePath: tree.FilePath).Project
        );
        project = project.AddAdditionalDocument(XmlPath, SourceText.From(Unmarked(Xml ?? "")), filePath: XmlPath).Project;

        var actions = new List<CodeAction>();
        var document = project
            .Documents.Concat(project.AdditionalDocuments)
            .Single(file => file.FilePath == diagnostic.Location.GetLineSpan().Path);
        foreach (
            var provider in new CodeFixProvider[] { new EditFix(), new LambdaFix(), new InterpolationFix(), new CaseFix() }.Where(
                provider => provider.FixableDiagnosticIds.Contains(id)
            )
        )
        {
            await provider.RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), default));
        }

        if (actions.SingleOrDefault(action => action.Title.StartsWith(title, StringComparison.Ordinal)) is not { } only)
        {
            return null;
        }

        var after = (await only.GetOperationsAsync(default))
            .OfType<ApplyChangesOperation>()
            .Single()
            .ChangedSolution.GetProject(project.Id)!;
        return this with
        {
            Source = $"{await after.Documents.First().GetTextAsync()}",
            Xml = Xml is null ? null : $"{await after.AdditionalDocuments.Single().GetTextAsync()}",
        };
    }

    private static string Unmarked(string text) => text.Replace("«", "").Replace("»", "");

    private static string? Marked(string? text, string path, List<Diagnostic> found)
    {
        var plain = SourceText.From(Unmarked(text ?? ""));
        var spans = found
            .Select(diagnostic => diagnostic.Location.GetLineSpan())
            .Where(place => place.Path == path)
            .Select(place => plain.Lines.GetTextSpan(place.Span));
        return text is null
            ? null
            : spans
                .OrderByDescending(span => span.Start)
                .Aggregate(plain.ToString(), (marked, span) => marked.Insert(span.End, "»").Insert(span.Start, "«"));
    }

    private sealed class Settings(Dictionary<string, string> properties) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Values(properties);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Values(Dictionary<string, string> properties) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value) =>
            properties.TryGetValue(key.Replace("build_property.", ""), out value!);
    }
}
