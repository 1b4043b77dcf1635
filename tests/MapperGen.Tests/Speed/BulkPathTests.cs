namespace MapperGen.Tests.Speed;

public record Parcel
{
    public const string Schema =
        "create table parcel (id @id, label @text unique, weight @double, price @decimal, sent @datetime, seen @instant, due @date, paid @bool, size integer{0})";

    public long Id { get; set; }

    public string? Label { get; set; }

    public double? Weight { get; set; }

    public decimal? Price { get; set; }

    public DateTime? Sent { get; set; }

    public DateTimeOffset? Seen { get; set; }

    public DateOnly? Due { get; set; }

    public bool? Paid { get; set; }

    public int? Size { get; set; }
}

[Mapper]
public partial interface IParcels : IBaseMapper<Parcel, long>;

/// <summary>A batch that takes the database's bulk path stores just what single inserts would.</summary>
public class BulkPathTests
{
    private static readonly string[] Awkward = ["", "\t", "a\nb", "\r\n", "^N", "\\N", "NULL", "'\"", "^", "\\.", "ü中\U0001F600 "];

    [Theory, EachDatabase(Target.Standard, Target.SqlServer)]
    public async Task Rows_and_keys_are_those_of_single_inserts(Target target)
    {
        await using var db = await CreateAsync(target, "");
        await using var context = Open(db);
        var parcels = IParcels.Create(context);
        await db.Context.TransactAsync(async token =>
        {
            foreach (var parcel in Make(""))
            {
                await IParcels.Create(db.Context).InsertAsync(parcel, token);
            }
        });
        var expected = (await TakeAllAsync(db)).ConvertAll(parcel => parcel with { Id = 0 });

        db.ClearLog();
        await parcels.BulkInsertAsync(Make("").ToAsyncEnumerable());
        Assert.Contains(db.Log, line => line.Contains("150 rows")
            && line.Contains(
                target switch
                {
                    Target.PostgreSql => "COPY",
                    Target.MariaDb => "LOAD DATA",
                    _ => "INSERT",
                }
            ));
        Assert.DoesNotContain(db.Log, line => line.Contains("ROLLBACK"));
        Assert.Equal(expected, (await TakeAllAsync(db)).Select(parcel => parcel with { Id = 0 }));

        var keyed = Make("");
        db.ClearLog();
        parcels.InsertBatch(keyed);

        // MySQL cannot return keys, and so gets ordinary inserts.
        Assert.InRange(db.Log.Count, 1, target.IsMySql() ? 6 : 4);
        Assert.Equal(expected.Zip(keyed, (parcel, given) => parcel with { Id = given.Id }), await TakeAllAsync(db));
    }

    [Theory, EachDatabase]
    public async Task Chunks_keep_their_rows_and_order_whether_or_not_they_can_share_a_load(Target target)
    {
        await using var db = await CreateAsync(target, " default 77");
        await using var context = Open(db);
        var (rows, reports) = (
            Enumerable
                .Range(0, 750)
                .Select(n => new Parcel
                {
                    Label = $"{n}",
                    Size = n == 250 ? null : n,
                    Paid = n < 400 ? null : true,
                })
                .ToList(),
            new Reports()
        );

        Assert.Equal(750, await IParcels.Create(context).BulkInsertAsync(Slowly(), reports, batchSize: 100));

        Assert.Equal(
            rows.Select(parcel => parcel with { Size = parcel.Size ?? 77 }),
            (await TakeAllAsync(db)).Select(parcel => parcel with { Id = 0 })
        );
        Assert.Equal([100, 200, 300, 400, 500, 600, 700, 750], reports);

        async IAsyncEnumerable<Parcel> Slowly()
        {
            foreach (var parcel in rows)
            {
                await Task.Delay(parcel.Size == 620 ? 20 : 0);
                yield return parcel;
            }
        }
    }

    [Fact]
    public async Task A_warning_in_a_later_chunk_leaves_every_chunk_to_ordinary_inserts()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.MariaDb,
            Parcel.Schema.Replace("{0}", "").Replace("@decimal", "decimal(10, 2)")
        );
        await using var context = Open(db);
        var rows = Enumerable.Range(0, 400).Select(n => new Parcel { Label = $"{n}", Price = n == 250 ? 1.239m : n }).ToList();

        await IParcels.Create(context).BulkInsertAsync(rows.ToAsyncEnumerable(), batchSize: 100);

        Assert.Single(db.Log, line => line.Contains("ROLLBACK"));
        Assert.Equal(
            rows.Select(parcel => (parcel.Label, Math.Round(parcel.Price!.Value, 2))),
            (await TakeAllAsync(db)).Select(parcel => (parcel.Label, parcel.Price!.Value))
        );
    }

    [Theory, EachDatabase]
    public async Task A_source_that_fails_during_a_load_leaves_no_row(Target target)
    {
        await using var db = await CreateAsync(target, "");
        await using var context = Open(db);
        var source = Enumerable.Range(0, 500).Select(n => n == 350 ? throw new FormatException() : new Parcel { Label = $"{n}" });

        await Assert.ThrowsAsync<FormatException>(() =>
            IParcels.Create(context).BulkInsertAsync(source.ToAsyncEnumerable(), batchSize: 100)
        );

        Assert.Equal(0, await IParcels.Create(context).SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task An_entity_that_cannot_be_written_is_named(Target target)
    {
        await using var db = await CreateAsync(target, "");
        var parcels = IParcels.Create(db.Context);

        var unfit = await Assert.ThrowsAsync<MappingException>(() =>
            parcels.BulkInsertAsync(Make("").Append(new() { Label = "\uD800" }).ToAsyncEnumerable())
        );
        var missing = await Assert.ThrowsAsync<ArgumentNullException>(() =>
            parcels.BulkInsertAsync(Make("").Append(null!).ToAsyncEnumerable())
        );

        Assert.StartsWith("Parcel.Label: ", unfit.Message);
        Assert.StartsWith("A Parcel to write is null.", missing.Message);
        Assert.Equal(0, await parcels.SelectCountAsync());
    }

    [Theory, InlineData(Target.PostgreSql), InlineData(Target.MariaDb)]
    public async Task A_load_that_waits_for_a_lock_can_be_cancelled_and_times_out(Target target)
    {
        await using var db = await CreateAsync(target, "");
        await using var context = Open(db);
        await using var hasty = db.NewContext(
            o => o.CommandTimeout = TimeSpan.FromSeconds(1),
            target == Target.MariaDb ? ";AllowLoadLocalInfile=true" : ""
        );
        await using (db.Context.BeginTransaction())
        {
            await IParcels.Create(db.Context).InsertAsync(Make("a")[140]);
            using var cancellation = new CancellationTokenSource(300);

            await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
                IParcels
                    .Create(context)
                    .BulkInsertAsync(Make("a").ToAsyncEnumerable(), cancellationToken: cancellation.Token)
                    .WaitAsync(TimeSpan.FromSeconds(20))
            );
            await Assert.ThrowsAsync<StatementTimeoutException>(() =>
                IParcels.Create(hasty).BulkInsertAsync(Make("b").Append(Make("a")[140]).ToAsyncEnumerable())
            );
        }

        Assert.Equal(0, await IParcels.Create(context).SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task A_null_still_takes_its_column_s_default(Target target)
    {
        await using var db = await CreateAsync(target, " default 77");
        await using var context = Open(db);

        await IParcels.Create(context).InsertBatchAsync(Make("a"));
        await IParcels.Create(context).BulkInsertAsync(Make("b").ToAsyncEnumerable());

        Assert.Equal(
            Make("a").Concat(Make("b")).Select(parcel => parcel.Size ?? 77),
            (await TakeAllAsync(db)).Select(parcel => parcel.Size!.Value)
        );
    }

    [Theory, EachDatabase]
    public async Task A_duplicate_or_a_value_that_does_not_fit_fails_the_whole_batch(Target target)
    {
        await using var db = await CreateAsync(target, "");
        await using var context = Open(db);
        var (parcels, rows) = (IParcels.Create(context), Make("a"));

        rows[140].Label = rows[1].Label;
        await Assert.ThrowsAsync<DuplicateKeyException>(() => parcels.BulkInsertAsync(rows.ToAsyncEnumerable()));
        await Assert.ThrowsAsync<DuplicateKeyException>(() => parcels.InsertBatchAsync(rows));
        rows[140].Label = new string('x', 201);
        await (
            target == Target.Sqlite
                ? Task.CompletedTask
                : Assert.ThrowsAsync<DatabaseException>(() => parcels.BulkInsertAsync(rows.ToAsyncEnumerable()))
        );

        Assert.Empty(await TakeAllAsync(db));
        Assert.All(rows, parcel => Assert.Equal(0, parcel.Id));
    }

    [Theory]
    [InlineData(
        Target.PostgreSql,
        "create function flip() returns trigger language plpgsql as 'begin new.id = -new.id; return new; end'; create trigger flip before insert on parcel for each row execute function flip()"
    )]
    [InlineData(
        Target.MariaDb,
        "create trigger flip before insert on parcel for each row set new.id = 1000 - ascii(right(new.label, 1)) - 10 * cast(left(new.label, 3) as signed) + 2000"
    )]
    public async Task Keys_that_a_trigger_chooses_never_land_on_the_wrong_object(Target target, string trigger)
    {
        await using var db = await CreateAsync(target, "");
        await db.RunAsync(trigger);
        Parcel[] rows = [.. Enumerable.Range(100, 120).Select(number => new Parcel { Label = $"{number}" })];

        await IParcels.Create(db.Context).InsertBatchAsync(rows);

        Assert.Equal(rows.OrderBy(parcel => parcel.Id), await TakeAllAsync(db));
    }

    [Theory, InlineData(200), InlineData(201), InlineData(500), InlineData(1020)]
    public async Task A_stream_that_starts_with_a_short_part_is_one_copy_and_reports_whole_batches(int count)
    {
        await using var db = await CreateAsync(Target.PostgreSql, "");
        var (labels, reports) = (Enumerable.Range(1, count).Select(number => $"{number}").ToList(), new Reports());

        await IParcels
            .Create(db.Context)
            .BulkInsertAsync(labels.Select(label => new Parcel { Label = label }).ToAsyncEnumerable(), reports, batchSize: 500);

        Assert.Contains(db.Log, line => line.Contains($"{count} rows") && line.Contains("COPY"));
        Assert.Equal(count > 1000 ? [500, 1000, count] : [count], reports);
        Assert.Equal(labels, (await TakeAllAsync(db)).Select(parcel => parcel.Label));
    }

    [Theory, EachDatabase]
    public async Task Many_updates_count_found_rows_keep_their_order_and_fail_as_one(Target target)
    {
        await using var db = await CreateAsync(target, "");
        var parcels = IParcels.Create(db.Context);
        Parcel[] rows = [.. Enumerable.Range(1, 40).Select(number => new Parcel { Label = $"{number}" })];
        await parcels.InsertBatchAsync(rows);

        // Each takes the label that the one before it has just given up.
        Parcel[] shifted = [.. Enumerable.Reverse(rows).Select((row, index) => row with { Label = $"{41 - index}" })];
        Assert.Equal(41, await parcels.UpdateBatchByIdAsync([.. shifted, shifted[0], new Parcel { Id = 999, Label = "missing" }]));
        await Assert.ThrowsAsync<DuplicateKeyException>(() =>
            parcels.UpdateBatchByIdAsync([.. rows, rows[0] with { Label = "7" }, rows[1]])
        );

        Assert.Equal(Enumerable.Reverse(shifted), await TakeAllAsync(db));
    }

    [Theory, InlineData("STRICT_ALL_TABLES"), InlineData("ORACLE")]
    public async Task Rows_that_a_trigger_writes_are_not_counted(string mode)
    {
        Assert.SkipWhen(mode == "ORACLE" && !MySqlServer.IsMariaDb, "Only MariaDB has this mode.");
        await using var db = await CreateAsync(Target.MariaDb, "");
        await db.RunAsync(
            "create table trail (id bigint); create trigger note after update on parcel for each row insert into trail values (new.id), (new.id)"
        );
        var parcels = IParcels.Create(db.Context);
        Parcel[] rows = [.. Enumerable.Range(1, 20).Select(number => new Parcel { Size = number })];
        await parcels.InsertBatchAsync(rows);

        var count = await db.Context.TransactAsync(async token =>
        {
            await db.Context.ExecuteAsync($"set sql_mode = {mode}", token);
            return await parcels.UpdateBatchByIdAsync(rows.Where(row => row.Id > 5), cancellationToken: token);
        });

        Assert.Equal(15, count);
        Assert.Equal([30], await db.Context.QueryAsync<int>($"select count(*) from trail"));
    }

    private static Task<TestDatabase> CreateAsync(Target target, string sizeDefault) =>
        TestDatabase.CreateAsync(target, Parcel.Schema.Replace("{0}", sizeDefault));

    private static MapperContext Open(TestDatabase db) =>
        db.NewContext(_ => { }, db.Target == Target.MariaDb ? ";AllowLoadLocalInfile=true" : "");

    private static async Task<List<Parcel>> TakeAllAsync(TestDatabase db)
    {
        var all = await IParcels.Create(db.Context).Query().OrderByAsc(p => p.Id).ListAsync();
        await db.RunAsync("delete from parcel");
        return all;
    }

    private static Parcel[] Make(string prefix) =>
        [
            .. Enumerable
                .Range(0, 150)
                .Select(n => new Parcel
                {
                    Label = n < Awkward.Length ? prefix + Awkward[n] : $"{prefix}{n}",
                    Weight = n % 7 == 0 ? null : Math.Pow(-1.1, n) / 3,
                    Price = n % 5 == 0 ? null : (n - 70) / 8m,
                    Sent = n % 4 == 0 ? null : new DateTime(1965 + n, 1, 1, 0, 0, 0, (DateTimeKind)(n % 3)).AddTicks(n * 1_234_567L),
                    Seen = n % 6 == 0 ? null : new DateTimeOffset(1965 + n, 1, 1, 0, 0, 0, TimeSpan.FromHours(n % 9)).AddTicks(n * 7L),
                    Due = new DateOnly(2024, 1, 1).AddDays(n),
                    Paid = n % 3 == 0 ? null : n % 2 == 0,
                    Size = n % 2 == 0 ? null : -n,
                }),
        ];

    private sealed class Reports : List<long>, IProgress<long>
    {
        public void Report(long value) => Add(value);
    }
}
