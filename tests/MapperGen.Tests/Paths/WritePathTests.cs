namespace MapperGen.Tests.Paths;

/// <summary>Every way to write stores what single statements on a plain connection store, and gives the same keys.</summary>
public class WritePathTests
{
    /// <summary>Enough for the bulk paths.</summary>
    private const int Many = 104;

    private delegate Task<long> Write(ICells cells, Cell[] rows);

    public static TheoryData<Target, int> Runs => Seeds.OnEachDatabase();

    [Theory, MemberData(nameof(Runs))]
    public async Task Inserts_store_the_same_by_every_path(Target target, int seed)
    {
        var random = new Random(seed);
        await using var db = await TestDatabase.CreateAsync(target);
        await using var plain = db.NewPlainContext();
        await using var fast = db.NewContext(_ => { }, target == Target.MariaDb ? ";AllowLoadLocalInfile=true" : "");

        // The second table has the same name, and meets the statements that the first has left warm.
        foreach (var table in new[] { RandomTable.Pick(target, seed, random), RandomTable.Pick(target, seed, random) })
        {
            SkipOtherEncoding(target, table);
            object[] values = [random.Pick(table.Member.Values), random.Pick(table.Member.Values)];
            Task<string> RunAsync(MapperContext context, int count, Write write, bool hasKeys = true) =>
                InsertAsync(
                    db,
                    table,
                    ICells.Create(context),
                    [.. Enumerable.Range(0, count).Select(n => table.Row(values[n % 2], n))],
                    write,
                    hasKeys
                );

            var few = await RunAsync(plain, 10, OneByOneAsync);
            AssertSame(few, await RunAsync(fast, 10, OneByOneAsync), table, "warm inserts");
            AssertSame(
                few,
                await RunAsync(fast, 10, (cells, rows) => Task.FromResult<long>(rows.Sum(cells.Insert))),
                table,
                "blocking inserts"
            );
            AssertSame(few, await RunAsync(fast, 10, async (cells, rows) => await cells.InsertBatchAsync(rows)), table, "a small batch");
            AssertSame(few, await RunAsync(fast, 10, async (cells, rows) => await cells.InsertOrUpdateBatchAsync(rows)), table, "upserts");

            var many = await RunAsync(plain, Many, (cells, rows) => plain.TransactAsync(_ => OneByOneAsync(cells, rows)));
            AssertSame(many, await RunAsync(fast, Many, async (cells, rows) => await cells.InsertBatchAsync(rows)), table, "a large batch");
            AssertSame(
                many,
                await RunAsync(fast, Many, (cells, rows) => Task.FromResult<long>(cells.InsertBatch(rows))),
                table,
                "a blocking batch"
            );
            var streamed = await RunAsync(fast, Many, (cells, rows) => cells.BulkInsertAsync(rows.ToAsyncEnumerable()), hasKeys: false);
            AssertSame(many.Split(" keys ")[0], streamed, table, "a bulk insert");
        }
    }

    [Theory, MemberData(nameof(Runs))]
    public async Task Updates_store_the_same_by_every_path(Target target, int seed)
    {
        var random = new Random(seed);
        await using var db = await TestDatabase.CreateAsync(target);
        await using var plain = db.NewPlainContext();

        foreach (var type in new[] { 0, 1 }.Select(_ => random.Pick(Member.All[seed % Member.All.Length].TypesOn(target))).ToList())
        {
            var table = new RandomTable(target, Member.All[seed % Member.All.Length], type, RandomTable.Oddity.None);
            SkipOtherEncoding(target, table);
            var value = random.Pick(table.Member.Values);
            async Task<string> RunAsync(MapperContext context, Write write)
            {
                await db.RunAsync(
                    $"{table.Schema}; insert into cell ({table.Other}) values {string.Join(", ", Enumerable.Repeat("(0)", 12))}"
                );
                Cell[] rows = [.. Enumerable.Range(1, 12).Select(id => table.Row(value, id) with { Id = id })];
                return await Outcome.OfAsync(() => write(ICells.Create(context), rows))
                    + Outcome.Show(await Outcome.StoredAsync(db, table));
            }

            var expected = await RunAsync(plain, (cells, rows) => Task.FromResult<long>(rows.Sum(cells.UpdateById)));
            AssertSame(
                expected,
                await RunAsync(db.Context, (cells, rows) => Task.FromResult<long>(rows.Sum(cells.UpdateById))),
                table,
                "warm updates"
            );
            AssertSame(
                expected,
                await RunAsync(db.Context, async (cells, rows) => await cells.UpdateBatchByIdAsync(rows)),
                table,
                "a batch"
            );
            AssertSame(
                expected,
                await RunAsync(db.Context, (cells, rows) => Task.FromResult<long>(cells.UpdateBatchById(rows))),
                table,
                "a blocking batch"
            );
            AssertSame(
                expected,
                await RunAsync(db.Context, async (cells, rows) => await cells.InsertOrUpdateBatchAsync(rows)),
                table,
                "upserts"
            );
        }
    }

    internal static void SkipOtherEncoding(Target target, RandomTable table) =>
        SuiteSettings.RequireNone(
            target,
            table.Member.Column switch
            {
                "token" => ["GuidFormat"],
                "instant" => ["Time Zone"],
                _ => [],
            }
        );

    internal static void AssertSame(string expected, string actual, RandomTable table, string path) =>
        Assert.True(
            expected == actual,
            $"With {table}, {path} gave another outcome than the plain path.\nPlain: {expected}\nThis:  {actual}"
        );

    private static async Task<long> OneByOneAsync(ICells cells, Cell[] rows)
    {
        var inserted = 0;
        foreach (var row in rows)
        {
            inserted += await cells.InsertAsync(row);
        }

        return inserted;
    }

    private static async Task<string> InsertAsync(TestDatabase db, RandomTable table, ICells cells, Cell[] rows, Write write, bool hasKeys)
    {
        await db.RunAsync(table.Schema);
        var count = await Outcome.OfAsync(() => write(cells, rows));
        if (count == Outcome.Refused)
        {
            // Single inserts keep the rows before the refused one, and a batch does not.
            return count;
        }

        var stored = $"{count} rows {Outcome.Show(await Outcome.StoredAsync(db, table))}";
        return hasKeys ? $"{stored} keys {Outcome.Show(rows.Select(row => row.Id))}" : stored;
    }
}
