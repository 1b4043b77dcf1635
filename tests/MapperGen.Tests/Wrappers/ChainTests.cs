namespace MapperGen.Tests.Wrappers;

public class ChainTests
{
    [Fact]
    public async Task Delete_flags_the_live_rows_that_fit()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(2, people.Purchases.Query().In(o => o.Id, [2L, 3L, 4L]).Delete());

        Assert.Equal(["1|0", "2|1", "3|1", "4|1", "5|0"], await people.Database.RowsAsync("select id, deleted from purchase order by id"));
    }

    [Fact]
    public async Task Purge_removes_the_rows_that_fit_whether_flagged_or_not()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(3, people.Purchases.Query().In(o => o.Id, [2L, 3L, 4L]).Purge());

        Assert.Equal(["1|0", "5|0"], await people.Database.RowsAsync("select id, deleted from purchase order by id"));
    }

    [Fact]
    public async Task Restore_brings_back_the_flagged_rows_that_fit()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(1, people.Purchases.Query().In(o => o.Id, [2L, 3L, 4L]).Restore());

        Assert.Equal(["1|0", "2|0", "3|0", "4|0", "5|0"], await people.Database.RowsAsync("select id, deleted from purchase order by id"));
    }

    [Fact]
    public async Task The_mean_of_decimals_is_a_decimal()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(9.875m, people.Purchases.Query().Eq(o => o.PersonId, 1).Avg(o => o.Total));
    }

    [Fact]
    public async Task Min_finds_the_least_number_among_the_rows_that_fit()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(20, people.Mapper.Query().Eq(p => p.City, "rome").Min(p => p.Age));
    }

    [Fact]
    public async Task Min_finds_the_least_text_among_the_rows_that_fit()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal("cat", await people.Mapper.Query().Eq(p => p.City, "rome").MinAsync(p => p.Name));
    }

    [Fact]
    public async Task Max_finds_the_greatest_text_among_the_rows_that_fit()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal("dan", people.Mapper.Query().Eq(p => p.City, "rome").Max(p => p.Name));
    }

    [Fact]
    public async Task First_reads_the_first_of_several_rows_into_another_type()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var query = people.Mapper.Query().Eq(p => p.City, "rome").OrderByDesc(p => p.Name).Select(p => p.Name);

        Assert.Equal("dan", query.First<string>());
    }

    [Fact]
    public async Task Seek_reads_run_after_run_into_another_type()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var query = people.Mapper.Query().Eq(p => p.City, "rome").OrderByDesc(p => p.Name).Select(p => [p.Name]);

        var first = query.Seek<Line>(null, 1);
        var second = query.Seek<Line>(first.Next, 1);

        Assert.Equal(("dan", "cat"), (Assert.Single(first.Records).Name, Assert.Single(second.Records).Name));
        Assert.Null(second.Next);
    }

    [Fact]
    public async Task Any_says_whether_a_row_fits()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var (some, none) = (people.Mapper.Query().Gt(p => p.Age, 30), people.Mapper.Query().Gt(p => p.Age, 40));

        Assert.Equal((true, true, false, false), (some.Any(), await some.AnyAsync(), none.Any(), await none.AnyAsync()));
    }

    [Fact]
    public async Task Stream_yields_the_rows_that_fit_in_order()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var query = people.Mapper.Query().Eq(p => p.City, "rome").OrderByDesc(p => p.Name);

        Assert.Equal("dan cat", People.NamesOf(query.Stream()));
    }

    [Fact]
    public async Task Stream_yields_rows_of_another_type()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var query = people.Mapper.Query().Eq(p => p.City, "rome").OrderByDesc(p => p.Name).Select(p => p.Name);

        Assert.Equal(["dan", "cat"], query.Stream<string>());
        Assert.Equal(["dan", "cat"], await query.StreamAsync<string>().ToListAsync());
    }

    [Fact]
    public async Task Or_takes_a_group_from_a_lambda_that_returns_nothing()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(
            "ann dan",
            await people.NamesAsync(q =>
                q.Eq(p => p.Id, 1)
                    .Or(group =>
                    {
                        group.Eq(p => p.Age, 20);
                        group.Eq(p => p.City, "rome");
                    })
            )
        );
    }

    [Fact]
    public async Task GroupBy_takes_several_columns_at_once()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var query = people
            .Mapper.Query()
            .In(p => p.City, ["oslo", "rome"])
            .GroupBy(p => [p.City, p.Active])
            .Select(p => p.Id.Count())
            .OrderByAsc(p => p.City)
            .OrderByAsc(p => p.Active);

        Assert.Equal([1, 1, 2], await query.ListAsync<long>());
    }

    [Fact]
    public async Task OrderByAsc_takes_several_columns_at_once()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var query = people.Mapper.Query().IsNotNull(p => p.Age).OrderByAsc(p => [p.Active, p.Age]);

        Assert.Equal("bob ann dan cat fay", People.NamesOf(await query.ListAsync()));
    }

    [Fact]
    public async Task Set_takes_a_nullable_number_and_clears_the_column_for_null()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        int? some = 1,
            none = null;

        await people.Mapper.UpdateAsync(new UpdateWrapper<Person>().Set(p => p.Score, some).Set(p => p.Age, none).Eq(p => p.Id, 3));

        Assert.Equal(["3|cat||1"], await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id"));
    }

    [Fact]
    public void An_example_is_an_entity_condition_and_a_chained_one_is_not()
    {
        Assert.True(new QueryWrapper<Person>().Entity(new Person { Name = "ann" }).NonEmptyOfEntity);
        Assert.False(new QueryWrapper<Person>().Eq(p => p.Name, "ann").NonEmptyOfEntity);
    }
}
