namespace MapperGen.Generator.Tests.Ide;

/// <summary>SQL that passes by a tenant or a <c>UseFilter</c>.</summary>
public class UnfilteredSqlTests
{
    private const string SetUp = "static class SetUp { static void Of(MapperOptions o) => o.UseFilter<User>(w => w.Gt(u => u.Age, 1)); }";

    private static readonly string Users = Shop.Entities.Split('\n')[0];

    [Fact]
    public Task Interpolated_SQL_on_a_tenant_table_is_marked() =>
        Shop.Calls(
                """
                db.Query<Invoice>($"select * from «invoice» where id = {n}");
                await db.ExecuteAsync($"update «invoice» set note = {text} " + $"where id = {n}");
                db.Execute(RawSql.Trust("delete from «invoice»"));
                SqlText kept = $"select count(*) from users u join «invoice» i on i.id = u.id";
                db.Query<long>(kept);
                users.Query().InSql(u => u.Id, $"select id from «invoice»").Apply($"age > (select count(*) from «invoice»)").List();

                db.Query<Invoice>($"select * from invoice where tenant_id = {n}");
                db.Query<Invoice>($"select * from invoice /* AllTenants */");
                db.Query<Invoice>($"select * from invoice {RawSql.Trust(text)}");
                db.Execute($"insert into invoice (id) values ({n})");
                db.Execute($"create table invoice (id int)");
                db.Query<long>($"select id from orders");
                using (db.AllTenants()) db.Query<Invoice>($"select * from invoice");
                using var all = db.AllTenants();
                db.Query<Invoice>($"select * from invoice");
                """
            )
            .ExpectAsync("MG0529", "every tenant's rows in 'invoice'");

    [Fact]
    public Task Interpolated_SQL_on_a_filtered_table_is_marked() =>
        new Editor(
            """
            class C
            {
                object Marked(MapperContext db) => db.Query<User>($"select * from «users»");
                object Meant(MapperContext db) => db.Query<User>($"select * from users /* Unfiltered */");
            }
            """
        )
        {
            Given = Users + SetUp,
        }.ExpectAsync("MG0529", "UseFilter");

    [Fact]
    public Task A_statement_on_a_filtered_table_is_marked() =>
        new Editor(
            """
            [Mapper] partial interface IM
            {
                [Select("select * from «users» where age > 1")] List<User> Read();
                [Delete("delete from «users» where id = 1")] int Write();
                [Select("select * from ${User.live} u")] List<User> Live();
                [Delete("delete from users where ${User.filter} and id = 1")] int Filtered();
                [Select("select * from users /* Unfiltered */")] List<User> Meant();
                List<User> InFile();
            }
            """
        )
        {
            Given = Users + SetUp,
            Xml = "<mapper namespace='IM'><select id='InFile'>select * from «users»</select></mapper>",
        }.ExpectAsync("MG0218");

    [Fact]
    public async Task The_statements_of_a_referenced_project_are_named_at_the_filter()
    {
        var library = Build.Of(
            Users
                + """
                [Mapper] public partial interface IM
                {
                    [Select("select * from users where age > #{age}")] List<User> Read(int age);
                    [Select("select * from users ${ew.customSqlSegment}")] List<User> Wrapped(Wrapper<User> ew);
                    [Select("<script>select * from users <where><if test='age > 1'>age = #{age}</if></where></script>")] List<User> Script(int age);
                    [Select("select * from users where ${User.filter}")] List<User> Filtered();
                    [Select("select * from users /* Unfiltered */")] List<User> Meant();
                    [Insert("insert into users (age) values (1)")] int Add();
                }
                """,
            "Library"
        );

        var found = await new Editor(SetUp) { References = [Build.Reference(library.Output)] }.DiagnoseAsync();

        Assert.Equal(
            ["MG0218 IM.Read", "MG0218 IM.Script", "MG0218 IM.Wrapped"],
            found.Select(one => $"{one.Id} {Editor.Message(one).Split('\'')[1]}").Order()
        );
    }

    [Fact]
    public void A_filter_that_is_added_later_is_noticed()
    {
        var before = Build.Of(
            Build.Compile("App", [Users + "[Mapper] partial interface IM { [Select(\"select * from users\")] List<User> All(); }"])
        );
        var setUp = Microsoft.CodeAnalysis.CSharp.CSharpSyntaxTree.ParseText(SetUp, path: "SetUp.cs");

        var after = Build.Of(before.AssertClean().Input.AddSyntaxTrees(setUp), before.Driver);

        Assert.Equal("MG0218", Assert.Single(after.Problems).Id);
    }
}
