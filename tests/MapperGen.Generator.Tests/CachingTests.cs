using System.Collections;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MapperGen.Generator.Tests;

public class CachingTests
{
    private const string Source = """
        public class User { public long Id { get; set; } public string? Name { get; init; } }
        public class Shop { public long Id { get; set; } }
        [Mapper] public partial interface IUsers : IBaseMapper<User, long> { [Select("select #{id} ${ew.sqlSegment}")] User A(long id, Wrapper<User> ew); }
        [Mapper] public partial interface IShops : IBaseMapper<Shop, long>;
        """;

    [Theory]
    [InlineData("public class User", "class Unrelated { int F() => 1; }\n\n// A remark\npublic class User", "")]
    [InlineData("select #{id}", "select 1 + #{id}", "Mappers")]
    [InlineData("string? Name", "string? Title", "Types")]
    public void An_edit_regenerates_only_what_it_changes(string before, string after, string changed)
    {
        var first = Build.Of(Source).AssertClean();
        var tree = first.Input.SyntaxTrees.First();

        var second = Build.Of(
            first.Input.ReplaceSyntaxTree(tree, CSharpSyntaxTree.ParseText(Source.Replace(before, after), path: tree.FilePath)),
            first.Driver
        );

        var steps = second.Driver.GetRunResult().Results[0].TrackedSteps;
        Assert.Equal(
            changed,
            string.Join(
                ' ',
                ((string[])["Mappers", "Types", "Registry"]).SelectMany(name =>
                    steps[name]
                        .SelectMany(step => step.Outputs)
                        .Where(output => output.Reason is not (IncrementalStepRunReason.Cached or IncrementalStepRunReason.Unchanged))
                        .Select(_ => name)
                )
            )
        );
    }

    [Fact]
    public void No_model_holds_a_compiler_object()
    {
        var steps = Build.Of(Source + "[Mapper] interface IBroken;").Driver.GetRunResult().Results[0].TrackedSteps;
        var seen = new HashSet<Type>();

        foreach (
            var (value, _) in steps
                .SelectMany(step => step.Value)
                .SelectMany(step => step.Outputs)
                .Where(output => output.Value.GetType().Assembly == typeof(MapperGenerator).Assembly)
        )
        {
            Visit(value, seen);
        }

        Assert.Contains(seen, type => type.Name == "Position");
        Assert.Contains(seen, type => type.Name == "SegmentPart");
        Assert.DoesNotContain(seen, type =>
            !type.IsValueType && type.Namespace?.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal) == true
        );
    }

    private static void Visit(object? value, HashSet<Type> seen)
    {
        if (value is null or string || value.GetType().IsPrimitive)
        {
            return;
        }

        seen.Add(value.GetType());
        var children =
            value is IEnumerable items ? items.Cast<object?>()
            : value.GetType().Namespace!.StartsWith("Microsoft", StringComparison.Ordinal) ? []
            : value
                .GetType()
                .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Select(field => field.GetValue(value));
        foreach (var child in children)
        {
            Visit(child, seen);
        }
    }
}
