namespace MapperGen.Tests.Paging;

public class PageRequestTests
{
    [Theory]
    [InlineData("name asc, age DESC", "name,-age")]
    [InlineData("-age,name", "-age,name")]
    [InlineData(" ", null)]
    public void A_request_gives_its_orders_back_in_the_short_form(string given, string? expected) =>
        Assert.Equal(expected, new PageRequest(orderBy: given).OrderBy);

    [Fact]
    public void Requests_for_the_same_rows_are_equal_however_they_were_written()
    {
        var parsed = new PageRequest(0, 5, "name asc, age desc");
        var built = new PageRequest(1, 5) { Orders = [PageOrder.Asc("name"), PageOrder.Desc("age")] };

        Assert.Equal(parsed, built);
        Assert.Equal(parsed.GetHashCode(), built.GetHashCode());
    }

    [Fact]
    public void Requests_that_differ_in_one_setting_are_not_equal()
    {
        var request = new PageRequest(2, 5, "name");
        PageRequest?[] others =
        [
            null,
            request with
            {
                Current = 3,
            },
            request with
            {
                Size = 6,
            },
            request with
            {
                Orders = [PageOrder.Desc("name")],
            },
            request with
            {
                SearchCount = false,
            },
            request with
            {
                Overflow = PageOverflow.LastPage,
            },
        ];

        Assert.All(others, other => Assert.False(request.Equals(other)));
    }

    [Fact]
    public async Task A_converted_cursor_page_still_leads_to_the_next()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var query = people.Mapper.Query().OrderByDesc(p => p.Name);

        var page = (await query.SeekAsync(null, 2)).Map(person => person.Name);

        Assert.Equal(["fay", "eve"], page.Records);
        Assert.Equal("dan cat", People.NamesOf((await query.SeekAsync(page.Next, 2)).Records));
    }
}
