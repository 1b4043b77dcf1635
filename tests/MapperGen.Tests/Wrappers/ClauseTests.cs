namespace MapperGen.Tests.Wrappers;

[Projection]
public record Card(long Id, string? Title, string? City = "nowhere");

[Projection]
public record struct Tally(string? City, long People, int? Oldest, double? Mean);

public class ClauseTests
{
    [Theory, EachDatabase]
    public async Task Select_narrows_the_columns(Target target)
    {
        await using var people = await People.SeedAsync(target);
        async Task<string> KeysAsync(QueryChain<Person> query) =>
            string.Join(' ', (await query.FirstAsync<Dictionary<string, object?>>())!.Keys);

        Assert.Equal("id name", await KeysAsync(people.Mapper.Query().Select("age").Select(p => [p.Id, p.Name])));
        Assert.Equal("id city_name", await KeysAsync(people.Mapper.Query().SelectWhere(member => member == "City")));
        Assert.Equal("id active level boss_id", await KeysAsync(people.Mapper.Query().SelectExcept(p => [p.Name, p.Age, p.Score, p.City])));
        Assert.Equal("name twice", await KeysAsync(people.Mapper.Query().Select("name").SelectSql($"age * {2} as twice")));
    }

    [Theory, EachDatabase]
    public async Task A_projection_is_read_by_name_and_a_lost_name_is_refused(Target target)
    {
        await using var people = await People.SeedAsync(target);
        QueryChain<Person> Ann() => people.Mapper.Query().Eq(p => p.Id, 1);

        Assert.Equal([new Card(1, "ann")], await Ann().Select(p => [p.Name.As("Title"), p.Id]).ListAsync<Card>());
        Assert.Equal(new Card(1, null, "oslo"), await Ann().OneAsync<Card>());
        Assert.Equal([true], await Ann().Select(p => p.Age < p.Score).ListAsync<bool>());
#pragma warning disable MG0510, MG0526 // The run-time checks are the case.
        Assert.Contains(
            "'Titel'",
            (await Assert.ThrowsAsync<ArgumentException>(() => Ann().Select(p => [p.Name.As("Titel")]).ListAsync<Card>())).Message
        );
        Assert.Contains("[Projection]", (await Assert.ThrowsAsync<InvalidOperationException>(() => Ann().ListAsync<Uri>())).Message);
#pragma warning restore MG0510, MG0526
    }

    [Theory, EachDatabase]
    public async Task An_alias_does_not_capture_the_order_by_a_column_of_its_name(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(
            "ann bob",
            People.NamesOf(
                await people.Mapper.Query().Select(p => [(100 - p.Id).As("id"), p.Name]).OrderByAsc(p => p.Id).Limit(2).ListAsync()
            )
        );
    }

    [Theory, EachDatabase]
    public async Task Groups_are_filtered_sorted_counted_and_paged(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var cities = people
            .Mapper.Query()
            .IsNotNull(p => p.City)
            .Select(p => [p.City, Column.CountAll().As("People"), p.Age.Max().As("Oldest"), p.Age.Avg().As("Mean")])
            .GroupBy(p => p.City)
            .Having(p => p.Id.Count() > 1)
            .Having($"min(age) > {10}");

        Assert.Equal([new("rome", 2, 28, 24), new("oslo", 2, 20, 19)], await cities.Clone().OrderByDesc("Oldest").ListAsync<Tally>());
        Assert.Equal(2, await cities.CountAsync());
        Assert.Equal("rome", (await cities.PageAsync<Tally>(new PageRequest(1, 1, "people,-mean"))).Records[0].City);
        Assert.Equal([6L], await people.Mapper.Query().Select(_ => Column.CountAll()).Having($"count(*) > {1}").ListAsync<long>());
    }

    [Theory, EachDatabase(Target.SqlServer)]
    public async Task An_expression_with_a_value_can_be_grouped_and_sorted(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var decades = people.Mapper.Query().IsNotNull(p => p.Age).Select(p => p.Age / 10);

        Assert.Equal([3, 2, 1], await decades.Clone().GroupBy(p => p.Age / 10).OrderByDesc(p => p.Age / 10).ListAsync<int>());
        Assert.Equal([2], (await decades.Distinct().PageAsync<int>(new PageRequest(2, 1))).Records);
    }

    [Theory, EachDatabase]
    public async Task Aggregates_are_typed_and_respect_limits_and_filters(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var (all, none) = (people.Mapper.Query(), people.Mapper.Query().Lt(p => p.Id, 0));

        Assert.Equal(
            (121, 18, 35, 24.2, "fay"),
            (
                await all.SumAsync(p => p.Age),
                await all.MinAsync(p => p.Age),
                all.Max(p => p.Age),
                await all.AvgAsync(p => p.Age),
                await all.MaxAsync(p => p.Name)
            )
        );
        Assert.Equal((0, null, null), (none.Sum(p => p.Age), none.Min(p => p.Name), none.Avg(p => p.Age)));
        Assert.Equal(
            (26.85m, 6.7125m),
            (await people.Purchases.Query().SumAsync(o => o.Total), await people.Purchases.Query().AvgAsync(o => o.Total))
        );
        Assert.Equal(19.75m, await people.Purchases.Query().Limit(2).SumAsync(o => o.Total));
        Assert.Equal(3, await people.Mapper.Query().Select(p => p.City.CountDistinct()).OneAsync<int>());
    }

    [Theory, EachDatabase]
    public async Task Orders_accumulate_and_replace_the_entitys_default(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(
            "fay cat dan bob ann",
            await people.NamesAsync(q => q.IsNotNull(p => p.Age).OrderByDesc(p => [p.Age, p.Name]).OrderByAsc("age"))
        );
        Assert.Equal(
            "dan cat",
            await people.NamesAsync(q => q.OrderBy(true, ascending: false, p => p.Name).OrderBy(false, true, "age").Limit(2, offset: 2))
        );
        Assert.Equal("", await people.NamesAsync(q => q.Limit(0)));
        Assert.Equal([2, 1, 4, 5], (await people.Purchases.SelectListAsync()).Select(o => o.Id));
        Assert.Equal([1, 2, 4, 5], (await people.Purchases.Query().OrderByAsc(o => o.Id).ListAsync()).Select(o => o.Id));
        Assert.Equal(4, await people.Mapper.Query().Select(p => p.City).Distinct().CountAsync());
    }

    [Theory, EachDatabase(Target.SqlServer)]
    public async Task Prefix_Last_and_Comment_stay_in_place_also_when_paged(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var query = people
            .Mapper.Query()
            .Prefix($"/* hint */ with old as (select id from person where age > {19})")
            .InSql(p => p.Id, $"select id from old")
            .Last($"limit 1")
            .Last($"order by name desc limit {3}")
            .Comment("report 7");

        var page = await query.PageAsync(new PageRequest(2, 2));

        Assert.Equal("fay dan cat", People.NamesOf(await query.ListAsync()));
        Assert.Equal((3, "cat"), (page.Total, People.NamesOf(page.Records)));
        Assert.All(people.Database.Log, line => Assert.Matches(@"ms: /\* hint \*/.*/\* report 7 \*/$", line));
    }

    [Theory, EachDatabase]
    public async Task Each_way_to_set_a_column_works_and_the_last_wins(Target target)
    {
        await using var people = await People.SeedAsync(target);

        await people
            .Mapper.Update()
            .Set(p => p.Name, "x")
            .Set("NAME", "y")
            .Set(p => p.City, null)
            .SetIncrBy(p => p.Age, 2)
            .SetDecrBy("score", "5")
            .Eq(p => p.Id, 1)
            .ExecuteAsync();
        await people.Mapper.Update().SetFrom(p => p.Score, p => p.Age * 2).SetSql($"city_name = {"bern"}").Eq(p => p.Id, 2).ExecuteAsync();
        await people
            .Mapper.Update()
            .SetDecrBy(p => p.Age, -1)
            .SetIncrBy("score", 1)
            .Set(false, p => p.Name, "z")
            .Eq(p => p.Id, 3)
            .ExecuteAsync();

        Assert.Equal(
            ["y|20|45|", "bob|20|40|bern", "cat|29|29|rome"],
            await people.Database.RowsAsync("select name, age, score, city_name from person where id <= 3 order by id")
        );
    }

    [Theory, EachDatabase(Target.Sqlite)]
    public async Task A_locked_row_is_skipped_or_refused(Target target)
    {
        await using var people = await People.SeedAsync(target);
        await using var other = people.Database.NewContext(_ => { });
        var rival = IPersonMapper.Create(other);

        await people.Context.TransactAsync(async ct =>
        {
            await people.Mapper.Query().Eq(p => p.Id, 1).ForUpdate().OneAsync(ct);

            Assert.Equal("bob", (await other.TransactAsync(_ => rival.Query().ForUpdate(RowLock.SkipLocked).FirstAsync(ct), ct))!.Name);
            await Assert.ThrowsAnyAsync<DatabaseException>(() =>
                other.TransactAsync(_ => rival.Query().Eq(p => p.Id, 1).ForUpdate(RowLock.NoWait).ListAsync(ct), ct)
            );
        });
    }

    [Theory, EachDatabase]
    public async Task A_lock_needs_a_transaction_and_then_keeps_writers_in_line(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var ann = people.Mapper.Query().Eq(p => p.Id, 1).ForUpdate();

        await Assert.ThrowsAsync<InvalidOperationException>(() => ann.OneAsync());
        await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(_ =>
                    Task.Run(() =>
                        people.Context.TransactAsync(async ct =>
#pragma warning disable MG0507 // Active does not matter here.
                            await people.Mapper.UpdateByIdAsync(new Person { Id = 1, Score = (await ann.OneAsync(ct))!.Score + 1 }, ct)
                        )
                    )
                )
        );
#pragma warning restore MG0507

        Assert.Equal(58, (await people.Mapper.SelectByIdAsync(1))!.Score);
    }
}
