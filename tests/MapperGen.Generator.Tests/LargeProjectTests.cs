using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Tests;

public class LargeProjectTests
{
    private const string Edited = """[Mapper] partial interface IEdited { [Select("select 1")] int A(); }""";

    [Fact]
    public void Past_a_limit_mappers_share_files_and_an_edit_still_changes_one()
    {
        // The nested ones all get a class of one name.
        var many = string.Concat(
            Enumerable
                .Range(0, 1500)
                .Select(n =>
                    n < 200 ? $"partial class C{n} {{ [Mapper] public partial interface IM; }}\n" : $"[Mapper] partial interface IM{n};\n"
                )
        );
        var first = Build.Of(Build.Compile("App", [Edited, many])).AssertClean();

        var changed = Edit(first, Edited.Replace("select 1", "select 2"));
        var grown = Edit(first, Edited + "[Mapper] partial interface IAdded;");

        Assert.InRange(first.Files.Count(), 700, 1000);
        Assert.Equal(1501, Texts(first).Sum(text => text.Split("file sealed class").Length - 1));
        Assert.Contains("select 2", Assert.Single(Texts(changed).Except(Texts(first))));
        Assert.Contains(
            "class AddedMapper",
            Assert.Single(Texts(grown).Except(Texts(first)), text => !text.Contains("class MapperGenRegistry"))
        );
    }

    [Fact]
    public void A_run_that_is_cancelled_leaves_nothing_half_read()
    {
        using var cancellation = new CancellationTokenSource();
        var input = Build.Compile("App", ["[Mapper] partial interface IM { int A(); }"]);
        var driver = Build.NewDriver().AddAdditionalTexts([new CancellingFile(cancellation)]);

        Assert.ThrowsAny<OperationCanceledException>(() => driver.RunGenerators(input, cancellation.Token));

        Assert.Contains("select 7", Build.Of(input, driver).AssertClean().Text("IM.g.cs"));
    }

    private static Build Edit(Build build, string source) =>
        Build.Of(
            build.Input.ReplaceSyntaxTree(build.Input.SyntaxTrees.First(), CSharpSyntaxTree.ParseText(source, path: "Source0.cs")),
            build.Driver
        );

    private static IEnumerable<string> Texts(Build build) =>
        build.Driver.GetRunResult().Results[0].GeneratedSources.Select(source => source.SourceText.ToString());

    private sealed class CancellingFile(CancellationTokenSource cancellation) : AdditionalText
    {
        public override string Path => "Mapper.xml";

        public override SourceText GetText(CancellationToken cancellationToken = default)
        {
            cancellation.Cancel();
            cancellationToken.ThrowIfCancellationRequested();
            return SourceText.From("<mapper namespace='IM'><select id='a'>select 7</select></mapper>");
        }
    }
}
