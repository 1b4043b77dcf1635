using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Tests;

public class OtherGeneratorTests
{
    [Fact]
    public void Another_generators_property_is_mapped_only_if_the_user_declares_it_as_partial()
    {
        var input = Build.Compile(
            "App",
            ["[TableName] public partial class Note { public long Id { get; set; } public partial int Declared { get; set; } }"]
        );

        var build = Build.Of(input, Build.NewDriver().AddGenerators([new Properties().AsSourceGenerator()])).AssertClean();

        Assert.Contains("DeclaredColumn", build.Text("NoteMap.g.cs"));
        Assert.DoesNotContain("Unseen", build.Text("NoteMap.g.cs"));
    }

    private sealed class Properties : IIncrementalGenerator
    {
        public void Initialize(IncrementalGeneratorInitializationContext context) =>
            context.RegisterSourceOutput(context.CompilationProvider, (output, _) =>
                output.AddSource(
                    "Note",
                    "partial class Note { public int Unseen { get; set; } public partial int Declared { get => field; set => field = value; } }"
                )
            );
    }
}
