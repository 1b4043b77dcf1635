using MapperGen.Tests.HandWritten;

namespace MapperGen.Tests.Paging;

/// <summary>Pages of queries in a syntax that only one database has.</summary>
public class OwnSyntaxTests
{
    [Theory]
    [InlineData(Target.PostgreSql, "select id, name, count(*) full from only (person) lock group by id, name order by id")]
    [InlineData(Target.Sqlite, "select id, name, count(*) offset from person group by id order by id")]
    [InlineData(Target.MariaDb, "select id, name, max(id) as 30d, {d '2024-01-01'} from person group by id, name order by id")]
    [InlineData(Target.MariaDb, "select sql_no_cache id, name from person group by id, name order by id")]
    [InlineData(Target.MariaDb, "select id, name from person where id > 0 /*! and age > 18 */ order by id")]
    [InlineData(Target.MariaDb, "(select id, name from person order by id desc)")]
    [InlineData(Target.MariaDb, "select id, name from person order by id offset 2 rows")]
    public async Task A_page_is_a_part_of_what_the_query_gives(Target target, string sql)
    {
        Assert.SkipWhen(sql.EndsWith(" rows", StringComparison.Ordinal) && !MySqlServer.IsMariaDb, "Only MariaDB has this form of OFFSET.");
        await using var people = await People.SeedAsync(target);
        var all = await people.Context.QueryAsync<long>(RawSql.Trust(sql));

        var page = await IPersonSql.Create(people.Context).BriefsOfAsync(RawSql.Trust(sql), new PageRequest(2, 2));

        Assert.Equal(all.Count, page.Total);
        Assert.Equal(all[2..4], page.Records.Select(brief => brief.Id));
    }

    [Theory, EachDatabase]
    public async Task A_requested_order_replaces_the_same_one_behind_a_star(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var sql = RawSql.Trust("select p.* from person p order by p.name");

        var page = await IPersonSql.Create(people.Context).BriefsOfAsync(sql, new PageRequest(1, 2, "-name"));

        Assert.Equal(["fay", "eve"], page.Records.Select(brief => brief.Name));
    }

    [Fact]
    public async Task A_query_that_cannot_be_a_subquery_is_counted_by_its_rows()
    {
        await using var people = await People.SeedAsync(Target.MariaDb);
        var sql = RawSql.Trust("select distinct * from person p join person boss on boss.id = p.boss_id");

        var page = await IPersonSql.Create(people.Context).BriefsOfAsync(sql, new PageRequest(1, 2));

        Assert.Equal(4, page.Total);
    }
}
