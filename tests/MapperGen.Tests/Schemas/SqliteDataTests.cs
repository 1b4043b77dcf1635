namespace MapperGen.Tests.Schemas;

public sealed record Visit
{
    [TableId(IdType.Input)]
    public Guid Id { get; set; }

    public Guid? Guest { get; set; }

    public DateTime At { get; set; }
}

[Mapper]
public partial interface IVisits : IBaseMapper<Visit, Guid>;

/// <summary>SQLite files that other tools have written, and the ways to name a database.</summary>
public class SqliteDataTests
{
    private const string Visits = """
        create table visit (id text primary key, guest text, at text);
        insert into visit values
          ('aaaaaaaa-0000-0000-0000-00000000000a', null, '2024-03-10T08:00:00'),
          ('BBBBBBBB-0000-0000-0000-00000000000B', null, '2024-03-10 09:00:00.100'),
          ('cccccccc-0000-0000-0000-00000000000c', null, '2024-03-10T10:00:00.000Z')
        """;

    private static readonly Guid Lower = new("aaaaaaaa-0000-0000-0000-00000000000a");
    private static readonly Guid Upper = new("bbbbbbbb-0000-0000-0000-00000000000b");
    private static readonly DateTime Nine = new(2024, 3, 10, 9, 0, 0, 100);

    [Fact]
    public async Task A_guid_in_either_case_is_matched()
    {
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, Visits);
        var visits = IVisits.Create(db.Context);

        long[] counts =
        [
            await visits.SelectByIdAsync(Lower) is null ? 0 : 1,
            (await visits.SelectByIdsAsync([Lower, Upper])).Count,
            await visits.Query().NotIn(v => v.Id, Enumerable.Repeat(Lower, 200)).CountAsync(),
            await visits.Query().Ne(v => v.Id, Lower).CountAsync(),
            await db.Context.ExecuteAsync($"update visit set guest = {Upper} where id={Lower} and {Lower} = id"),
            await visits.UpdateByIdAsync(
                new Visit
                {
                    Id = Lower,
                    Guest = Lower,
                    At = Nine,
                }
            ),
        ];

        Assert.Equal([1, 2, 2, 2, 1, 1], counts);
    }

    [Fact]
    public async Task A_guid_is_matched_in_any_place()
    {
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, Visits);
        async Task<long> CountAsync(SqlText condition) =>
            (await db.Context.QueryAsync<long>($"select count(*) from visit where {condition}"))[0];

        long[] counts =
        [
            await CountAsync($"id in ({Lower}, {Upper})"),
            await CountAsync($"id not in ({Lower})"),
            await CountAsync($"id is {Lower}"),
            await CountAsync($"(id, 1) = ({Lower}, 1)"),
            await CountAsync($"id = coalesce({Lower}, id)"),
        ];

        Assert.Equal([2, 2, 1, 1, 1], counts);
    }

    [Fact]
    public async Task An_update_leaves_the_case_of_a_guid_that_it_does_not_change()
    {
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, Visits + "; update visit set guest = id");
        var visits = IVisits.Create(db.Context);

        await visits.UpdateByIdAsync((await visits.SelectByIdAsync(Lower))!);
        await visits.UpdateBatchByIdAsync(await visits.SelectListAsync());

        Assert.Equal(["3"], await db.RowsAsync("select count(*) from visit where guest = id"));
    }

    [Fact]
    public async Task A_search_by_guid_uses_the_index()
    {
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, Visits);

        var plan = await db.Context.QueryAsync<Dictionary<string, object?>>($"explain query plan select * from visit where id = {Lower}");

        Assert.Contains("USING INDEX", (string)Assert.Single(plan)["detail"]!);
    }

    [Fact]
    public async Task A_time_in_another_format_is_warned_of_once()
    {
        SuiteSettings.RequireNone(Target.Sqlite, "Time Format");
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, Visits);

        await IVisits.Create(db.Context).SelectListAsync();

        Assert.Single(db.Log, line => line.Contains("Time Format=Any"));
    }

    [Fact]
    public async Task With_the_setting_times_in_any_format_are_compared_by_their_value()
    {
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, Visits);
        await using var context = db.NewContext(_ => { }, ";Time Format=Any");
        var visits = IVisits.Create(context);

        long[] counts =
        [
            await visits.Query().Eq(v => v.At, Nine).CountAsync(),
            await visits.Query().Lt(v => v.At, Nine).CountAsync(),
            await visits.Query().In(v => v.At, [Nine, Nine.Date.AddHours(10)]).CountAsync(),
            (await context.QueryAsync<long>($"select count(*) from visit where at <= {Nine}"))[0],
            (await context.QueryAsync<long>($"select count(*) from visit where at in {new[] { Nine }}"))[0],
        ];

        Assert.Equal([1, 1, 2, 2, 1], counts);
        Assert.Equal([8, 9, 10], (await visits.Query().OrderByAsc(v => v.At).ListAsync()).Select(visit => visit.At.Hour));
    }

    [Theory]
    [InlineData("file::memory:?cache=shared")]
    [InlineData("file::memory:")]
    [InlineData("file:named?mode=memory")]
    [InlineData("file:shared?mode=memory&cache=shared")]
    [InlineData("file:/kept?vfs=memdb")]
    public async Task A_URI_for_memory_gives_one_database_for_the_contexts_life(string uri)
    {
        await using var db = MapperContext.Create(options => options.UseSqlite($"Data Source={uri}"));

        // The pragma makes its connection close.
        await db.ExecuteAsync($"create table kept (n int); insert into kept values (1); pragma recursive_triggers = 1");

        Assert.Equal([1], await db.QueryAsync<int>($"select n from kept"));
    }
}
