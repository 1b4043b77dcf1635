using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.RegularExpressions;
using MapperGen.Generator.Tests.Ide;

namespace MapperGen.Generator.Tests.Audit;

/// <summary>Holds <see cref="AttributeTable"/> to its verdicts, and every attribute to that table.</summary>
public partial class AttributeAuditTests
{
    private static readonly Dictionary<string, Type> Attributes = new[] { typeof(MapperContext).Assembly, typeof(KeyAttribute).Assembly }
        .SelectMany(assembly => assembly.GetExportedTypes())
        .Where(type => type.IsSubclassOf(typeof(Attribute)) && !type.IsAbstract)
        .ToDictionary(type => type.Name[..^"Attribute".Length]);

    public static TheoryData<string, string> Rows() =>
        [
            .. from marking in AttributeTable.Markings
            from place in AttributeTable.Places
            where (Attributes[marking.Name].GetCustomAttribute<AttributeUsageAttribute>()!.ValidOn & place.Target) != 0
            select (marking.Usage, place.Name),
        ];

    [Theory, MemberData(nameof(Rows))]
    public async Task An_attribute_is_honoured_or_reported(string usage, string placeName)
    {
        var marking = AttributeTable.Markings.Single(marking => marking.Usage == usage);
        var place = AttributeTable.Places.Single(place => place.Name == placeName);
        var code = place.Code.Replace("%", marking.MemberType);
        var marked = new Editor(code.Replace("@", usage)) { Given = AttributeTable.Given };
        var unmarked = marked with { Source = Slot().Replace(code, "") };

        var verdict = string.Join(',', (await marked.DiagnoseAsync()).Select(found => found.Id).Distinct().Order());
        if (verdict.Length == 0)
        {
            verdict = CodeOf(marked) == CodeOf(unmarked) ? AttributeTable.Harmless : AttributeTable.Honoured;
        }

        Assert.Equal(marking.VerdictFor(place), verdict);
    }

    [Fact]
    public void Every_attribute_is_in_the_table() =>
        Assert.Equal(
            Attributes.Keys.Order(),
            AttributeTable.Markings.Select(marking => marking.Name).Union(AttributeTable.NotAboutStorage).Order()
        );

    [Fact]
    public void Every_target_has_a_place()
    {
        var covered = AttributeTable.Places.Aggregate(default(AttributeTargets), (all, place) => all | place.Target);

        Assert.DoesNotContain(AttributeTable.Markings, marking =>
            (Attributes[marking.Name].GetCustomAttribute<AttributeUsageAttribute>()!.ValidOn & ~covered) != 0
        );
    }

    [Theory]
    [InlineData("[TableName] record E(long Id, [TableField(Enum = EnumStorage.Name)] int «X»);", "no enum")]
    [InlineData("[TableName] record E([TableId(IdType.Auto, Sequence = \"s\")] long «Id»);", "no value from a sequence")]
    [InlineData("[TableName] record E(long Id, [property: Column(TypeName = \"varchar(9)\")] DayOfWeek «X»);", "stored as a number")]
    [InlineData(
        "[TableName] class E { [Key, Column(Order = 1)] public int «A»; [Key, Column(Order = 0)] public int B; }",
        "order of their declarations"
    )]
    [InlineData("[Projection] record P(long Id, [TenantId] long «TenantId»);", "no rules of its own")]
    [InlineData(
        "[ComplexType] record Address(string City); [Projection] class P { public long Id; public Address? «Home»; }",
        "Mark it [Nested]"
    )]
    public Task A_setting_without_effect_is_reported(string source, string says) =>
        new Editor(source) { Given = AttributeTable.Given }.ExpectAsync("MG0109", says);

    [Theory]
    [InlineData("[TableName] record E(long Id, [Nested, TableField(Exist = false)] List<Child> Children);")]
    [InlineData(
        "[TableName] class E { public long Id; [Version, ConcurrencyCheck] public int Stamp; [Required, MaxLength(9)] public string? Name; }"
    )]
    [InlineData("interface IX { [TenantId] long X { get; } } [TableName] record E(long Id, [TenantId] long X) : IX;")]
    [InlineData("[Cache] interface ICached; [Mapper] partial interface IM : ICached; class Fake : IM;")]
    [InlineData("[Mapper] partial interface IM { [MapKey(\"Id\"), Select(\"select 1 as id\")] Task<Dictionary<long, Child>> All(); }")]
    public Task A_marking_that_is_meant_is_not(string source) => new Editor(source) { Given = AttributeTable.Given }.ExpectAsync();

    private static string CodeOf(Editor project)
    {
        var build = project.Generate();
        return string.Concat(build.Files.Select(build.Text));
    }

    [GeneratedRegex(@"\[(\w+: )?@\]")]
    private static partial Regex Slot();
}
