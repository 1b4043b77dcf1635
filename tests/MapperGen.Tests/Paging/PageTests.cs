using System.Text.Json;
using MapperGen.Tests.HandWritten;

namespace MapperGen.Tests.Paging;

public class PageTests
{
    [Theory, EachDatabase]
    public async Task A_page_knows_its_place_and_is_five_members_in_JSON(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var page = (await people.Mapper.SelectPageAsync(new PageRequest(2, 2, "-name"))).Map(person => person.Name);

        Assert.Equal(
            """{"records":["dan","cat"],"total":6,"size":2,"current":2,"pages":3}""",
            JsonSerializer.Serialize(page, JsonSerializerOptions.Web)
        );
        Assert.True(page is { HasNext: true, HasPrevious: true });
        Assert.Equal("fay", (await people.Mapper.SelectMapsPageAsync(new PageRequest(1, 1, "Name DESC, id asc"))).Records[0]["name"]);
    }

    [Theory, EachDatabase]
    public async Task A_page_past_the_end_is_empty_unless_asked_otherwise(Target target)
    {
        await using var people = await People.SeedAsync(target);
        async Task<(long, string)> ReadAsync(PageOverflow overflow) =>
            await people.Mapper.SelectPageAsync(new PageRequest(3, 4) { Overflow = overflow }) is var page
                ? (page.Current, People.NamesOf(page.Records))
                : default;

        Assert.Equal((3, ""), await ReadAsync(default));
        Assert.Single(people.Database.Log);
        Assert.Equal((1, "ann bob cat dan"), await ReadAsync(PageOverflow.FirstPage));
        Assert.Equal((2, "eve fay"), await ReadAsync(PageOverflow.LastPage));
    }

    [Theory, EachDatabase]
    public async Task A_size_is_clamped_before_the_offset_is_worked_out(Target target)
    {
        await using var people = await People.SeedAsync(target, options => options.MaxPageSize = 2);
        await using var unlimited = people.Database.NewContext(options => options.MaxPageSize = null);

        var page = await people.Mapper.SelectPageAsync(new PageRequest(2, 100));

        Assert.Equal((2, 3, "cat dan"), (page.Size, page.Pages, People.NamesOf(page.Records)));
        Assert.Equal(int.MaxValue, (await IPersonMapper.Create(unlimited).SelectPageAsync(new PageRequest(1, int.MaxValue))).Size);
        Assert.Equal(1002, (await IPersonSql.Create(people.Context).OwnCountAsync(new PageRequest(1, 100))).Total);
    }

    [Theory, EachDatabase]
    public async Task Without_a_count_one_statement_still_tells_whether_more_follow(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var first = await people.Mapper.SelectPageAsync(new PageRequest(1, 3) { SearchCount = false });
        var last = await people.Mapper.SelectPageAsync(new PageRequest(2, 3) { SearchCount = false });

        Assert.Equal((-1, true, false, "dan eve fay"), (first.Total, first.HasNext, last.HasNext, People.NamesOf(last.Records)));
        Assert.Equal(2, people.Database.Log.Count);
    }

    [Theory, EachDatabase]
    public async Task Ties_are_broken_by_key(Target target)
    {
        await using var people = await People.SeedAsync(target);

        // On PostgreSQL an update moves the row, so without the key these would come last.
        await people.Mapper.Update().SetIncrBy(p => p.Score, 1).In(p => p.Id, [1, 2]).ExecuteAsync();
        var rows = new List<Person>();
        for (var current = 1; current <= 6; current++)
        {
            rows.AddRange((await people.Mapper.SelectPageAsync(new PageRequest(current, 1, "active"))).Records);
        }

        Assert.Equal("bob eve ann cat dan fay", People.NamesOf(rows));
    }

    [Theory, EachDatabase]
    public async Task A_request_orders_within_a_wrappers_limit_and_sorts_decimals_as_numbers(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var page = await people.Purchases.Query().Limit(3).PageAsync(new PageRequest(1, 2, "total"));

        Assert.Equal(3, page.Total);
        Assert.Equal([7m, 9.5m], page.Records.Select(order => order.Total));
    }

    [Theory, EachDatabase]
    public async Task A_hand_written_statement_can_return_a_list_go_unpaged_or_count_for_itself(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var sql = IPersonSql.Create(people.Context);

        Assert.Equal([2, 1], (await sql.PlainListAsync(new PageRequest(2, 4, "-id"))).Select(row => row.Id));
        Assert.Single(people.Database.Log);
        Assert.Equal(6, (await sql.PlainListAsync(null)).Count);

        var page = await sql.OwnCountAsync(new PageRequest(1, 2));
        Assert.Equal((1002, 3), (page.Total, page.Records[0].Id));
        await Assert.ThrowsAsync<ArgumentException>(() => sql.PlainListAsync(new PageRequest(orderBy: "age")));
    }

    [Theory, EachDatabase]
    public async Task The_count_drops_the_order_with_its_values_and_the_select_list(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var page = IPersonSql.Create(people.Context).FavouriteFirst(new PageRequest(1, 2), after: 1, first: "eve");
        await people.Mapper.Query().OrderByAsc(p => p.Name).PageAsync(new PageRequest());

        Assert.Equal((5, "eve", "bob"), (page.Total, page.Records[0].Name, page.Records[1].Name));
        Assert.Matches(@"ms: SELECT COUNT\(\*\) from person where id > \S+$", people.Database.Log[0]);
        Assert.Matches(@"ms: SELECT COUNT\(\*\) FROM .person.$", people.Database.Log[2]);
    }

    [Theory, EachDatabase]
    public async Task Left_joins_leave_the_count_only_on_request_and_when_unused(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var sql = IPersonSql.Create(people.Context);

        Assert.Equal(4, (await sql.WithBossesAsync(new PageRequest(), new QueryWrapper<Person>().Ge("p.age", 20))).Total);
        Assert.Equal(2, (await sql.WithBossesAsync(new PageRequest(), new QueryWrapper<Person>().Eq("b.name", "ann"))).Total);
        Assert.Equal(2, (await sql.WithBossesAsync(new PageRequest(), new QueryWrapper<Person>().Eq("c.name", "ann"))).Total);

        Assert.Equal(
            [0, 1, 2],
            people.Database.Log.Where(line => line.Contains("COUNT(*)")).Select(line => line.Split("left join").Length - 1)
        );
    }
}
