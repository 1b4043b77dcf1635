namespace MapperGen.Tests.Wrappers;

/// <summary>Groups without a <c>Select</c>.</summary>
public class GroupedEntityTests
{
    [Theory, EachDatabase]
    public async Task Groups_by_the_key_are_whole_entities(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var buyers = people
            .Mapper.Query()
            .InnerJoin<Purchase>((p, o) => o.PersonId == p.Id)
            .GroupBy(p => p.Id)
            .Having((p, o) => o.Total.Sum() > 10m);

        var ann = Assert.Single(await buyers.ListAsync());
        Assert.Equivalent(await people.Mapper.SelectByIdAsync(1), ann, strict: true);
    }

    [Theory, EachDatabase]
    public async Task Groups_by_the_key_can_be_thinned_out_and_paged(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var page = await people.Mapper.Query().SelectExcept(p => [p.Age]).GroupBy("id").PageAsync(new PageRequest(2, 2, "name"));

        Assert.Equal((6, "cat dan", null), (page.Total, People.NamesOf(page.Records), page.Records[0].Age));
    }

    [Theory, EachDatabase]
    public async Task Groups_by_the_key_fill_a_projection(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(new Card(1, null, "oslo"), await people.Mapper.Query().GroupBy(p => p.Id).FirstAsync<Card>());
    }

    [Fact]
    public async Task Other_groups_are_no_entities()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

#pragma warning disable MG0526 // The run-time check is the case.
        var error = await Assert.ThrowsAsync<ArgumentException>(() => people.Mapper.Query().GroupBy(p => p.City).ListAsync());
#pragma warning restore MG0526

        Assert.Contains("Say with Select", error.Message);
    }

    [Theory, EachDatabase]
    public async Task Other_groups_can_be_read_as_values(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var cities = people.Mapper.Query().IsNotNull(p => p.City).GroupBy(p => p.City).OrderByAsc(p => p.City);

        Assert.Equal(["oslo", "ostend", "rome"], await cities.ListAsync<string>());
    }

    [Theory, EachDatabase]
    public async Task A_query_that_selects_only_the_count_has_one_row(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var page = await people.Mapper.Query().Select(_ => Column.CountAll()).PageAsync<long>(new PageRequest(1, 5));

        Assert.Equal((1, 6), (page.Total, Assert.Single(page.Records)));
    }
}
