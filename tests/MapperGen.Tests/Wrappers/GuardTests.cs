namespace MapperGen.Tests.Wrappers;

public class GuardTests
{
    [Theory, EachDatabase]
    public async Task A_write_without_an_effective_condition_is_refused(Target target)
    {
        await using var people = await People.SeedAsync(target);
        Func<UpdateWrapper<Person>, UpdateWrapper<Person>>[] ineffective =
        [
            w => w,
            w => w.Eq(false, p => p.Id, 1).And(_ => { }),
            w => w.NotIn(p => p.Id, Array.Empty<long>()),
            w => w.Like(p => p.Name, ""),
            w => w.LikePattern(p => p.Name, "%"),
            w => w.Apply($"1=1"),
            w => w.Apply($"(2 > 1) and true"),
            w => w.Eq(p => p.Id, 1).Or().Apply($"1 = 1"),
            w => w.Eq(p => p.Id, 1).Or(v => v.Like(p => p.Name, "")),
            w => w.Not(v => v.In(p => p.Id, Array.Empty<long>())),
            w => w.Where(p => p.Age == p.Age),
            w => w.Last($"where 1 = 1"),
        ];

        await Assert.AllAsync(ineffective, async shape =>
        {
            await Assert.ThrowsAsync<FullTableException>(() => people.Mapper.DeleteAsync(shape(new())));
            await Assert.ThrowsAsync<FullTableException>(() => people.Mapper.UpdateAsync(shape(new()).Set(p => p.Age, 0)));
            await Assert.ThrowsAsync<FullTableException>(() => people.Mapper.UpdateAsync(new Person { Age = 0 }, shape(new())));
        });
        await Assert.ThrowsAsync<FullTableException>(() => people.Mapper.DeleteByMapAsync(new Dictionary<string, object?>()));
        await Assert.ThrowsAsync<FullTableException>(() => people.Mapper.Query().DeleteAsync());
        await Assert.ThrowsAsync<FullTableException>(() =>
            people.Purchases.Update().Set(o => o.Total, 0m).Eq(false, o => o.Id, 1).ExecuteAsync()
        );
        Assert.Empty(people.Database.Log);
    }

    [Theory, EachDatabase]
    public async Task A_real_condition_or_AllRows_passes(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(0, await people.Mapper.Query().In(p => p.Id, Array.Empty<long>()).DeleteAsync());
        Assert.Equal(1, await people.Mapper.Query().Apply($"1 = 1").Like(p => p.Name, "").Eq(p => p.Id, 1).DeleteAsync());
        Assert.Equal(4, await people.Mapper.Update().Set(p => p.Age, 0).Ne(p => p.Id, 2).ExecuteAsync());
        Assert.Equal(5, await people.Mapper.Query().AllRows().DeleteAsync());
    }

    [Theory, EachDatabase]
    public async Task Bad_input_is_refused_with_its_cause_before_any_SQL_is_sent(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var mapper = people.Mapper;
        (string Cause, Func<Task> Call)[] cases =
        [
#pragma warning disable MG0501, MG0503 // The run-time checks are the case.
            ("not a plain name", () => mapper.Query().Eq("1=1 or name", "x").ListAsync()),
            ("not a plain name", () => mapper.Query().Select("name, (select 1)").ListAsync()),
            ("not a plain name", () => mapper.Update().Set("age = 1, name", "x").AllRows().ExecuteAsync()),
            ("not a plain name", () => mapper.SelectPageAsync(new PageRequest(orderBy: "age, (select 1)"))),
            ("no column 'salary'", () => mapper.Query().OrderByAsc("salary").ListAsync()),
            ("no column 'salary'", () => mapper.Query().In("salary", Array.Empty<int>()).ListAsync()),
            ("no column 'salary'", () => mapper.Query().SelectExcept("salary").ListAsync()),
            ("alias 'x'", () => mapper.Query().Eq("x.age", 1).ListAsync()),
            ("not a valid System.Int32", () => mapper.Query().Ge("age", "old").ListAsync()),
            ("not a valid System.Int32", () => mapper.Query().Ge("age", 1.5).ListAsync()),
            ("needs a text column", () => mapper.Query().Like("age", "1").ListAsync()),
            ("inside SQL quotes", () => mapper.Query().Apply($"name like '%{"a"}%'").ListAsync()),
#pragma warning restore MG0501, MG0503
            ("ordered by 'salary'", () => mapper.SelectPageAsync(new PageRequest(orderBy: "salary"))),
            ("selects no such column", () => mapper.Query().Select(p => p.Id).PageAsync(new PageRequest(orderBy: "age"))),
            ("negative", () => mapper.SelectPageAsync(new PageRequest(-1))),
            ("at least 1", () => mapper.SelectPageAsync(new PageRequest(1, -3))),
            ("overflows", () => mapper.SelectPageAsync(new PageRequest(long.MaxValue, 10))),
            ("cursor", () => mapper.Query().SeekAsync("forged", 2)),
            ("64 levels", () => Nest(mapper.Query(), 100).ListAsync()),
            ("with a limit", () => mapper.Query().Gt(p => p.Age, 1).Limit(1).DeleteAsync()),
        ];

        await Assert.AllAsync(cases, async bad =>
            Assert.Contains(bad.Cause, (await Assert.ThrowsAnyAsync<ArgumentException>(bad.Call)).Message)
        );
        Assert.Empty(people.Database.Log);
    }

    [Theory, EachDatabase]
    public async Task Text_stays_text(Target target)
    {
        await using var people = await People.SeedAsync(target);
        const string Hostile = "x' or '1'='1 */ ; drop table person; -- \\";

        await people.Mapper.Update().SetSql($"city_name = {Hostile}").Eq(p => p.Id, 1).Comment(Hostile).ExecuteAsync();

        Assert.Equal("ann", await people.NamesAsync(q => q.Apply($"city_name = {Hostile}").Comment("/*/" + Hostile + "\n?@p1")));
        Assert.Equal("", await people.NamesAsync(q => q.Eq("name", Hostile)));
    }

    [Theory, EachDatabase]
    public async Task Deep_and_long_conditions_within_the_limit_run(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal("ann", await people.NamesAsync(q => Nest(q, 60)));
        Assert.Equal(
            "eve fay",
            await people.NamesAsync(q => Enumerable.Range(5, 2000).Aggregate(q, (all, id) => all.Or().Eq(p => p.Id, id)))
        );
    }

    private static QueryChain<Person> Nest(QueryChain<Person> query, int depth) =>
        depth == 0 ? query.Eq(p => p.Id, 1) : query.Not(inner => Nest(inner, depth - 1));
}
