using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Tests.Ide;

/// <summary>The generator keeps what it has read from one edit to the next. That must never show.</summary>
public class EditTests
{
    private static readonly string[] Sources =
    [
        "global using Text = string; [assembly: MapperDefaults(TablePrefix = \"a_\")] [assembly: DefaultDataSource(Far.Source)]",
        "class Root { public int Id { get; set; } }",
        "class Middle : Root;",
        "partial class User : Middle { public Text? Name { get; set; } public Kind Kind { get; set; } }",
        "partial class User { public int Age { get; set; } }",
        "enum Kind { A }",
        "static class Sql { public const string All = \"select * from \" + Tables.First; }",
        "static class Tables { public const string First = \"users\"; } static class Far { public const string Source = \"one\"; }",
        "interface IRecent { [Select(\"select 1\")] int Recent(); int InXml(); }",
        "namespace App { [Mapper] partial interface IUsers : IBaseMapper<User, int>, IRecent { [Select(Sql.All)] List<User> All(); [Select(\"select 1 from ${Hidden.table}\")] int Other(); } }",
        "namespace Elsewhere { [TableName(\"hidden\")] record Hidden(int Id); }",
        "[Mapper] partial interface IShops { [Select(\"select 1 from shops\")] int Count(); }",
        "[TableName(\"shops\")] record Shop(int Id, bool Gone);",
        "class Unrelated { int F() => 1; }",
        "interface IBase { [Transactional] void Buy(); }",
        "interface IService : IBase;",
    ];

    private static readonly string[] XmlFiles =
    [
        "<mapper namespace='IRecent'><select id='inXml'><include refid='Shared.part'/></select></mapper>",
        "<mapper namespace='Shared'><sql id='part'>select 7</sql></mapper>",
    ];

    [Theory]
    [InlineData("\"a_\"", "\"b_\"")]
    [InlineData("Text = string", "Text = byte[]")]
    [InlineData("\"one\"", "\"two\"")]
    [InlineData("int Id { get", "long Id { get")]
    [InlineData("int Age", "int Years")]
    [InlineData("enum Kind {", "enum Kind : long {")]
    [InlineData("\"users\"", "\"people\"")]
    [InlineData("select 1\")] int Recent", "select 2\")] int Recent")]
    [InlineData("record Hidden", "record Renamed")]
    [InlineData("bool Gone", "[TableLogic] bool Gone")]
    [InlineData("class Unrelated", "namespace App.Sql; class Unrelated")]
    [InlineData("class Unrelated", "namespace App; record User(int Id); class Unrelated")]
    [InlineData("void Buy()", "int Buy()")]
    [InlineData("select 7", "select 8")]
    [InlineData("<select id='inXml'>", "<cache/><select id='inXml'>")]
    [InlineData("id='part'", "id='gone'")]
    [InlineData("id='part'", "id='prat'")]
    [InlineData("namespace='IRecent'", "namespace='Users'><select id='recent'>x</select")]
    public void After_an_edit_and_its_undo_the_result_is_that_of_a_fresh_run(string before, string after)
    {
        var first = Fresh(text => text);

        var edited = Edit(first, before, after);
        var undone = Build.Of(first.Input, WithXml(edited.Driver, text => text));

        Assert.NotEqual(Everything(first), Everything(edited));
        Assert.Equal(Everything(Fresh(text => text.Replace(before, after))), Everything(edited));
        Assert.Equal(Everything(first), Everything(undone));
    }

    [Theory]
    [InlineData("=> 1", "=> 2", "")]
    [InlineData("class Unrelated", "class Another : Root; class Unrelated", "")]
    [InlineData("from shops", "from shops s", "IShops")]
    [InlineData("int Age", "int Years", "IUsers")]
    [InlineData("select 7", "select 8", "IUsers")]
    public void An_edit_has_only_the_mappers_that_it_can_affect_read_again(string before, string after, string read)
    {
        // A model that was not read again is the very same object.
        static IEnumerable<object> Mappers(Build build) =>
            Items(build.Driver.GetRunResult().Results[0].TrackedSteps["Readings"][0].Outputs[0].Value, "Files")
                .SelectMany(file => Items(file, "Mappers"));
        static object Property(object owner, string name) => owner.GetType().GetProperty(name)!.GetValue(owner)!;
        static IEnumerable<object> Items(object owner, string name) =>
            ((System.Collections.IEnumerable)Property(owner, name)).Cast<object>();
        var first = Fresh(text => text);

        var again = Mappers(Edit(first, before, after)).Except(Mappers(first), ReferenceEqualityComparer.Instance);

        Assert.Equal(read, string.Join(' ', again.Select(reading => Property(Property(reading!, "Mapper"), "Name"))));
    }

    private static Build Fresh(Func<string, string> edit) =>
        Build.Of(Build.Compile("App", [.. Sources.Select(edit)]), WithXml(Build.NewDriver(), edit));

    private static GeneratorDriver WithXml(GeneratorDriver driver, Func<string, string> edit) =>
        driver.ReplaceAdditionalTexts([.. XmlFiles.Select((xml, index) => new Build.XmlFile($"File{index}Mapper.xml", edit(xml)))]);

    private static Build Edit(Build build, string before, string after) =>
        Build.Of(
            build
                .Input.SyntaxTrees.Where(tree => tree.ToString().Contains(before))
                .Aggregate(build.Input, (input, tree) =>
                    input.ReplaceSyntaxTree(
                        tree,
                        CSharpSyntaxTree.ParseText(SourceText.From(tree.ToString().Replace(before, after)), path: tree.FilePath)
                    )
                ),
            XmlFiles.Any(xml => xml.Contains(before)) ? WithXml(build.Driver, xml => xml.Replace(before, after)) : build.Driver
        );

    private static string Everything(Build build) =>
        string.Join(
            '\n',
            build.Files.Order().Select(build.Text).Concat(build.GeneratorDiagnostics.Select(diagnostic => diagnostic.ToString()))
        );
}
