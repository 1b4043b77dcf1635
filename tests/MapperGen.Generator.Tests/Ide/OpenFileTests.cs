using MapperGen.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MapperGen.Generator.Tests.Ide;

/// <summary>An editor asks only analyzers about an open mapper file.</summary>
public class OpenFileTests
{
    private static readonly Editor Mistaken = Shop.Xml(
        "<select id='find'>select #{nmae}</select><select id='other'>select 1 from orders</select>",
        "int Find(User user); int Other(); int Missing();"
    );

    [Fact]
    public async Task It_shows_what_the_generator_finds_there_from_edit_to_edit()
    {
        var build = Mistaken.Generate();
        var inXml = build
            .GeneratorDiagnostics.Where(found => found.Location.GetLineSpan().Path.EndsWith(".xml", StringComparison.Ordinal))
            .ToList();

        var shown = await ShownAsync(build.Output, Mistaken);
        var mended = await ShownAsync(build.Output, Mistaken with { Xml = Mistaken.Xml!.Replace("nmae", "name") });

        Assert.Equal(["MG0201", "MG0205"], inXml.Select(found => found.Id));
        Assert.Equal(
            inXml.Select(found => (found.Location, found.Severity, $"{found.Id}: {Editor.Message(found)}")),
            shown.Select(found => (found.Location, found.Severity, Editor.Message(found)))
        );
        Assert.StartsWith("MG0205", Editor.Message(Assert.Single(mended)));
    }

    [Fact]
    public async Task A_rule_that_is_switched_off_stays_off()
    {
        var output = Mistaken.Generate().Output;

        var shown = await ShownAsync(
            output.WithOptions(output.Options.WithSpecificDiagnosticOptions([new("MG0205", ReportDiagnostic.Suppress)])),
            Mistaken
        );

        Assert.StartsWith("MG0201", Editor.Message(Assert.Single(shown)));
    }

    [Fact]
    public async Task Its_findings_have_their_fixes()
    {
        var mended = await (Shop.Xml("<select id='find'>select #{nmae}</select>") with { IsXmlOpen = true }).FixAsync("MG0306");

        Assert.Contains("#{Name}", mended!.Xml);
    }

    private static async Task<List<Diagnostic>> ShownAsync(Compilation compilation, Editor editor)
    {
        var files = editor.Files;
        var result = await compilation
            .WithAnalyzers([new OpenMapperFileAnalyzer()], new AnalyzerOptions(files))
            .GetAnalysisResultAsync(files[0], CancellationToken.None);
        return [.. result.GetAllDiagnostics()];
    }
}
