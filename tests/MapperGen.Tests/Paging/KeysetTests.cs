namespace MapperGen.Tests.Paging;

public class KeysetTests
{
    [Theory, EachDatabase]
    public async Task Pages_make_up_the_whole_order_for_any_directions_and_nulls(Target target)
    {
        await using var people = await People.SeedAsync(target);
        for (var index = 0; index < 18; index++)
        {
            await people.Mapper.InsertAsync(
                new Person
                {
                    Name = $"n{index}",
                    Age = index % 3 == 0 ? null : index % 3,
                    Score = index % 4 < 2 ? null : index % 4,
                }
            );
        }

        foreach (
            var (first, second, size) in new[] { (true, true, 1), (true, false, 2), (false, true, 5), (false, false, 3), (true, false, 24) }
        )
        {
            var query = people.Mapper.Query().OrderBy(true, first, p => p.Age).OrderBy(true, second, p => p.Score);
            var rows = new List<Person>();
            string? cursor = null;
            do
            {
                var page = await query.SeekAsync(cursor, size);
                Assert.NotEmpty(page.Records);
                rows.AddRange(page.Records);
                cursor = page.Next;
            } while (cursor is not null);

            Assert.Equal(People.NamesOf(await query.OrderByAsc(p => p.Id).ListAsync()), People.NamesOf(rows));
        }
    }

    [Theory, EachDatabase]
    public async Task Rows_that_come_and_go_between_pages_cause_no_repeat_or_gap(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var query = people.Mapper.Query().Eq(p => p.Active, true).Or().Eq(p => p.Active, false).OrderByAsc(p => p.Name);

        var first = await query.SeekAsync(null, 2);
        await people.Mapper.InsertAsync(new Person { Name = "abe" });
        await people.Mapper.InsertAsync(new Person { Name = "cob" });
        await people.Mapper.DeleteByIdAsync(2);

        Assert.Equal("cat cob dan", People.NamesOf((await query.SeekAsync(first.Next, 3)).Records));
    }

    [Theory, EachDatabase]
    public async Task A_cursor_is_good_only_unchanged_for_its_own_order_and_key(Target target)
    {
        await using var people = await People.SeedAsync(target, options => options.UseCursorKey("sixteen byte key"u8));
        await using var stranger = people.Database.NewContext(_ => { });
        var query = people.Mapper.Query().OrderByAsc(p => p.Name);
        var (cursor, unsigned) = (
            (await query.SeekAsync(null, 2)).Next!,
            (await IPersonMapper.Create(stranger).Query(query).SeekAsync(null, 2)).Next
        );
        people.Database.ClearLog();

        await Assert.AllAsync(
            [unsigned, cursor[..^2], cursor.Remove(5, 1).Insert(5, cursor[5] == 'A' ? "B" : "A"), "' or 1=1", "AQ"],
            bad => Assert.ThrowsAsync<ArgumentException>(() => query.SeekAsync(bad, 2))
        );
        await Assert.ThrowsAsync<ArgumentException>(() => people.Mapper.Query().OrderByDesc(p => p.Name).SeekAsync(cursor, 2));
        Assert.Empty(people.Database.Log);
    }

    [Fact]
    public async Task A_deep_page_goes_straight_to_its_place_in_the_index()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        await people.Database.RunAsync("create index by_age on person (age desc, score, id)");
        var query = people.Mapper.Query().OrderByDesc(p => p.Age).OrderByAsc(p => p.Score);
        var cursor = (await query.SeekAsync(null, 2)).Next;
        people.Database.ClearLog();

        await query.SeekAsync(cursor, 10);

        Assert.NotEmpty(people.Database.Log);
        await Assert.AllAsync(people.Database.Log, async line =>
            Assert.Contains(
                "SEARCH person USING INDEX by_age",
                Assert.Single(await people.Database.RowsAsync("explain query plan " + line.Split("ms: ")[1].Replace('?', '1')))
            )
        );
    }
}
