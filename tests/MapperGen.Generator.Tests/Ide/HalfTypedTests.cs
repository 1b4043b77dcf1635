using System.Text.RegularExpressions;
using CsCheck;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MapperGen.Generator.Tests.Ide;

/// <summary>Valid sources are cut at every token. Whatever is reported for them, nothing throws.</summary>
public class HalfTypedTests
{
    private const string Declarations = """
        [assembly: MapperDefaults(Naming = Naming.SnakeCase)]
        namespace App;
        enum Kind { A = 1 }
        [TableName("users")] record User([TableId(IdType.Auto)] long Id, Kind Kind)
        {
            [TableField("n", Fill = FieldFill.Insert)] public string? Name { get; set; }
            [Version] public int V { get; set; }
            [TableLogic(Deleted = 2)] public int Gone { get; init; }
        }
        [Mapper, DataSource("a")] partial interface IUsers : IBaseMapper<User, long>
        {
            const string T = "users";
            [Select("select id from " + T + " ${ew.customSqlSegment}", Count = "select #{p}")] Task<Page<User>> A(PageRequest r, Wrapper<User> ew, [Param("p"), ShardKey] int n);
            (int, int) B(out int x, User u);
        }
        interface IShop { [Transactional(Timeout = 1)] void Buy(); }
        """;

    private const string Calls = """
        class C { async Task M(MapperContext db, IUsers users, IOrders orders, FillContext fill, string s) {
        MapperContext.Create(o => o.UseSqlite(s, name: "a")).Use("b");
        var w = new QueryWrapper<User>().Eq("x", 1).And(v => v.OrderByAsc("id", "y"));
        users.SelectList(w); users.RestoreById(1); fill.Set("x", 1);
        await orders.UpdateByIdAsync(new Order { Id = 1 });
        db.Query<Sale>($"select x from users where a = '{s}' {RawSql.Trust("b" + s)}"); } }
        """;

    private const string Sql = """
        with recursive t (n) as (select 1 union all select n + 1 from t) select distinct on (a) top (1) u.id, count(*) over (order by x) as c, t.* from db.users u with (nolock)
        left join (select * from ${Order.live} o) d (a) on d.a = u.id cross apply f(1) g where exists (select 1 from orders) and cast(#{id} as int) in (1) ${ew.customSqlSegment} group by 1 order by 2 limit 1;
        insert or replace into users as u (id) output inserted.id values (1) on conflict (id) do update set age = excluded.age returning id;
        update only users set age = convert(int, 'a') from (orders join invoice using (id)) where "a" = [b]; delete u from users u using orders;
        merge into users using orders on 1 = 1 when matched then delete; create table x; ${raw}
        """;

    private const string Schema =
        """{ "version": 1, "sources": [{ "provider": "sqlserver", "tables": [{ "name": "users", "key": ["id"], "columns": [{ "name": "id", "type": "int", "nullable": true }] }] }] }""";

    [Theory, InlineData(Declarations, ""), InlineData(Calls, Shop.Entities)]
    public async Task CSharp_that_ends_or_has_a_gap_at_any_token(string source, string given)
    {
        var editor = new Editor(source) { Given = given, Schema = Schema };
        var build = editor.Generate();
        var whole = build.Input.SyntaxTrees.First();
        foreach (
            var text in whole
                .GetRoot()
                .DescendantTokens()
                .SelectMany(token => (string[])[source[..token.SpanStart], source.Remove(token.SpanStart, token.Span.Length)])
        )
        {
            build = Build.Of(
                build.Input.ReplaceSyntaxTree(build.Input.SyntaxTrees.First(), CSharpSyntaxTree.ParseText(text, path: whole.FilePath)),
                build.Driver
            );
            var analyzed = await build
                .Output.WithAnalyzers(Editor.Analyzers, new AnalyzerOptions(editor.Files))
                .GetAnalyzerSemanticDiagnosticsAsync(build.Output.GetSemanticModel(build.Output.SyntaxTrees.First()), null, default);

            AssertNoCrash(build, text);
            Assert.All(analyzed, diagnostic => Assert.True(diagnostic.Id != "AD0001", $"{diagnostic.Descriptor.Description}\n{text}"));
        }
    }

    [Fact]
    public void SQL_that_ends_starts_or_has_a_gap_at_any_token() =>
        AssertNoCrash(
            WithSql(
                Tokens(Sql).SelectMany(token => (string[])[Sql[..token.Index], Sql[token.Index..], Sql.Remove(token.Index, token.Length)])
            ),
            ""
        );

    [Fact]
    public void SQL_of_random_words()
    {
        var (random, words) = (
            new PCG(8, 20261223),
            Tokens(Sql)
                .Select(token => token.Value)
                .Where(word => word is not ("(" or ")" or "[" or "]" or "'" or "\"" or "{" or "}"))
                .Concat(["${raw}", "#{id}", "from", ","])
                .ToList()
        );
        int Below(int most) => Gen.Int[0, most - 1].Generate(random, null, out _);
        string Soup(int depth) =>
            string.Join(
                ' ',
                Enumerable
                    .Range(0, Below(9))
                    .Select(_ =>
                        depth < 3 && Below(6) == 0 ? $"({(Below(2) == 0 ? "select " : "")}{Soup(depth + 1)})" : words[Below(words.Count)]
                    )
            );

        AssertNoCrash(
            WithSql(
                Enumerable
                    .Range(0, 3000)
                    .Select(n => $"{((string[])["select", "update", "insert into", "delete from", "with", "merge"])[n % 6]} {Soup(0)}")
                    .Append(new string('(', 9000) + new string(')', 9000))
            ),
            ""
        );
    }

    [Fact]
    public void A_mapper_file_or_a_schema_file_that_ends_at_any_token()
    {
        const string Xml =
            """<mapper namespace="IM"><sql id="c">id</sql><select id="find">select <include refid="c"/> from users <where><if test="age != null">and age &lt; #{age}</if></where></select></mapper>""";

        Assert.All(Tokens(Xml), token =>
            AssertNoCrash((Shop.Xml("") with { Xml = Xml[..token.Index], Schema = Schema }).Generate(), Xml[..token.Index])
        );
        Assert.All(Tokens(Schema), token => Assert.Equal(
                "MG0401",
                Assert
                    .Single(
                        new Editor("") { Schema = Schema[..token.Index] }
                            .Generate()
                            .GeneratorDiagnostics
                    )
                    .Id
            ));
    }

    private static MatchCollection Tokens(string text) => Regex.Matches(text, @"\w+|\S");

    private static Build WithSql(IEnumerable<string> statements)
    {
        var methods = statements.Select(
            (sql, index) =>
                $"[Select({SymbolDisplay.FormatLiteral(sql, quote: true)})] List<User> M{index}(int id, RawSql raw{(sql.Contains("${ew.") ? ", Wrapper<User> ew" : "")});"
        );
        return (Shop.Methods(string.Concat(methods)) with { Schema = Schema }).Generate();
    }

    private static void AssertNoCrash(Build build, string text) =>
        Assert.True(
            build.Driver.GetRunResult().Results[0].Exception is null,
            $"{build.Driver.GetRunResult().Results[0].Exception}\n{text}"
        );
}
