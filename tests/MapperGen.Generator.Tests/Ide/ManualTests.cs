using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MapperGen.Generator.Tests.Ide;

/// <summary>The manual's wrong and right example of each rule, and the links that lead to them.</summary>
public class ManualTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Docs");
    private static readonly string Page = File.ReadAllText(Path.Combine(Folder, "diagnostics.md"));

    public static TheoryData<string> Ids() => [.. Rules().Select(rule => rule.Id)];

    public static TheoryData<string> Pages() => [.. Directory.GetFiles(Folder, "*.md").Select(path => Path.GetFileName(path))];

    [Theory, MemberData(nameof(Ids))]
    public async Task The_wrong_example_gets_its_rule_and_the_right_one_none(string id)
    {
        var lines = Block(Page[Page.IndexOf($"### {id}\n", StringComparison.Ordinal)..], "diff").TrimEnd().Split('\n');
        var least =
            Rules().Single(rule => rule.Id == id).DefaultSeverity == DiagnosticSeverity.Hidden
                ? DiagnosticSeverity.Hidden
                : DiagnosticSeverity.Info;
        Task<List<Diagnostic>> Without(char sign) =>
            Around(id, string.Join('\n', lines.Where(line => line[0] != sign).Select(line => line[1..]))).DiagnoseAsync(least);

        var (wrong, right) = (await Without('+'), await Without('-'));

        // A repeated finding links to the rule that it repeats.
        var linked = id == "MG0306" ? "MG0201" : id;
        Assert.Contains(wrong, diagnostic =>
            diagnostic.Id == id
            && diagnostic.Descriptor.HelpLinkUri.EndsWith($"docs/diagnostics.md#{linked.ToLowerInvariant()}", StringComparison.Ordinal)
        );
        Assert.Empty(right);
    }

    [Fact]
    public async Task A_help_link_leads_to_the_page_that_the_build_names()
    {
        var page = Path.Combine(Path.GetTempPath(), "my C# packages", "diagnostics.md");

        var found = await (
            Shop.Calls("users.RestoreById(1);", "[Mapper] interface IM;") with
            {
                Properties = new() { ["MapperGenDiagnosticsPage"] = page.Replace("#", "|23") },
            }
        ).DiagnoseAsync();

        Assert.Equal(
            [(page, "#mg0001"), (page, "#mg0506")],
            found.Select(diagnostic => new Uri(diagnostic.Descriptor.HelpLinkUri)).Select(link => (link.LocalPath, link.Fragment))
        );
    }

    [Theory, MemberData(nameof(Pages))]
    public async Task No_sample_of_the_manual_raises_an_alarm(string page)
    {
        foreach (
            var sample in Regex
                .Matches(
                    File.ReadAllText(Path.Combine(Folder, page)),
                    "^```csharp\n(.*?)^```",
                    RegexOptions.Singleline | RegexOptions.Multiline
                )
                .Select(match => match.Groups[1].Value)
        )
        {
            Assert.Empty(await new Editor(sample) { Given = File.ReadAllText(Path.Combine(Folder, "Prelude.cs")) }.DiagnoseAsync());
        }
    }

    private static IEnumerable<DiagnosticDescriptor> Rules() =>
        typeof(MapperGenerator)
            .Assembly.GetTypes()
            .Single(type => type.Name == "Rules")
            .GetFields()
            .Select(field => (DiagnosticDescriptor)field.GetValue(null)!);

    private static string Block(string page, string language) =>
        Regex.Match(page, $"^```{language}\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline).Groups[1].Value;

    /// <summary>The project that the page says an example stands in.</summary>
    private static Editor Around(string id, string example)
    {
        const string Usings = "global using System.ComponentModel.DataAnnotations.Schema; global using static Given;";
        const string Variables = """
            [Mapper] partial interface IUsers : IBaseMapper<User, long>;
            [Mapper] partial interface IOrders : IBaseMapper<Order, long>;
            static class Given { public static MapperContext db = null!; public static IUsers users = null!; public static IOrders orders = null!; public static string keyword = ""; }
            """;
        var editor = id.StartsWith("MG04", StringComparison.Ordinal)
            ? new Editor(example)
            {
                Given = Usings + "static class Given;",
                Schema = Block(File.ReadAllText(Path.Combine(Folder, "schema.md")), "json"),
            }
            : new Editor(example) { Given = Usings + Block(Page, "csharp") + Variables };
        return example switch
        {
            _ when id == "MG0410" => editor with
            {
                Schema = editor
                    .Schema!.Replace("postgresql", "mysql")
                    .Replace("\"email\", \"type\": \"text\"", "\"seen\", \"type\": \"timestamp\""),
            },
            ['{', ..] => editor with { Source = "", Schema = example },
            _ when LanguageVersionFacts.TryParse(Regex.Match(example, "^<LangVersion>(.*)<").Groups[1].Value, out var language) =>
                editor with
                {
                    Source = "",
                    Language = language,
                },
            _ when example.StartsWith("<mapper", StringComparison.Ordinal) => editor with
            {
                Source =
                    "namespace Admin { interface IUserMapper; } namespace Shop { [Mapper] partial interface IUserMapper { List<User> Find(); } }",
                Xml = example,
            },
            ['<', ..] => editor with
            {
                Source = "[Mapper] partial interface IM { List<User> Find(User user); }",
                Xml = $"<mapper namespace='IM'>{example}</mapper>",
                IsXmlOpen = id == "MG0306",
            },
            _ when Regex.IsMatch(example, @"^\[(Select|Update|Delete)\(") => editor with
            {
                Source = $"[Mapper] partial interface IM {{ {example} }}",
            },
            _ when example.StartsWith("public class Shared", StringComparison.Ordinal) => editor with
            {
                Source = "[Mapper] partial interface IM : IBaseMapper<Shared, long>;",
                References =
                [
                    Build.Reference(Build.Compile("Entities", ["using System.ComponentModel.DataAnnotations.Schema;" + example])),
                ],
            },
            _ => editor,
        };
    }
}
