using System.Text.RegularExpressions;
using MapperGen.Cli.Scaffolding;
using MapperGen.Cli.Terminal;
using static System.Net.HttpStatusCode;

namespace MapperGen.Cli.Tests;

public partial class NameTests
{
    [Theory, MemberData(nameof(Sandbox.Providers), MemberType = typeof(Sandbox))]
    public async Task Awkward_names_compile_and_map_to_their_columns(string provider)
    {
        string[] columns =
        [
            "order",
            "key",
            "class",
            "first name",
            "1st",
            "名前",
            "user_id",
            "userId",
            "group",
            "to_string",
            "a<b>&c",
            "it's",
            "x\"\"y",
            "back`tick",
            "?",
            "{{id}}",
            "ıi",
            "a.b",
            "@p1",
        ];
        string[] members =
        [
            "order",
            "key",
            "class",
            "firstName",
            "column1st",
            "名前",
            "userId",
            "userId2",
            "groupValue",
            "toStringValue",
            "abc",
            "itS",
            "xy",
            "backTick",
            "column",
            "id2",
            "ıi",
            "ab",
            "p1",
        ];
        using var sandbox = new Sandbox(
            provider,
            $"""
            create table "group" (id SERIAL, {string.Join(", ", columns.Select(column => $"\"{column}\" int"))});
            create table "order item" (id SERIAL);
            create table order_item (id SERIAL);
            create table "2 顧客" (id SERIAL);
            create table "../up" (id SERIAL);
            """
        );
        sandbox.Scaffold("--project", "--xml", "--services").Expect(ExitCode.Success);
        sandbox.Write("out/Listing.cs", "namespace Shop; public partial interface IGroupMapper { List<Group> Listing(); }");
        sandbox.Write(
            "out/ListingMapper.xml",
            """
            <mapper namespace="Shop.IGroupMapper"><select id="listing" resultMap="BaseResultMap">select <include refid="Base_Column_List"/> from ${entity.table}</select></mapper>
            """
        );
        sandbox.Check().Expect(ExitCode.Success, "5 tables, and 1 statement in 1 variant: 0 errors, 0 warnings");
        await using var app = await WebApp.StartAsync(sandbox);

        await app.SendAsync("POST /group", Created, $"{{{string.Join(',', members.Select((member, index) => $"\"{member}\":{index}"))}}}");
        await app.SendAsync("POST /order-item", Created);
        await app.SendAsync("POST /table2顧客", Created);
        await app.SendAsync("POST /up", Created);

        Assert.All(columns, (column, index) => Assert.Equal($"{index}", sandbox.Execute($"select \"{column}\" from \"group\"")));
        Assert.Equal("1", sandbox.Execute("select count(*) from \"order item\""));
        Assert.Equal(0, (int)(await app.SendAsync("GET /order-item2", OK))["total"]!);
    }

    [Theory]
    [InlineData("--endpoints minimal --active-record --xml --id-type assign-id")]
    [InlineData("--endpoints controllers --records --services --base-class Row --base-column id")]
    public async Task No_word_of_the_templates_clashes_as_a_table_or_a_column(string options)
    {
        var text = TemplateSet
            .BuiltIn.Where(file => file.Path.EndsWith(".cs.sbn", StringComparison.Ordinal))
            .Select(file => Comment().Replace(file.Text, ""));
        var words = Word()
            .Matches(
                string.Join(' ', text)
                    + " Codecs Columns Object String Mapper TableId DatabaseGenerated Deconstruct Self Row Shop Equals Query ApplyTo"
            )
            .Select(word => word.Value)
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        using var sandbox = new Sandbox(
            "sqlite",
            $"""
            begin;
            {string.Concat(words.Select(word => $"create table \"{word}\" (id SERIAL, at datetime);"))}
            create table wide (id SERIAL, {string.Concat(
                words.Select(word => $"\"{word}\" text, ")
            )} rev int, tenant int, made datetime, sum int as (rev));
            create table keyed ("input" int, "mapper" int, "rest" int, "row" int, "item1" int, "cancellation_token" int, note text, primary key ("input", "mapper", "rest", "row", "item1", "cancellation_token"));
            commit;
            """
        );

        sandbox
            .Scaffold(["--project", "--version-column", "rev", "--tenant-column", "tenant", "--fill", "made=insert", .. options.Split(' ')])
            .Expect(ExitCode.Success);

        await Compiler.CompileAsync(sandbox);
    }

    [Theory]
    [InlineData("postgresql", "create table t (id SERIAL); comment on table t is 'Things'; comment on column t.id is {0}")]
    [InlineData("mysql", "create table t (id SERIAL comment {0}) comment 'Things'")]
    public async Task A_comment_stays_a_comment(string provider, string schema)
    {
        using var sandbox = new Sandbox(
            provider,
            schema.Replace("{0}", "'a < b & </summary> {{ app }} */\npublic int Second;\u2028#error third'")
        );

        sandbox.Scaffold().Expect(ExitCode.Success);

        Assert.Contains("/// <summary>Things</summary>\n", sandbox.Read("out/Entities/T.cs"));
        Assert.Contains(
            "/// <summary>a &lt; b &amp; &lt;/summary&gt; {{ app }} */ public int Second; #error third</summary>\n",
            sandbox.Read("out/Entities/T.cs")
        );
        await Compiler.CompileAsync(sandbox);
    }

    [Fact]
    public async Task What_cannot_be_mapped_is_reported()
    {
        using var sandbox = new Sandbox(
            "postgresql",
            "create table t (id SERIAL, \" \" int, \"ID\" int, \"line\nbreak\" int); create table nothing ()"
        );

        var outcome = sandbox
            .Scaffold("--xml")
            .Expect(
                ExitCode.Success,
                "'public.nothing' is not mapped",
                "The column ' ' of public.t is not mapped",
                "The column 'ID' of public.t is not mapped"
            );

        Assert.Equal(3, outcome.Lines.Count(line => line.StartsWith("mappergen: warning MG0901: ", StringComparison.Ordinal)));
        Assert.Contains("// The column 'ID' of public.t is not mapped", sandbox.Read("out/Entities/T.cs"));
        await Compiler.CompileAsync(sandbox);
    }

    [Fact]
    public void A_broken_view_is_reported_and_spoils_nothing_else()
    {
        using var sandbox = new Sandbox(
            "sqlite",
            "create table t (id SERIAL); create view broken as select * from gone; create view fine as select id from t"
        );

        sandbox.Scaffold().Expect(ExitCode.Success, "MG0901: 'broken' is not mapped", "Entities/T.cs", "Entities/Fine.cs");
    }

    // What follows a dot cannot be hidden, and nobody names a table GetAsync.
    [GeneratedRegex(@"(?<!\.)\b[A-Z][A-Za-z]+\b(?<!Async)")]
    private static partial Regex Word();

    [GeneratedRegex("//.*|\"Set .*")]
    private static partial Regex Comment();
}
