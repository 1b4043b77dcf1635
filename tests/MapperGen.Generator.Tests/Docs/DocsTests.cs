using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Tests.Docs;

public partial class DocsTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Docs");

    public static TheoryData<string, int> Samples() =>
        [
            .. Directory
                .GetFiles(Folder, "*.md")
                .SelectMany(path => CodeBlock().Matches(File.ReadAllText(path)).Select((_, index) => (Path.GetFileName(path), index))),
        ];

    /// <summary>A sample is a whole program. It can use what Prelude.cs declares, and its own declarations hide those.</summary>
    [Theory, MemberData(nameof(Samples))]
    public void A_sample_compiles(string page, int index)
    {
        var sample = CodeBlock().Matches(File.ReadAllText(Path.Combine(Folder, page)))[index].Groups[1].Value;
        var compilation = Build.Compile("Sample", [sample, File.ReadAllText(Path.Combine(Folder, "Prelude.cs"))]);
        var hasStatements = compilation
            .SyntaxTrees[0]
            .GetRoot()
            .ChildNodes()
            .Any(node => node is Microsoft.CodeAnalysis.CSharp.Syntax.GlobalStatementSyntax);

        Assert.Empty(
            Build
                .Of(
                    hasStatements ? compilation.WithOptions(compilation.Options.WithOutputKind(OutputKind.ConsoleApplication)) : compilation
                )
                .Problems
        );
    }

    [Fact]
    public void Every_diagnostic_is_explained()
    {
        var rules = typeof(MapperGenerator)
            .Assembly.GetTypes()
            .Single(type => type.Name == "Rules")
            .GetFields()
            .Select(field => ((DiagnosticDescriptor)field.GetValue(null)!).Id);

        Assert.Equal(
            rules.Order(),
            Regex
                .Matches(File.ReadAllText(Path.Combine(Folder, "diagnostics.md")), @"^\| (MG\d+)", RegexOptions.Multiline)
                .Select(row => row.Groups[1].Value)
        );
    }

    [GeneratedRegex("^```csharp\r?\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex CodeBlock();
}
