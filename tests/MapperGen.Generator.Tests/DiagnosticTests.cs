using System.Globalization;

namespace MapperGen.Generator.Tests;

/// <summary>Each mistake gives one diagnostic, on the user's own text, and nothing else breaks.</summary>
public class DiagnosticTests
{
    private const string Healthy = """

        public class User { public long Id { get; set; } public string? Name { get; set; } }
        [Mapper] public partial interface IUsers : IBaseMapper<User, long>;
        class Caller { object Use(MapperContext db) => IUsers.Create(db).Query().Eq(u => u.Id, 1); }
        """;

    [Theory]
    [InlineData("MG0001", "IM", "partial", "[Mapper] interface IM; class C { object U(MapperContext db) => IM.Create(db); }")]
    [InlineData("MG0002", "IM", "generic", "[Mapper] partial interface IM<T> : IReadMapper<T>;")]
    [InlineData("MG0002", "IM", "internal or public", "partial class C { [Mapper] private partial interface IM; }")]
    [InlineData(
        "MG0002",
        "IM",
        "several entities",
        "class E { public int Id { get; set; } } [Mapper] partial interface IM : IReadMapper<E>, IReadMapper<User>;"
    )]
    [InlineData("MG0004", "IM", "IBaseMapper<User, long>", "[Mapper] partial interface IM : IBaseMapper<User, int>;")]
    [InlineData("MG0004", "IM", "IReadMapper<E>", "record E(int Code); [Mapper] partial interface IM : IBaseMapper<E, int>;")]
    [InlineData(
        "MG0004",
        "IM",
        "can be set",
        "class E { public int Id => 1; public int A { get; set; } } [Mapper] partial interface IM : IBaseMapper<E, int>;"
    )]
    [InlineData(
        "MG0004",
        "IM",
        "(int A, int B)",
        "record E([TableId] int A, [TableId] int B); [Mapper] partial interface IM : IBaseMapper<E, (int B, int A)>;"
    )]
    [InlineData(
        "MG0101",
        "E",
        "abstract",
        "abstract class E { public int Id { get; set; } } [Mapper] partial interface IM : IBaseMapper<E, int>;"
    )]
    [InlineData("MG0101", "E", "constructor", "[TableName] class E(Uri uri) { public string Id { get; set; } = uri.Host; }")]
    [InlineData("MG0101", "E", "generic", "[Projection] class E<T> { public int Id { get; set; } }")]
    [InlineData("MG0101", "E", "internal or public", "class C { [Projection] private record E(int Id); }")]
    [InlineData("MG0101", "E", "bare name", "[TableName(\"`order`\")] record E(int Id);")]
    [InlineData(
        "MG0102",
        "Friends",
        "Exist = false",
        "class E { public int Id { get; set; } public List<E> Friends { get; set; } = []; } [Mapper] partial interface IA : IBaseMapper<E, int>; [Mapper] partial interface IB { [Select(\"x\")] E A(); }"
    )]
    [InlineData("MG0102", "Id", "converter", "record E(Uri Id, int A); [Mapper] partial interface IM : IBaseMapper<E, Uri>;")]
    [InlineData("MG0103", "Home", "never read", "[Projection] record E(int Id, Uri Home);")]
    [InlineData(
        "MG0104",
        "Home",
        "IValueConverter<Uri, TColumn>",
        "[TableName] record E(int Id, [TableField(Converter = typeof(User))] Uri Home);"
    )]
    [InlineData(
        "MG0107",
        "Code",
        "no setter",
        "[TableName] class E { public int Id { get; set; } [TableField(\"c\")] public int Code => 1; }"
    )]
    [InlineData("MG0107", "Id", "AssignUuid", "[TableName] record E([TableId(IdType.AssignUuid)] int Id);")]
    [InlineData("MG0107", "B", "composite", "[TableName] record E([TableId] int A, [TableId(IdType.Auto)] int B);")]
    [InlineData("MG0107", "Gone", "nullable", "[TableName] record E(int Id, [TableLogic] DateTime Gone);")]
    [InlineData("MG0107", "Gone", "two different values", "[TableName] record E(int Id, [TableLogic(Deleted = -1)] byte Gone);")]
    [InlineData("MG0107", "V", "an integer", "[TableName] record E(int Id, [Version] string V);")]
    [InlineData("MG0107", "W", "V is the [Version] already", "[TableName] record E(int Id, [Version] int V, [Version] int W);")]
    [InlineData("MG0107", "Id", "another rule", "[TableName] record E([TableField(Fill = FieldFill.Insert)] int Id);")]
    [InlineData(
        "MG0107",
        "Home",
        "JsonSerializable(typeof(Uri))",
        "[TableName] record E(int Id, [TableField(Json = typeof(User))] Uri Home);"
    )]
    [InlineData("MG0107", "K", "each needs", "enum Kind { [EnumValue(1)] A, B } [TableName] record E(int Id, Kind K);")]
    [InlineData("MG0108", "B", "column 'a'", "[TableName] record E(int A, [TableField(\"a\")] int B);")]
    public void A_mistake_in_a_type(string id, string at, string says, string source) => Expect(Build.Of(source + Healthy), id, at, says);

    [Theory]
    [InlineData("MG0003", "A", "no SQL", "int A();")]
    [InlineData("MG0003", "A", "only instance methods", "int A { get; }")]
    [InlineData("MG0003", "A", "generic", "[Select(\"x\")] T A<T>();")]
    [InlineData("MG0003", "A", "out", "[Select(\"x\")] int A(out int n);")]
    [InlineData("MG0005", "A", "PageRequest", "[Select(\"x\")] Page<User> A();")]
    [InlineData("MG0005", "A", "Page or a list", "[Select(\"x\")] User A(PageRequest page);")]
    [InlineData("MG0005", "A", "RETURNING", "[Update(\"x\")] User A();")]
    [InlineData("MG0005", "A", "a record", "[Select(\"x\")] List<(int, User)> A();")]
    [InlineData("MG0005", "A", "in a List", "[Select(\"x\")] HashSet<int> A();")]
    [InlineData("MG0201", "nmae", "parameters are name", "[Select(\"x = #{nmae}\")] int A(string name);")]
    [InlineData("MG0201", "Age", "no public property 'Age'", "[Select(\"x = #{u.Age}\")] int A(User u);")]
    [InlineData("MG0201", "${ew.where}", "customSqlSegment", "[Select(\"x ${ew.where}\")] int A(Wrapper<User> ew);")]
    [InlineData("MG0201", "${Nope.table}", "no type", "[Select(\"x ${Nope.table}\")] int A();")]
    [InlineData("MG0201", "#{}", "no parameters", "[Select(\"x #{}\")] int A();")]
    [InlineData("MG0202", "#{u}", "properties", "[Select(\"x = #{u}\")] int A(User u);")]
    [InlineData("MG0202", "#{ids}", "without brackets", "[Select(\"x in (#{ids})\")] int A(int[] ids);")]
    [InlineData("MG0203", "${column}", "SqlName", "[Select(\"order by ${column}\")] int A(string column);")]
    [InlineData("MG0207", "#{name}", "inside quotes", "[Select(\"like '%#{name}%'\")] int A(string name);")]
    [InlineData("MG0204", "#{name", "never closed", "[Select(\"x = #{name\")] int A(string name);")]
    [InlineData("MG0202", "@name", "Write #{name}", "[Select(\"x = @name\")] int A(string name);")]
    [InlineData("MG0206", "ew", "${ew.customSqlSegment}", "[Delete(\"delete from x\")] int A(Wrapper<User> ew);")]
    [InlineData(
        "MG0205",
        "A",
        "${E.live}",
        "[Select(\"x ${ew.customSqlSegment}\")] int A(Wrapper<E> ew); record E(int Id, [TableLogic] bool Gone);"
    )]
    public void A_mistake_in_a_method(string id, string at, string says, string member) =>
        Expect(
            Build.Of(
                $"[Mapper] partial interface IM : IBaseMapper<User, long> {{ {member} }} class C {{ object U(MapperContext db) => IM.Create(db); }}"
                    + Healthy
            ),
            id,
            at,
            says
        );

    [Theory]
    [InlineData("MG0105", "public string? Name { get; private set; }")]
    [InlineData("MG0105", "public string? Name { get; internal set; }")]
    [InlineData("MG0106", "string? _name; public string? Name { get => _name; private set => _name = value; }")]
    public void A_setter_that_another_assembly_hides_is_never_dropped_in_silence(string id, string member)
    {
        var entities = Build.Reference(Build.Compile("Entities", [$"public class E {{ public int Id {{ get; set; }} {member} }}"]));

        Expect(Build.Of("[Mapper] partial interface IM : IBaseMapper<E, int>;", "App", entities), id, "IM", "E.Name");
    }

    [Theory]
    [InlineData("w.Eq(u => u.Nmae, 1)")]
    [InlineData("w.Eq(u => u.Id, \"1\")")]
    [InlineData("w.Like(u => u.Id, \"1\")")]
    [InlineData("w.Where(u => u.Id > 1 && flag)")]
    [InlineData("w.Where(u => flag)")]
    [InlineData("w.Apply($\"a = {flag}\" + \" and b = 1\")")]
    [InlineData("w.Apply(\"a = \" + flag)")]
    [InlineData("w.Apply($\"a = {w}\")")]
    [InlineData("new QueryWrapper<Version>().Eq(v => v.Major, 1)")]
    public void A_wrong_wrapper_call_does_not_compile(string call)
    {
        static Build With(string call) => Build.Of($"class C {{ object U(QueryWrapper<User> w, bool flag) => {call}; }}" + Healthy);

        Assert.NotEmpty(With(call).Problems);
        Assert.Empty(With("w.Eq(flag, u => u.Id, 1)").Problems);
    }

    [Theory]
    [InlineData("[Mapper] partial interface IM : IBaseMapper<Missing, long>;")]
    [InlineData(
        "[Mapper] partial interface IM { [Select(\"x #{a}\")] Missing A(Missing a); [Select] int B(); [Select(Missing)] int C(); }"
    )]
    [InlineData(
        "[TableName(Missing)] class E { [TableField(Converter = typeof(Missing))] public int A { get; set; } public Missing Id { get; set; } public int B { get; set; } }"
    )]
    [InlineData("[Mapper] partial interface IM { [Select(\"x\")] int (; } [Mapper] partial interface")]
    public void Half_typed_code_causes_no_crash_and_no_error_in_generated_code(string source) =>
        Assert.All(Build.Of(Healthy + source).Problems, problem =>
            Assert.True(problem.Location.SourceTree?.FilePath == "Source0.cs", problem.ToString())
        );

    private static void Expect(Build build, string id, string at, string says)
    {
        var problem = Assert.Single(build.Problems);
        Assert.Equal((id, at), (problem.Id, problem.Location.SourceTree?.GetText().ToString(problem.Location.SourceSpan)));
        Assert.Contains(says, problem.GetMessage(CultureInfo.InvariantCulture));
    }
}
