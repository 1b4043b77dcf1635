namespace MapperGen.Generator.Tests.Ide;

/// <summary>Each fix gives the expected text, and that has no problem left. A case has <c>⟦before|after⟧</c> where they differ.</summary>
public class FixTests
{
    [Theory]
    [InlineData("MG0201", """[Select("select #{⟦nmae|name⟧}")] int A(string name);""")]
    [InlineData("MG0201", """[Select("select 1 from users ${⟦ew|query⟧.customSqlSegment}")] int A(Wrapper<User> query);""")]
    [InlineData("MG0201", """[Select("select 1 from users ${ew.⟦customSqlSegmnet|customSqlSegment⟧}")] int A(Wrapper<User> ew);""")]
    [InlineData("MG0202", """[Select("select ⟦@name|#{name}⟧")] int A(string name);""")]
    [InlineData("MG0203", """[Select("select 1 from users where name = ⟦$|#⟧{name}")] int A(string name);""")]
    [InlineData("MG0207", """[Select("select ⟦'${name}'|#{name}⟧")] int A(string name);""")]
    [InlineData("MG0205", """[Select("select 1 from users u left join ⟦orders|${Order.live}⟧ o on o.user_id = u.id")] int A();""")]
    [InlineData("MG0205", """[Select("select orders.id from ⟦`orders`|${Order.live} orders⟧")] int A();""")]
    [InlineData("MG0205", """[Select("select rowid from orders where ⟦|${Order.filter} and ⟧id = 1")] int A();""")]
    [InlineData("MG0205", """[Select("select 1 from orders o indexed by ix where ⟦|${Order.filter(o)} and ⟧id = 1")] int A();""")]
    [InlineData("MG0201", """const string Name = "⟦nmae|name⟧"; [Select($"select #{{{Name}}}")] int A(string name);""")]
    [InlineData("MG0211", """[Delete("delete from invoice i WHERE ⟦|${Invoice.filter(i)} and ⟧id = 1")] int A();""")]
    [InlineData(
        "MG0213",
        """[Select("select 1 from users where age > 1 ⟦${ew.customSqlSegment}|and ${ew.sqlSegment}⟧")] int A(Wrapper<User> ew);"""
    )]
    [InlineData("MG0214", """[Select("select lower(name) as ⟦nmae|name⟧ from users")] User A();""")]
    public Task In_SQL(string id, string method) => ExpectAsync(id, Shop.Methods(method));

    [Theory]
    [InlineData("MG0001", "[Mapper] public ⟦|partial ⟧interface IM;")]
    [InlineData(
        "MG0003",
        "[Mapper] partial interface IM : IBaseMapper<Order, long>\r\n{\r\n    ⟦|[Select(\"select ${entity.columns} from ${entity.table} where user_id = #{userId} and ${entity.filter}\")]\r\n    ⟧Task<List<Order>> OfUserAsync(long userId, CancellationToken ct);\r\n}"
    )]
    [InlineData(
        "MG0003",
        "[Mapper] partial interface IM : IBaseMapper<User, long> { ⟦|[Delete(\"delete from ${entity.table} where age = #{age}\")] ⟧int RemoveByAge(int age); }"
    )]
    public Task In_a_declaration(string id, string source) => ExpectAsync(id, new Editor(source) { Given = Shop.Entities });

    [Theory]
    [InlineData("MG0501", """users.Query().Eq("⟦nmae|name⟧", 1).List();""")]
    [InlineData("MG0502", """users.Query().Ge(⟦"age"|u => u.Age⟧, n).List();""")]
    [InlineData("MG0502", """orders.Query().OrderByAsc(true, ⟦"user_id", "Id"|o => [o.UserId, o.Id]⟧).List();""")]
    [InlineData("MG0503", """db.Execute($"select 1 where a = ⟦'{text}'|{text}⟧");""")]
    [InlineData(
        "MG0504",
        """db.Execute(⟦RawSql.Trust("select '{}' where \"a\" = '" + text + "' and b like '%" + text + "%' limit " + (n + 1))|$"select '{{}}' where \"a\" = {text} and b like {"%" + text + "%"} limit {(n + 1)}"⟧);"""
    )]
    [InlineData("MG0504", """db.Execute(⟦RawSql.Trust($"select '{{}}' where a = '{text}'")|$"select '{{}}' where a = {text}"⟧);""")]
    [InlineData("CS1503", """users.Query().Apply(⟦$"a = {n}" + " and b > " + n|$"a = {n} and b > {n}"⟧).List();""")]
    [InlineData("MG0505", """FillContext fill = null!; fill.Set("⟦CreatBy|CreatedBy⟧", 1);""")]
    [InlineData("MG0509", """MapperContext.Create(o => o.UseSqlite("", "reports")).Use("⟦report|reports⟧");""")]
    public Task In_a_call(string id, string statements) => ExpectAsync(id, Shop.Calls(statements));

    [Theory]
    [InlineData("MG0201", "int Find(User user);", "<select id='find'>select 1 &lt; 2\n<if test='⟦nmae|Name⟧ != null'>x</if></select>")]
    [InlineData("MG0205", "int Find();", "<select id='find'>select 1\r\nfrom ⟦orders|${Order.live}⟧ o</select>")]
    [InlineData(
        "MG0003",
        "int Find(); long CountAll();",
        "\n  ⟦|<select id=\"CountAll\">\n    select count(*) from ${entity.table}\n  </select>\n\n  ⟧<select id='find'>select 1</select>"
    )]
    [InlineData(
        "MG0304",
        "User Find();",
        "<resultMap id='m'/><select id='find' ⟦resultmap|resultMap⟧='m' x:note='' xmlns:x='x'>select 1</select>"
    )]
    [InlineData(
        "MG0302",
        "int Find();",
        "<sql id='one'>1</sql><sql id='columns'>1</sql><select id='find'>select <include refid='⟦colums|columns⟧'/></select>"
    )]
    [InlineData(
        "MG0302",
        "User Find();",
        "<resultMap id='base'/><resultMap id='user' extends='⟦IM.bsae|IM.base⟧'/><select id='find' resultMap='user'>select 1</select>"
    )]
    [InlineData("MG0302", "User Find();", "<resultMap id='userMap'/><select id='find' resultMap='⟦usrMap|userMap⟧'>select 1</select>")]
    public Task In_a_mapper_file(string id, string methods, string statements) =>
        ExpectAsync(id, Shop.Xml(statements) with { Source = $"[Mapper] partial interface IM : IReadMapper<User> {{ {methods} }}" });

    [Theory]
    [InlineData("Change", "<select id='⟦count_all|countAll⟧'>select 1</select>")]
    [InlineData("Change", "<select id='⟦cuontAllAsync|countAllAsync⟧'>select 1</select>")]
    [InlineData("Change", "<select id='⟦Count_All_Async|CountAllAsync⟧'>select 1</select>")]
    [InlineData("Change", "<select id='⟦cuontAll|countAll⟧'>select 1</select>")]
    [InlineData(
        "Add",
        "\n⟦|<select id=\"CountAllAsync\">\n  select count(*) from ${entity.table}\n</select>\n\n⟧<select id='countAlt'>select 1</select>"
    )]
    public Task A_method_beside_a_similar_id_has_two_fixes(string title, string statements) =>
        ExpectAsync(
            "MG0003",
            Shop.Xml(statements) with
            {
                Source = "[Mapper] partial interface IM : IReadMapper<User> { Task<long> CountAllAsync(); }",
            },
            title
        );

    [Fact]
    public Task In_a_namespace() =>
        ExpectAsync(
            "MG0304",
            new Editor("[Mapper] partial interface IOrderMapper { int A(); }")
            {
                Xml = "<mapper namespace='a.⟦OrdreMapper|OrderMapper⟧'><select id='a'>select 1</select></mapper>",
            }
        );

    [Fact]
    public async Task A_reserved_word_is_not_written_without_quotes() =>
        Assert.Null(
            await new Editor("[Mapper] partial interface IM { [Select(\"select grop from users\")] string A(); }")
            {
                Schema =
                    """{ "version": 1, "sources": [{ "provider": "mysql", "tables": [{ "name": "users", "columns": [{ "name": "group", "type": "text" }] }] }] }""",
            }.FixAsync("MG0403")
        );

    [Theory]
    [InlineData("MG0402", "with totals as (select 1) select 1 from ⟦totls|totals⟧")]
    [InlineData("MG0402", "select name from ⟦usres|users⟧")]
    [InlineData("MG0403", "select `⟦nmae|name⟧` from users")]
    public Task By_the_schema(string id, string sql) =>
        ExpectAsync(
            id,
            new Editor($"[Mapper] partial interface IM {{ [Select(\"{sql}\")] string A(); }}")
            {
                Schema =
                    """{ "version": 1, "sources": [{ "provider": "mysql", "tables": [{ "name": "users", "columns": [{ "name": "name", "type": "text" }] }] }] }""",
            }
        );

    [Theory]
    [InlineData("MG0502", """users.Query().Ge("age", "28").List();""")]
    [InlineData("MG0504", """db.Execute(RawSql.Trust("select 1 order by " + text));""")]
    [InlineData("MG0504", """db.Execute(RawSql.Trust("select 1 where id in (" + text + ")"));""")]
    [InlineData("MG0504", """RawSql kept = RawSql.Trust("a = '" + text + "'");""")]
    [InlineData("CS1503", """Math.Abs("a = " + n);""")]
    public async Task A_call_whose_meaning_would_change_gets_no_fix(string id, string statements) =>
        Assert.Null(await Shop.Calls(statements).FixAsync(id));

    [Theory]
    [InlineData("MG0211", """[Delete("delete from invoice where id = 1 or id = 2")] int A();""")]
    [InlineData("MG0211", """[Delete("<script>delete from invoice <where>id = 1</where></script>")] int A();""")]
    [InlineData("MG0201", """const string Start = "nm"; [Select($"select #{{{Start}ae}}")] int A(string name);""")]
    [InlineData("MG0203", """[Select("select 1 from users order by ${name}")] int A(string name);""")]
    [InlineData("MG0203", """[Select("select 1 from users where id in (${name})")] int A(string name);""")]
    [InlineData("MG0203", """[Select("select ${name} from users")] int A(string name);""")]
    [InlineData("MG0203", """[Select("select 1 from users u where id = ${name}.id")] int A(string name);""")]
    public async Task SQL_whose_meaning_would_change_gets_no_fix(string id, string method) =>
        Assert.Null(await Shop.Methods(method).FixAsync(id));

    private static async Task ExpectAsync(string id, Editor both, string title = "")
    {
        static string? Side(string? text, string side) =>
            text is null ? null : System.Text.RegularExpressions.Regex.Replace(text, @"⟦([^|]*)\|([^⟧]*)⟧", side);

        var mended = await (both with { Source = Side(both.Source, "$1")!, Xml = Side(both.Xml, "$1") }).FixAsync(id, title);

        Assert.NotNull(mended);
        Assert.Equal(Side(both.Source + both.Xml, "$2"), mended.Source + mended.Xml);
        await mended.ExpectAsync();
    }
}
