namespace MapperGen.Generator.Tests.Audit;

/// <summary>
/// A place for an attribute. In its code, <c>@</c> stands for the attribute and <c>%</c> for the type of a member that it suits.
/// </summary>
internal sealed record Place(string Name, AttributeTargets Target, string Code);

/// <summary>An attribute as it is written, and a verdict for each kind of place.</summary>
/// <param name="Usage">The attribute.</param>
/// <param name="Verdicts">Pairs such as <c>property:Honoured</c>. A verdict is that word, <c>Harmless</c>, or a diagnostic's id.</param>
/// <param name="MemberType">The type of a member that it suits.</param>
internal sealed record Marking(string Usage, string Verdicts, string MemberType = "int")
{
    public string Name => Usage.Split('(')[0];

    /// <summary>Of two for one place, the later counts.</summary>
    public string? VerdictFor(Place place) =>
        Verdicts.Split(' ').Select(pair => pair.Split(':')).LastOrDefault(pair => pair[0] == place.Name)?[1];
}

/// <summary>A verdict on each attribute of MapperGen and of DataAnnotations, in each place where it compiles.</summary>
internal static class AttributeTable
{
    /// <summary>The generated code is another than without it.</summary>
    public const string Honoured = "Honoured";

    /// <summary>It changes nothing, and no reader would expect it to.</summary>
    public const string Harmless = "Harmless";

    private const string Entity = "[TableName] public class E { public long Id { get; set; } ";
    private const string Find = "[Select(\"select 1\")] ";
    private const string Statement = "[Select(\"select 1 where #{param1} = #{_y}\")] ";

    private const string OurMember =
        "property:Honoured field:Honoured record:Honoured getOnly:MG0107 privateProperty:MG0107 privateField:MG0107 "
        + "static:MG0109 backingField:MG0109 interfaceProperty:MG0109 enumMember:MG0008 strayParameter:MG0008 inheritedParameter:MG0008 "
        + "mapperParameter:MG0008 methodParameter:MG0008";

    private const string OurRule = OurMember + " notStored:MG0109";

    private const string TheirMember =
        "property:Honoured field:Honoured getOnly:MG0109 privateProperty:MG0109 privateField:MG0109 "
        + "static:MG0109 backingField:MG0109 interfaceProperty:MG0109 enumMember:Harmless notStored:MG0109";

    private const string Relation =
        "property:MG0109 field:MG0109 getOnly:MG0109 privateProperty:MG0109 privateField:MG0109 "
        + "static:MG0109 backingField:MG0109 interfaceProperty:MG0109 enumMember:Harmless notStored:Harmless";

    private const string MapperMethod = "classMethod:MG0008 defaultMethod:MG0008 lambda:MG0008";
    private const string Sql = MapperMethod + " mapperMethod:MG0003 bareMethod:Honoured serviceMethod:MG0008";
    private const string Handling =
        MapperMethod + " mapperMethod:Honoured bareMethod:MG0003 serviceMethod:MG0008 mapper:Honoured service:MG0008";
    private const string Decorating = "classMethod:MG0006 defaultMethod:MG0006 lambda:MG0006 serviceMethod:Honoured service:Honoured";

    public static Place[] Places { get; } =
    [
        new("property", AttributeTargets.Property, Entity + "[@] public % X { get; set; } }"),
        new("getOnly", AttributeTargets.Property, Entity + "[@] public % X { get; } }"),
        new("privateProperty", AttributeTargets.Property, Entity + "[@] private % X { get; set; } }"),
        new("static", AttributeTargets.Property, Entity + "[@] public static % X { get; set; } }"),
        new("notStored", AttributeTargets.Property, Entity + "[@] [NotMapped] public % X { get; set; } }"),
        new(
            "interfaceProperty",
            AttributeTargets.Property,
            "interface IX { [@] % X { get; } } [TableName] public record E(long Id, % X) : IX;"
        ),
        new("field", AttributeTargets.Field, Entity + "[@] public % X; }"),
        new("privateField", AttributeTargets.Field, Entity + "[@] private % _x; }"),
        new("backingField", AttributeTargets.Field, Entity + "[field: @] public % X { get; set; } }"),
        new("enumMember", AttributeTargets.Field, Entity + "public Kind X { get; set; } } public enum Kind { [@] Only }"),
        new("record", AttributeTargets.Parameter, "[TableName] public record E(long Id, [@] % X);"),
        new("strayParameter", AttributeTargets.Parameter, Entity + "public E() { } public E([@] % y) { } }"),
        new("inheritedParameter", AttributeTargets.Parameter, "public record B(% X); public record D([@] % X) : B(X);"),
        new(
            "mapperParameter",
            AttributeTargets.Parameter,
            "[Mapper] partial interface IM { " + Statement + "int Find([@] int x, int _y); }"
        ),
        new("methodParameter", AttributeTargets.Parameter, "class C { void M([@] % x) { } }"),
        new("mapperMethod", AttributeTargets.Method, "[Mapper] partial interface IM { [@] " + Find + "int Find(); }"),
        new("bareMethod", AttributeTargets.Method, "[Mapper] partial interface IM { [@] int Run(); }"),
        new("defaultMethod", AttributeTargets.Method, "[Mapper] partial interface IM { [@] int Run() => 1; }"),
        new("serviceMethod", AttributeTargets.Method, "interface IS { [@] int Run(); } class S : IS { public int Run() => 1; }"),
        new("classMethod", AttributeTargets.Method, "class C { [@] int Run() => 1; }"),
        new("lambda", AttributeTargets.Method, "class C { Func<int> Run = [@] () => 1; }"),
        new("mapper", AttributeTargets.Interface, "[@] [Mapper] partial interface IM { " + Find + "int Find(); }"),
        new("service", AttributeTargets.Interface, "[@] partial interface IS { int Run(); } class S : IS { public int Run() => 1; }"),
        new("entity", AttributeTargets.Class, "[@] public record E(long Id); [Mapper] partial interface IM : IBaseMapper<E, long>;"),
        new("class", AttributeTargets.Class, "[@] public record Plain(long Id);"),
        new("struct", AttributeTargets.Struct, "[@] public record struct Plain(long Id);"),
        new(
            "assembly",
            AttributeTargets.Assembly,
            "[assembly: @] public record E(long Id, DayOfWeek Day); [Mapper] partial interface IM : IBaseMapper<E, long>;"
        ),
    ];

    /// <summary>What every place takes for granted.</summary>
    public static string Given =>
        """
            global using System.ComponentModel.DataAnnotations;
            global using System.ComponentModel.DataAnnotations.Schema;
            global using MapperGen.Infrastructure;
            public record Child(long Id);
            public class Buddy { [Column("key")] public long Id { get; set; } }
            public class Days : IValueConverter<DayOfWeek, string>
            {
                public static string ToColumn(DayOfWeek value) => "";
                public static DayOfWeek FromColumn(string value) => default;
            }
            """;

    public static Marking[] Markings { get; } =
    [
        new("TableId", OurRule),
        new("OrderBy", OurRule),
        new("TableLogic", OurRule),
        new("TenantId", OurRule),
        new("Version", OurRule),
        new("ShardKey", OurRule + " mapperParameter:Honoured methodParameter:MG0006"),
        new("TableField(\"y\")", OurMember + " notStored:Harmless"),
        new(
            "Nested",
            OurMember
                + " property:MG0110 field:MG0110 record:MG0110 getOnly:MG0110 privateProperty:MG0109 privateField:MG0109 notStored:Harmless "
                + "backingField:MG0102,MG0109 interfaceProperty:MG0102,MG0109",
            "Child?"
        ),
        new("EnumValue(\"a\")", "enumMember:Honoured field:MG0008 privateField:MG0008,MG0107 backingField:MG0008"),
        new(
            "Param(\"_y\")",
            "mapperParameter:Honoured record:MG0008 strayParameter:MG0008 inheritedParameter:MG0008 methodParameter:MG0008"
        ),
        new("Select(\"select 1\")", Sql + " mapperMethod:CS0579"),
        new("Insert(\"insert into t values (1)\")", Sql),
        new("Update(\"update t set a = 1 where a = 2\")", Sql),
        new("Delete(\"delete from t where a = 2\")", Sql),
        new("MapKey(\"Id\")", MapperMethod + " mapperMethod:MG0008 bareMethod:MG0003,MG0008 serviceMethod:MG0008"),
        new("Cache", Handling),
        new("SkipInterceptors(\"a\")", Handling),
        new("DataSource(\"a\")", Decorating + " mapperMethod:Honoured bareMethod:MG0003 mapper:Honoured"),
        new("Transactional", Decorating + " mapperMethod:MG0006 bareMethod:MG0003,MG0006 mapper:MG0006"),
        new("Mapper", "mapper:CS0579 service:MG0003"),
        new("TableName(\"t\")", "entity:Honoured class:Honoured"),
        new("Projection", "entity:Harmless class:Honoured struct:Honoured"),
        new("MapperDefaults(TablePrefix = \"t_\")", "assembly:Honoured"),
        new("MapperConverter(typeof(Days))", "assembly:Honoured"),
        new("MapperConverter(typeof(Child))", "assembly:MG0008"),
        new("DefaultDataSource(\"a\")", "assembly:Honoured"),
        new("GeneratedMap(typeof(Child), typeof(Child))", "assembly:Harmless"),
        new("Key", TheirMember + " getOnly:MG0107 privateProperty:MG0107 privateField:MG0107"),
        new("Timestamp", TheirMember),
        new("Column(\"y\")", TheirMember + " notStored:Harmless"),
        new("DatabaseGenerated(DatabaseGeneratedOption.Computed)", TheirMember + " notStored:Harmless"),
        new("ConcurrencyCheck", TheirMember + " property:MG0109 field:MG0109"),
        new(
            "NotMapped",
            TheirMember
                + " getOnly:Harmless privateProperty:Harmless privateField:Harmless static:Harmless notStored:CS0579 entity:MG0109 class:Harmless"
        ),
        new("ForeignKey(\"Y\")", Relation),
        new("InverseProperty(\"Y\")", Relation),
        new("Association(\"a\", \"b\", \"c\")", Relation),
        new("Table(\"t\")", "entity:Honoured class:Harmless"),
        new("ComplexType", "entity:MG0109 class:Harmless"),
        new("MetadataType(typeof(Buddy))", "entity:MG0109 class:Harmless"),
    ];

    /// <summary>Those of DataAnnotations that validate input or describe a form, and so say nothing about what is stored.</summary>
    public static string[] NotAboutStorage { get; } =
    [
        "AllowedValues",
        "Base64String",
        "Compare",
        "CreditCard",
        "CustomValidation",
        "DataType",
        "DeniedValues",
        "Display",
        "DisplayColumn",
        "DisplayFormat",
        "Editable",
        "EmailAddress",
        "EnumDataType",
        "FileExtensions",
        "FilterUIHint",
        "Length",
        "MaxLength",
        "MinLength",
        "Phone",
        "Range",
        "RegularExpression",
        "Required",
        "ScaffoldColumn",
        "StringLength",
        "UIHint",
        "Url",
    ];
}
