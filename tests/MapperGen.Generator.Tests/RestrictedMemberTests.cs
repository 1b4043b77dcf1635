using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Tests;

/// <summary>Members that generated code may not simply use.</summary>
public class RestrictedMemberTests
{
    private const string Marked = """
        public enum Stage { Open, [@] Old }
        public readonly struct Code { [@] public Code(int value) => Value = value; public int Value { get; } }
        public class Form { [@] public int Age { get; set; } }
        public record Line(long Id);

        [TableName]
        public class E
        {
            [@] public E() { }
            [@] public long Id { get; set; }
            [@] [Version] public int Version;
            public string? Name { get; [@] set; }
            public Code Code { get; set; }
            [TableField(Enum = EnumStorage.Name)] public Stage Stage { get; set; }
            [@] [Nested, TableField(Exist = false)] public List<Line> Lines { get; set; } = [];
        }

        [Mapper]
        public partial interface IM : IBaseMapper<E, long>
        {
            [@] [Select("select * from e where id = #{form.Age} and stage = #{stage}")] List<E> Find(Form form, Stage stage);
        }

        public interface IService { [@] [Transactional] void Run(); [@] int Size { get; } }
        """;

    [Theory]
    [InlineData("Obsolete(\"No.\", error: true)")]
    [InlineData("Obsolete(\"No.\", DiagnosticId = \"OLD1\")")]
    [InlineData("Obsolete(\"No.\", error: true, DiagnosticId = \"OLD1\")")]
    [InlineData("System.Diagnostics.CodeAnalysis.Experimental(\"NEW1\")")]
    public void An_obsolete_or_experimental_member_is_mapped_without_a_diagnostic(string attribute)
    {
        var build = Build.Of(Marked.Replace("@", attribute)).AssertClean();

        Assert.Contains("result.Id = ", build.Text("EMap.g.cs"));
    }

    [Fact]
    public void Another_project_can_use_the_map_of_such_a_type()
    {
        var library = Build.Reference(Build.Of(Marked.Replace("@", "Obsolete(\"No.\", error: true)"), "Library").Output);

        Build
            .Of("[Mapper] partial interface IOther : IBaseMapper<E, long> { [Select(\"select * from e\")] List<E> All(); }", "App", library)
            .AssertClean();
    }

    [Theory]
    [InlineData("public Money Price { get; private set; }", "MG0105")]
    [InlineData("public string[] Tags { get; private set; } = [];", "MG0105")]
    [InlineData("public List<string> Tags { get; internal set; } = [];", "MG0105")]
    [InlineData("private Money _price; public Money Price { get => _price; private set => _price = value; }", "MG0106")]
    public void A_hidden_setter_is_a_warning_where_the_member_may_be_rightly_left_out(string member, string id)
    {
        var found = Assert.Single(BuildWithShared(member).Problems);

        Assert.Equal((id, DiagnosticSeverity.Warning), (found.Id, found.Severity));
    }

    [Fact]
    public void A_view_of_a_collection_is_no_hidden_setter() => BuildWithShared("public IReadOnlyList<Money> Prices => [];").AssertClean();

    private static Build BuildWithShared(string member)
    {
        var source =
            $"public record struct Money(long Cents, string Unit); public class Shared {{ public long Id {{ get; set; }} {member} }}";
        return Build.Of(
            "[Mapper] partial interface IM : IBaseMapper<Shared, long>;",
            "App",
            Build.Reference(Build.Compile("Entities", [source]))
        );
    }
}
