using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Tests.Ide;

/// <summary>The checks of hand-written SQL that need no schema.</summary>
public class SqlCheckTests
{
    [Theory]
    [InlineData("MG0201", "did you mean 'name'?", """[Select("select 1 where a = #{«nmae»}")] int A(string name);""")]
    [InlineData("MG0201", "did you mean 'Name'?", """[Select("select \t\u0031 where \"a\" = #{u.«Nam»}")] int A(User u);""")]
    [InlineData("MG0201", "did you mean 'age'?", "[Select(\"\"\"\n    select 1\n      where a = ${«aeg»}\n    \"\"\")] int A(int age);")]
    [InlineData("MG0201", "'x' is no parameter", """const string Tail = @"where ""a"" = #{«x»}"; [Select("select 1 " + Tail)] int A();""")]
    [InlineData("MG0201", "'x' is no parameter", """[Select("<script>select 1 &lt; 2 <if test='«x»'>a</if></script>")] int A();""")]
    [InlineData("MG0201", "add the parameter Wrapper<T> ew", """[Select("select 1 from users «${ew.customSqlSegment}»")] int A();""")]
    [InlineData(
        "MG0201",
        "did you mean 'query'?",
        """[Select("select 1 from users «${ew.customSqlSegment}»")] int A(Wrapper<User> query);"""
    )]
    [InlineData("MG0204", "never closed", """[Select("select 1 where a = «'b»")] int A();""")]
    [InlineData("MG0204", "Add a )", """[Select("select 1 where «(»a = max(b)")] int A();""")]
    [InlineData("MG0204", "never opened", """[Select("select max(b)«)» from users")] int A();""")]
    [InlineData("MG0204", "Add a )", """[Select("<script>select 1 <if test='a'>where b in «(»1, 2</if></script>")] int A(bool a);""")]
    [InlineData("MG0205", "${Order.filter}", """[Select("select id, deleted from «orders»")] int A();""")]
    [InlineData(
        "MG0205",
        "${Order.filter(b)}",
        """[Select("select 1 from orders a join «ORDERS» b on b.id = a.id where a.deleted = 0")] int A();"""
    )]
    [InlineData(
        "MG0205",
        "IncludeDeleted",
        """[Select("select 1 from orders where not deleted and id in (select id from «orders»)")] int A();"""
    )]
    [InlineData("MG0205", "'orders'", """[Select("select 1 from «${Order.table}» ${ew.customSqlSegment}")] int A(Wrapper<Order> ew);""")]
    [InlineData("MG0205", "'orders'", """[Update("update «orders» set total = 0 ${ew.customSqlSegment}")] int A(Wrapper<Order> ew);""")]
    [InlineData("MG0205", "${Order.live}", """[Select("select 1 from order_view ${ew.customSqlSegment}")] int «A»(Wrapper<Order> ew);""")]
    [InlineData("MG0211", "AllTenants", """[Select("select tenant_id from «invoice» order by tenant_id")] int A();""")]
    [InlineData("MG0211", "AllTenants", """[Select("select t from (select tenant_id t, id n from «invoice») i where n = 1")] int A();""")]
    [InlineData("", "", """[Select("select id from (select tenant_id t, id from invoice) i where i.t = 1")] int A();""")]
    [InlineData("MG0217", "<script>", """[Select("select 1 from users <«if» test='a'>where age = #{a}</if>")] int A(int a);""")]
    [InlineData("", "", """[Select("select '<if></if>' from users where 1 <if(1, 2, 3)")] int A();""")]
    [InlineData(
        "MG0201",
        "",
        """const string C = "id"; [Select($"select\t{C}, \"a\" from users where id = #{{«nmae»}}")] int A(int name);"""
    )]
    [InlineData(
        "MG0201",
        "",
        """const string C = "id"; [Select($@"select {C}, ""a\"" from users where id = #{{«nmae»}}")] int A(int name);"""
    )]
    [InlineData(
        "MG0201",
        "",
        "const string C = \"id\"; [Select($$\"\"\"\n    select {{C}}\r\n\n      from users\n    where id = #{«nmae»}\n    \"\"\")] int A(int name);"
    )]
    [InlineData("MG0211", "AllTenants", """[Update("update «invoice» set tenant_id = 1 where id = 1")] int A();""")]
    [InlineData(
        "MG0211",
        "AllTenants",
        """[Insert("insert into users (name) select note from «invoice» /* IncludeDeleted */")] int A();"""
    )]
    [InlineData("MG0211", "filter(b)", """[Select("select 1 from invoice a, «invoice» b where ${Invoice.filter(a)}")] int A();""")]
    [InlineData("MG0212", "#{b}", """[Select("select #{a} -- #{b}")] int A(int a, int «b», CancellationToken ct);""")]
    [InlineData(
        "MG0213",
        "write and ${ew.sqlSegment}",
        """[Select("select 1 from users where age > 1 «${ew.customSqlSegment}»")] int A(Wrapper<User> ew);"""
    )]
    [InlineData(
        "MG0213",
        "write ${w.sqlSegment}",
        """[Select("<script>select 1 from users <where>«${w.customSqlSegment}»</where></script>")] int A(Wrapper<User> w);"""
    )]
    [InlineData("MG0214", "did you mean 'name'?", """[Select("select id, u.«nmae» from users u")] User A();""")]
    [InlineData(
        "MG0214",
        "leave the column out",
        """[Update("update users set age = 1 where id = 1 returning id, age + 1 «next»")] User A();"""
    )]
    [InlineData("MG0215", "Sale.Total", """[Select("«select» id, count(*) from sales")] Sale A();""")]
    [InlineData("MG0216", "AllRows", """[Delete("«delete» from users")] int A();""")]
    [InlineData("MG0216", "AllRows", """[Update("«update» users set age = (select 1 from users where id = #{id})")] int A(int id);""")]
    [InlineData(
        "MG0216",
        "AllRows",
        """[Update("«update» users set ${ew.sqlSet}; delete from users where id = 1")] int A(Wrapper<User> ew);"""
    )]
    public Task A_mistake_is_marked_on_its_characters(string id, string says, string method) => Shop.Methods(method).ExpectAsync(id, says);

    [Theory]
    [InlineData(
        """[Select("<script>select id <if test='n > 0'>, length(name) as score</if> from users order by <choose><when test='n == 1'>score</when><otherwise>id</otherwise></choose></script>")] User A(int n);"""
    )]
    [InlineData(
        """[Select("select '(' from users /* ( */ -- (")] int A(); [Select("select 1 # why (\n")] int B(); [Select("select [a(] from users")] int C(); [Select("select (${rest}")] int D(RawSql rest);"""
    )]
    [InlineData("""[Select("<script>select 1 where <if test='a'>(b or</if> c <if test='a'>)</if></script>")] int A(bool a);""")]
    [InlineData("""[Select("<script>select 1 where x in <if test='a'>(1</if><if test='b'>(2</if>)</script>")] int A(bool a, bool b);""")]
    [InlineData(
        """[Select("select 1 from ${Order.live} o")] int A(); [Select("select 1 from orders where ${Order.filter}")] int B(); [Select("select 1 from users u left join orders o on o.deleted is false")] int C();"""
    )]
    [InlineData(
        """[Select("select 1 from (select * from orders) t where t.deleted = 0")] int A(); [Select("select count(*) from orders group by deleted")] int B(); [Select("select 1 from orders /* IncludeDeleted */")] int C();"""
    )]
    [InlineData(
        """[Update("update orders set total = 0 where id = 1")] int A(); [Insert("insert into invoice (id) values (1)")] int B(); [Select("select 1 from orders where ${scope}")] int C(RawSql scope);"""
    )]
    [InlineData(
        """[Select("with orders as (select 1 as id) select id from orders")] int A(); [Select("select 1 from orders_${year}")] int B(int year); [Select("select 1 from orders where deleted = 0 and ${ew.sqlSegment}")] int C(Wrapper<Order> ew);"""
    )]
    [InlineData(
        """[Select("select 1 from invoice a join invoice b using (tenant_id) where a.tenant_id = #{t}")] int A(long t); [Delete("/* AllTenants, AllRows */ delete from invoice")] int B();"""
    )]
    [InlineData(
        """[Select("<script>select 1 from orders <if test='live'>where deleted = 0</if></script>")] int A(bool live); [Select("select 1 from orders"), DataSource("other")] int B();"""
    )]
    [InlineData(
        """[Select("select * from users", Count = "select #{total}")] Page<User> A(PageRequest page, int total, [ShardKey] int shard, int _kept);"""
    )]
    [InlineData(
        """[Select("select 1 from (select * from users where age > 1) t ${ew.customSqlSegment}")] int A(Wrapper<User> ew); [Select("select 1 where 1 in (select id from users ${ew.customSqlSegment})")] int B(Wrapper<User> ew);"""
    )]
    [InlineData(
        """[Select("select id, NAME, rank, count(*), age * 2 as twice from users order by twice")] User A(); [Select("select distinct name, email from users")] User B(); [Select("select name, created + interval 1 day from users")] User C();"""
    )]
    [InlineData(
        """[Select("select id, total from sales")] Sale A(); [Select("select s.* from sales s")] Sale B(); [Select("select id, total::numeric from sales")] Sale C(); [Select("select ${columns} from sales")] Sale D(RawSql columns);"""
    )]
    [InlineData(
        """[Delete("delete from users limit 10")] int A(); [Update("update users u join sales s on s.id = u.id set age = 1")] int B(); [Delete("delete from users ${ew.customSqlSegment}")] int C(Wrapper<User> ew);"""
    )]
    [InlineData(
        """[Insert("insert into users (id) values (1) on conflict (id) do update set age = 1")] int A(); [Select("select 1 from users for update")] int B(); [Update("update users set age = 1 ${rest}")] int C(RawSql rest);"""
    )]
    public Task What_may_be_right_is_left_alone(string methods) => Shop.Methods(methods).ExpectAsync();

    [Theory]
    [InlineData("MG0201", "<select id='find'>select 1 &lt; 2\r\n <![CDATA[ and a < #{«nmae»} ]]></select>")]
    [InlineData(
        "MG0205",
        "<sql id='t'>from\n ${table}</sql><select id='find'>select #{id} <include refid='t'><property name='table' value='«orders»'/></include></select>"
    )]
    [InlineData("MG0216", "<update id='find'>«update» users <set><if test='name != null'>name = #{name},</if></set></update>")]
    [InlineData("", "<delete id='find'>delete from users <where><if test='name != null'>and name = #{name}</if></where></delete>")]
    public Task A_mapper_file_is_marked_too(string id, string statements) => Shop.Xml(statements).ExpectAsync(id);

    [Theory]
    [InlineData("MG0305", "int «Who»();", "Admin.IM")]
    [InlineData("MG0305", "int «Who»();", "Admin.M")]
    [InlineData("", """[Select("select 2")] int Who();""", "Admin.IM")]
    [InlineData("", "int Who();", "com.example.M")]
    public Task A_file_that_names_one_interface_in_full_is_not_for_its_namesakes(string id, string method, string space) =>
        new Editor($"namespace Shop; [Mapper] partial interface IM {{ {method} }}")
        {
            Given = "namespace Admin; [Mapper] partial interface IM { int Who(); }",
            Xml = $"<mapper namespace='{space}'><select id='who'>select 1</select></mapper>",
        }.ExpectAsync(id);

    [Fact]
    public Task A_misspelt_tag_is_marked() => Shop.Xml("<«updat» id='a'/><note/>", "").ExpectAsync("MG0304", "'update'");

    [Fact]
    public Task A_filtered_entity_of_a_referenced_project_counts()
    {
        var entities = Build.Reference(Build.Of("[TableName] public record Bill(long Id, [TenantId] long Owner);", "Entities").Output);

        return (Shop.Methods("""[Select("select 1 from «bill»")] int A();""") with { References = [entities] }).ExpectAsync("MG0211");
    }

    [Fact]
    public async Task A_missing_tenant_filter_stays_an_error_where_broken_statements_are_lowered()
    {
        var editor = Shop.Xml(
            "<select id='find'>select #{id} from invoice</select><select id='other'>select (</select>",
            "int Find(User user); int Other();"
        );

        var found = await (editor with { Properties = new() { ["MapperGenBrokenStatements"] = "warning" } }).DiagnoseAsync();

        Assert.Equal(
            [("MG0211", DiagnosticSeverity.Error), ("MG0204", DiagnosticSeverity.Warning)],
            found.Select(diagnostic => (diagnostic.Id, diagnostic.Severity))
        );
    }
}
