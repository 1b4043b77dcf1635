using System.Data.Common;
using MapperGen.Tests.Caching;

namespace MapperGen.Tests.Paths;

/// <summary>Every way to read gives what a first call on a plain connection gives, also while the table changes under warm statements.</summary>
public class ReadPathTests
{
    private static readonly int[] ListLengths = [1, 2, 100, 101, 10_000];

    public static TheoryData<Target, int> Runs => Seeds.OnEachDatabase();

    [Theory, MemberData(nameof(Runs))]
    public async Task The_tenth_call_gives_what_the_first_does_between_ddl_and_other_statements(Target target, int seed)
    {
        var random = new Random(seed);
        var member = Member.All[seed % Member.All.Length];
        await using var db = await TestDatabase.CreateAsync(
            target,
            "create table noise (id int, actor int, deed int); insert into noise values (1, 2, 3)"
        );
        var table = await FillAsync(db, member, random.Pick(member.TypesOn(target)));
        var calls = Calls(member, random.Pick(member.Values));

        for (var change = 0; change < 3; change++)
        {
            await using var plain = db.NewPlainContext();
            var expected = new List<string>();
            foreach (var call in calls)
            {
                expected.Add(await call.Run(plain));
            }

            for (var round = 0; round < 4; round++)
            {
                foreach (var (call, outcome) in calls.Zip(expected).Where(pair => round == 0 || pair.Second != Outcome.Refused))
                {
                    WritePathTests.AssertSame(outcome, await call.Run(db.Context), table, $"{call.Name}, after {change} changes,");
                    await db.Context.QueryAsync<Dictionary<string, object?>>($"select * from noise");
                }
            }

            table = await ChangeAsync(db, table, change, random);
        }
    }

    [Theory, MemberData(nameof(Runs))]
    public async Task A_list_of_any_length_finds_the_rows_that_its_value_finds_alone(Target target, int seed)
    {
        var member = Member.All[seed % Member.All.Length];
        var random = new Random(seed);
        await using var db = await TestDatabase.CreateAsync(target);
        var cells = ICells.Create(db.Context);

        foreach (var type in member.TypesOn(target))
        {
            var table = await FillAsync(db, member, type);
            var value = random.Pick(member.Values);
            var equal = await IdsAsync(cells.Query().Eq(member.Column, value));
            var unequal = await IdsAsync(cells.Query().Ne(member.Column, value));
            foreach (var list in ListLengths.Select(length => Enumerable.Repeat(value, length).ToList()))
            {
                WritePathTests.AssertSame(
                    equal,
                    await IdsAsync(cells.Query().In(member.Column, list)),
                    table,
                    $"In of {list.Count} times {Outcome.Show(value)}"
                );
                WritePathTests.AssertSame(
                    unequal,
                    await IdsAsync(cells.Query().NotIn(member.Column, list)),
                    table,
                    $"NotIn of {list.Count}"
                );
            }
        }
    }

    [Theory, MemberData(nameof(Runs))]
    public async Task Blocking_streamed_and_cached_reads_give_what_an_awaited_one_does(Target target, int seed)
    {
        var member = Member.All[seed % Member.All.Length];
        await using var db = await TestDatabase.CreateAsync(target, configure: options => options.UseMemoryCache());
        var table = await FillAsync(db, member, new Random(seed).Pick(member.TypesOn(target)));
        var cells = ICells.Create(db.Context);
        var cached = ICachedCells.Create(db.Context);

        var expected = await Outcome.OfAsync(() => cells.Query().OrderByAsc(c => c.Id).ListAsync());

        async Task CompareAsync(string path, Func<Task<List<Cell>>> read) =>
            WritePathTests.AssertSame(expected, await Outcome.OfAsync(read), table, path);
        await CompareAsync("a blocking read", () => Task.FromResult(cells.Query().OrderByAsc(c => c.Id).List()));
        await CompareAsync("a stream", () => cells.Query().OrderByAsc(c => c.Id).StreamAsync().ToListAsync().AsTask());
        await CompareAsync("a transaction", () => db.Context.TransactAsync(token => cells.Query().OrderByAsc(c => c.Id).ListAsync(token)));
        for (var round = 0; round < 2; round++)
        {
            await CompareAsync("the shared cache", () => cached.Query().OrderByAsc(c => c.Id).ListAsync());
        }

        using var scope = db.Context.CacheReads();
        for (var round = 0; round < 2; round++)
        {
            await CompareAsync("a scope's cache", () => cells.Query().OrderByAsc(c => c.Id).ListAsync());
        }
    }

    [Theory, MemberData(nameof(Runs))]
    public async Task An_untyped_read_gives_what_the_plain_driver_gives(Target target, int seed)
    {
        var member = Member.All[seed % Member.All.Length];
        SuiteSettings.RequireNone(target, "Time Zone");

        // By default the driver guesses a Guid from a column's shape, which MapperGen's own connections are told not to do.
        var types = member.TypesOn(target).Except(["char(36)", "binary(16)"]).ToList();
        await using var db = await TestDatabase.CreateAsync(target);
        var table = await FillAsync(db, member, new Random(seed).Pick(types));
        var query = $"select {member.Column} from cell where id > 0 order by id";

        var expected = Outcome.Show(await ReadByDriverAsync(db.Driver, query));

        for (var round = 0; round < 4; round++)
        {
            WritePathTests.AssertSame(
                expected,
                Outcome.Show(await db.Context.QueryAsync<object?>(RawSql.Trust(query))),
                table,
                $"call {round + 1}"
            );
        }
    }

    private static List<(string Name, Func<MapperContext, Task<string>> Run)> Calls(Member member, object value)
    {
        var column = new SqlName(member.Column);
        var hole = member.Hole(value);
        return
        [
            ("a read by id", db => Outcome.OfAsync(() => ICells.Create(db).SelectByIdAsync(1))),
            ("a select of all columns", db => Outcome.OfAsync(() => ICells.Create(db).StarAsync(2))),
            ("untyped columns", db =>
                Outcome.OfAsync(() => db.QueryAsync<Dictionary<string, object?>>($"select * from cell where id = {1}"))
            ),
            ("one untyped column", db =>
                Outcome.OfAsync(() => db.QueryAsync<Dictionary<string, object?>>($"select id, {column} from cell where id = {2}"))
            ),
            ("a condition", db => IdsAsync(ICells.Create(db).Query().Ge(member.Column, value))),
            ("a hand-written condition", db =>
                Outcome.OfAsync(() => db.QueryAsync<long>($"select id from cell where {column} = {hole} order by id"))
            ),
            ("a value in an expression", db =>
                Outcome.OfAsync(() => db.QueryAsync<object?>($"select coalesce({hole}, {column}) from cell where id = {1}"))
            ),
            ("a rounded value", db => Outcome.OfAsync(() => db.QueryAsync<object?>($"select round({hole}) from cell where id = {1}"))),
        ];
    }

    private static Task<string> IdsAsync(QueryChain<Cell> query) =>
        Outcome.OfAsync(() => query.Select(c => [c.Id]).OrderByAsc(c => c.Id).ListAsync<long>());

    /// <summary>Makes the table anew, with each of the member's values that the type takes.</summary>
    private static async Task<RandomTable> FillAsync(TestDatabase db, Member member, string type)
    {
        var table = new RandomTable(db.Target, member, type, RandomTable.Oddity.None);
        WritePathTests.SkipOtherEncoding(db.Target, table);
        await db.RunAsync(table.Schema);
        await using var plain = db.NewPlainContext();
        var id = 1;
        foreach (var value in member.Values.Reverse())
        {
            var outcome = await Outcome.OfAsync(() => ICells.Create(plain).InsertAsync(table.Row(value, id) with { Id = id }));
            id += outcome == Outcome.Refused ? 0 : 1;
        }

        return table;
    }

    /// <summary>First an index, which changes no column, and then another type for the member. MapperGen sees neither.</summary>
    private static async Task<RandomTable> ChangeAsync(TestDatabase db, RandomTable table, int change, Random random)
    {
        if (change > 0)
        {
            return await FillAsync(db, table.Member, random.Pick(table.Member.TypesOn(db.Target)));
        }

        await db.RunAsync($"create index ix on cell ({table.Other})");
        return table;
    }

    private static async Task<List<object>> ReadByDriverAsync(DbDataSource driver, string query)
    {
        await using var command = driver.CreateCommand(query);
        await using var reader = await command.ExecuteReaderAsync();
        var values = new List<object>();
        while (await reader.ReadAsync())
        {
            values.Add(reader.GetValue(0));
        }

        return values;
    }
}
