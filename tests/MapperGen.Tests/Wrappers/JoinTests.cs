namespace MapperGen.Tests.Wrappers;

[Projection]
public record Line(string Name, string? Other, decimal? Total);

public class JoinTests
{
    [Theory, EachDatabase]
    public async Task A_left_join_keeps_a_row_whose_only_match_is_deleted(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var lines = await people
            .Mapper.Query()
            .Le(p => p.Id, 2)
            .LeftJoin<Purchase>((p, o) => o.PersonId == p.Id)
            .Select((p, o) => [p.Name, o.Total])
            .OrderByAsc(p => p.Id)
            .OrderByDesc((_, o) => o.Total)
            .ListAsync<Line>();

        Assert.Equal([new("ann", null, 10.25m), new("ann", null, 9.5m), new("bob", null, null)], lines);
    }

    [Theory, EachDatabase]
    public async Task An_inner_join_filters_both_sides_and_returns_the_first_table(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var buyers = people.Mapper.Query().InnerJoin<Purchase>((p, o) => o.PersonId == p.Id || o.Total > 50m);

        Assert.Equal("ann cat", People.NamesOf(await buyers.Clone().Distinct().OrderByAsc(p => p.Name).ListAsync()));
        Assert.Equal("cat", People.NamesOf(await buyers.Lt("t2.total", 1).Where(false, (p, _) => p.Id == 0).ListAsync()));
        Assert.Equal(
            2,
            await people
                .Purchases.Query()
                .InnerJoin<Person>((o, p) => o.PersonId == p.Id)
                .Search("osl", (_, p) => [p.Name, p.City])
                .CountAsync()
        );
    }

    [Theory, EachDatabase]
    public async Task Four_tables_join_with_one_of_them_three_times(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var lines = await people
            .Mapper.Query()
            .InnerJoin<Person>((staff, boss) => staff.BossId == boss.Id)
            .InnerJoin<Person>((_, boss, top) => boss.BossId == top.Id)
            .LeftJoin<Purchase>((_, boss, _, order) => order.PersonId == boss.Id)
            .Where((_, _, top, _) => top.Active)
            .GroupBy((staff, boss, _, _) => [staff.Name, boss.Name])
            .Having((staff, _, _, _) => staff.Id.Count() > 0)
            .Select((staff, boss, _, order) => [staff.Name, boss.Name.As("Other"), order.Total.Sum().As("Total")])
            .OrderByAsc(staff => staff.Name)
            .ListAsync<Line>();

        Assert.Equal([new("dan", "bob", null), new("eve", "cat", 7.1m)], lines);
    }

    [Theory, EachDatabase]
    public async Task A_one_to_many_join_is_counted_paged_and_sought_by_its_rows(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var query = people.Mapper.Query().LeftJoin<Purchase>((p, o) => o.PersonId == p.Id).Select((p, o) => [p.Name, o.Total]);

        var page = await query.PageAsync<Line>(new PageRequest(2, 3));
        var second = await query.SeekAsync<Line>((await query.SeekAsync<Line>(null, 3)).Next, 3);

        Assert.Equal(8, page.Total);
        Assert.Equal([new("cat", null, 7m), new("cat", null, 0.1m), new("dan", null, null)], page.Records);
        Assert.Equal(page.Records, second.Records);
    }

    [Theory, EachDatabase(Target.Standard)]
    public async Task A_left_join_can_lock_its_first_table(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var rows = await people.Context.TransactAsync(ct =>
            people.Mapper.Query().LeftJoin<Purchase>((p, o) => o.PersonId == p.Id).Eq(p => p.Id, 2).ForUpdate().ListAsync(ct)
        );

        Assert.Equal("bob", People.NamesOf(rows));
    }

    [Theory, EachDatabase]
    public async Task Columns_that_would_fill_the_wrong_member_are_refused(Target target)
    {
        await using var people = await People.EmptyAsync(target);

        var query = people.Mapper.Query().InnerJoin<Person>((a, b) => a.BossId == b.Id).Select((a, b) => [a.Name, b.Name]);

        Assert.Contains("Line.Name", (await Assert.ThrowsAsync<ArgumentException>(() => query.ListAsync<Line>())).Message);
        await Assert.ThrowsAsync<ArgumentException>(() =>
            people.Mapper.Query().InnerJoin<Purchase>((p, o) => o.PersonId == p.Id).ListAsync<Purchase>()
        );
    }
}
