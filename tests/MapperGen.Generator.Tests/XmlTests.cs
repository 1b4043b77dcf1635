using System.Globalization;
using CsCheck;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Tests;

public class XmlTests
{
    private const string Source = """
        public enum Role { Guest }
        public class User { public long Id { get; set; } public string? Name { get; set; } public Role Role { get; set; } public List<User> Friends { get; set; } = [];
            public byte? Small { get; set; } public double Real { get; set; } public bool? Flag { get; set; } public int[]? Ids { get; set; } public DateTime When { get; set; }
            public object? Any { get; set; } public Dictionary<string, int> Counts { get; set; } = []; public Uri? Home { get; } }
        public class HomeConverter : IValueConverter<Uri, string> { public static string ToColumn(Uri value) => ""; public static Uri FromColumn(string value) => new(value); }
        [Mapper] public partial interface IUserMapper { List<User> Find(User _user); [Select("select 1")] int Other(); }
        """;

    [Theory]
    [InlineData("_", "")]
    [InlineData("Async", "id='_'")]
    public void A_name_that_is_only_an_underscore_or_Async_is_near_to_no_id(string method, string id)
    {
        var build = Build.WithXml(
            $"[Mapper] partial interface IM {{ int {method}(); }}",
            [$"<mapper namespace='IM'><select {id}>select 1</select></mapper>"]
        );

        var problem = Assert.Single(build.Problems, problem => problem.Id == "MG0003");
        Assert.DoesNotContain("did you mean", problem.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("MG0201", 2, 27, "no property of User", "<if test=\"id > 0 and nmae != null\">x</if>")]
    [InlineData("MG0201", 3, 9, "no public property 'x'", "a\n #{name.x}")]
    [InlineData("MG0208", 2, 19, "Write == to compare", "<if test=\"id = 1\">x</if>")]
    [InlineData("MG0208", 2, 21, "never equals the text 'Admin'", "<if test=\"role == 'Admin'\">x</if>")]
    [InlineData("MG0208", 2, 16, "static calls", "<if test=\"@a.B@c()\">x</if>")]
    [InlineData("MG0203", 2, 6, "RawSql", "${name}")]
    [InlineData("MG0207", 2, 8, "inside quotes", "'%${name}%'")]
    [InlineData("MG0202", 2, 6, "no converter stands for", "#{name, typeHandler=a.Missing}")]
    [InlineData("MG0302", 2, 7, "has no items", "<foreach collection=\"id\">x</foreach>")]
    [InlineData("MG0302", 2, 22, "no <sql> has the id", "<include refid=\"missing\"/>")]
    [InlineData("MG0302", 1, 52, "includes itself", "<include refid=\"loop\"/>")]
    [InlineData("MG0302", 2, 7, "<iff> has no meaning", "<iff/>")]
    public void A_mistake_is_reported_where_it_stands_and_can_be_lowered(string id, int line, int column, string says, string body)
    {
        var xml =
            $"<mapper namespace=\"a.UserMapper\"><sql id=\"loop\">x <include refid=\"loop\"/></sql><select id=\"find\">select\n 1,  {body}</select></mapper>";

        var (strict, lowered) = (Assert.Single(Build.WithXml(Source, [xml]).Problems), Build.WithXml(Source, [xml], lowered: true));

        var place = strict.Location.GetLineSpan();
        Assert.Equal(
            (id, DiagnosticSeverity.Error, "File0Mapper.xml", line, column),
            (strict.Id, strict.Severity, place.Path, place.StartLinePosition.Line + 1, place.StartLinePosition.Character + 1)
        );
        Assert.Contains(says, strict.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal(DiagnosticSeverity.Warning, Assert.Single(lowered.Problems).Severity);
        Assert.Contains("throw new MapperException(\"IUserMapper.Find cannot run", lowered.Text("IUserMapper.g.cs"));
    }

    [Theory]
    [InlineData("MG0201", "<resultMap id='m'><result property='nope' column='a'/></resultMap>")]
    [InlineData("MG0302", "<resultMap id='m' extends='m'/>")]
    [InlineData("MG0302", "<resultMap id='m'><collection property='friends' select='nope' column='id'/></resultMap>")]
    [InlineData("MG0210", "<resultMap id='m'><collection property='friends'><result property='name' column='a'/></collection></resultMap>")]
    public void A_result_map_is_checked_against_the_type(string id, string map) =>
        Assert.Equal(
            id,
            Assert
                .Single(
                    Build
                        .WithXml(
                            Source,
                            [$"<mapper namespace='UserMapper'>{map}<select id='find' resultMap='m'>select 1</select></mapper>"]
                        )
                        .Problems
                )
                .Id
        );

    [Fact]
    public void Fragments_and_result_maps_are_found_across_files()
    {
        var code = Build
            .WithXml(
                Source,
                [
                    "<mapper namespace='a.UserMapper'><resultMap id='m' extends='b.Shared.base'/><select id='find' resultMap='m' timeout='7'><include refid='b.Shared.all'><property name='t' value='users'/></include></select></mapper>",
                    "<mapper namespace='b.Shared'><resultMap id='base'><result property='name' column='nick'/></resultMap><sql id='all'>select * from ${t}</sql></mapper>",
                ]
            )
            .AssertClean()
            .Text("IUserMapper.g.cs");

        Assert.All(["select * from users", "(UserMap.NameColumn, \"nick\")", "Timeout = 7"], text => Assert.Contains(text, code));
    }

    [Fact]
    public void A_folded_collection_cannot_be_paged()
    {
        var build = Build.Of(
            "record Box(int Id); record Shelf(int Id, [Nested] List<Box> Boxes); [Mapper] partial interface IM { [Select(\"select 1\")] Page<Shelf> A(PageRequest page); }"
        );

        Assert.Contains("cut it short", Assert.Single(build.Problems).GetMessage(CultureInfo.InvariantCulture));
    }

    [Fact]
    public void A_dead_statement_and_a_blank_comparison_are_only_noted()
    {
        var build = Build.WithXml(
            Source,
            [
                "<mapper namespace='UserMapper'><select id='find'>select #{home, typeHandler=x.HomeTypeHandler} <if test=\"id != ''\">name</if></select><select id='dead'>#{x}<y/></select></mapper>",
                "<settings/>",
            ]
        );

        Assert.Equal(["MG0209", "MG0303"], build.AssertClean().GeneratorDiagnostics.Select(note => note.Id));
        Assert.Contains("Codecs.Converted<global::HomeConverter", build.Text("IUserMapper.g.cs"));
    }

    [Theory]
    [InlineData("\uFEFF<?xml version='1.0'?>", "select 1 &lt; 2\r\n")]
    [InlineData("<!DOCTYPE mapper SYSTEM 'file:///no/such.dtd'>", "select 1 <![CDATA[<]]> 2\n")]
    [InlineData("<!DOCTYPE mapper [<!ENTITY less '&#38;#60;'>]>", "select<!-- #{no} --> 1 &less; 2 ")]
    public void However_a_file_is_spelled_the_code_is_the_same(string prolog, string sql) =>
        Assert.Contains(
            "sql.Append(\"select 1 < 2 \");",
            Build
                .WithXml(Source, [$"{prolog}<mapper namespace='UserMapper'><select id='find'>{sql}</select></mapper>"])
                .AssertClean()
                .Text("IUserMapper.g.cs")
        );

    [Theory]
    [InlineData("&lt;", "<mapper namespace='x'><select id='a'>a < b</select></mapper>")]
    [InlineData("never fetched", "<!DOCTYPE mapper [<!ENTITY e SYSTEM 'other.xml'>]><mapper namespace='x'>&e;</mapper>")]
    [InlineData("lost in decoding", "<mapper namespace='x'>\uFFFD</mapper>")]
    [InlineData("no namespace", "<mapper />")]
    [InlineData("nest deeper", "deep")]
    [InlineData("MaxCharactersFromEntities", "swollen")]
    public void A_file_that_cannot_be_read_says_why(string says, string xml)
    {
        xml =
            xml == "deep" ? "<mapper >" + string.Concat(Enumerable.Repeat("<if>", 100_000))
            : xml == "swollen"
                ? $"<!DOCTYPE mapper [<!ENTITY e0 'xxxxxxxxxx'>{string.Concat(Enumerable.Range(1, 9).Select(n => $"<!ENTITY e{n} '{string.Concat(Enumerable.Repeat($"&e{n - 1};", 10))}'>"))}]><mapper >&e9;</mapper>"
            : xml;

        var problem = Assert.Single(Build.WithXml("", [xml]).Problems);

        Assert.Equal("MG0301", problem.Id);
        Assert.Contains(says, problem.GetMessage(CultureInfo.InvariantCulture));
    }

    [Fact]
    public void An_edit_to_one_file_regenerates_only_the_mapper_that_uses_it()
    {
        static string File(string name, string sql) => $"<mapper namespace='{name}'><select id='a'>{sql}</select></mapper>";
        var texts = new[] { File("One", "select 1"), File("Two", "select 2") }
            .Select((xml, index) => new Build.XmlFile($"File{index}Mapper.xml", xml))
            .ToArray();
        var first = Build
            .Of(
                Build.Compile("App", ["[Mapper] partial interface IOne { int A(); } [Mapper] partial interface ITwo { int A(); }"]),
                Build.NewDriver().AddAdditionalTexts([.. texts])
            )
            .AssertClean();

        var second = Build.Of(
            first.Input,
            first.Driver.ReplaceAdditionalText(texts[1], new Build.XmlFile(texts[1].Path, File("Two", "select 22")))
        );

        Assert.Equal(
            [false, true],
            second
                .Driver.GetRunResult()
                .Results[0]
                .TrackedSteps["Mappers"]
                .SelectMany(step => step.Outputs)
                .Select(output => output.Reason == IncrementalStepRunReason.Modified)
        );
    }

    /// <summary>Whatever the text, the generator neither throws nor writes code that does not compile.</summary>
    [Fact]
    public void Random_tests_SQL_and_XML_give_code_or_a_diagnostic()
    {
        var random = new PCG(5, 20261221);
        string Pick(string choices) => choices.Split(' ') is var all ? all[Gen.Int[0, all.Length - 1].Generate(random, null, out _)] : "";
        string Soup(string words, int most) =>
            string.Concat(Enumerable.Range(0, Gen.Int[1, most].Generate(random, null, out _)).Select(_ => Pick(words).Replace('~', ' ')));
        string Operand() =>
            Pick(
                "id name role small real flag ids when any counts friends _parameter null true 0 -1 2.5 99999999999 '' 'a' '7' (id+1) (flag?name:null) (id>0?1:'a') {1,'a'}"
            )
            + Pick(
                    "~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ .size() .length .isEmpty() .trim() .toString() [0] ['k'] .k .split(',') .contains(name) .indexOf(id) .keySet() .substring(1)"
                )
                .Replace('~', ' ');
        string Test() =>
            Pick("~ ~ ~ ! -").Replace('~', ' ')
            + Operand()
            + Soup("~ ~", 1)
            + (Pick("== != gt lte and or + - * / in ~") is var symbol && symbol == "~" ? "" : $" {symbol} {Operand()}");
        string Body(int kind) =>
            kind switch
            {
                0 => $"<if test=\"{Test()}\">x</if>",
                1 => $"<if test=\"flag\"><bind name=\"{Pick("name v class")}\" value=\"{Test()}\"/></if> #{{name}}",
                2 =>
                    $"<foreach collection=\"{Operand()}\" item=\"{Pick("sql id x")}\" index=\"i\">#{{i}}</foreach> #{{{Test().Replace(",", "")}}}",
                3 => $"<if test=\"{Soup("id ( ) . , ' [ ] ? : ! not in ~ 1 @ \\ { }", 8)}\">x</if>",
                _ => Soup("' \" ` -- /* */ #{ ${ } $a$ \\ [ ] name id ~ \n ; in {call~ ( # @", 10),
            };
        var methods = Enumerable.Range(0, 1600).ToList();
        var xml =
            $"<mapper namespace='IFuzz'>{string.Concat(methods.Select(n => $"<select id='m{n}'>select {Body(n % 8 < 5 ? n % 8 : n % 2)}</select>\n"))}</mapper>";
        var mangled = Enumerable
            .Range(0, 200)
            .Select(_ =>
                "<mapper " + Soup("namespace='x' > < / <if> </if> </mapper> &amp; & ; <![CDATA[ ]]> <!-- --> <!DOCTYPE ' ~ <? \0", 9)
            );

        var build = Build.WithXml(
            Source.Replace("List<User> Find(User _user);", "")
                + $"[Mapper] partial interface IFuzz {{ {string.Concat(methods.Select(n => $"int M{n}(User user);"))} }}",
            [xml, .. mangled]
        );

        Assert.Equal(
            "",
            string.Join(
                '\n',
                build
                    .Problems.Where(problem => !problem.Id.StartsWith("MG", StringComparison.Ordinal))
                    .Take(12)
                    .Select(problem =>
                        $"{problem.Id} {problem.Location.SourceTree?.GetText().Lines.GetLineFromPosition(problem.Location.SourceSpan.Start)} {problem.GetMessage(CultureInfo.InvariantCulture)}"
                    )
            )
        );
        Assert.InRange(build.Text("IFuzz.g.cs").Split("this.BeginSql").Length, 500, 1400);
    }
}
