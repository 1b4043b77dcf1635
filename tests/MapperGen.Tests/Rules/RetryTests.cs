namespace MapperGen.Tests.Rules;

public class RetryTests
{
    private const string OneRow = Counter.Schema + "; insert into counter (total, note, number) values (0, 'n', 0)";

    [Theory, EachDatabase]
    public async Task Sixteen_writers_adding_to_one_row_lose_nothing(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, OneRow);
        var counters = IPlainCounters.Create(db.Context);

        await Task.WhenAll(
            Enumerable
                .Range(0, 16)
                .Select(writer =>
                    Task.Run(async () =>
                    {
                        for (var round = 0; round < 10; round++)
                        {
                            Task<int> AddAsync(CancellationToken ct) =>
                                counters.UpdateWithRetryAsync(1, counter => counter.Total++, new RetryOptions { MaxRetries = 200 }, ct);
                            Assert.Equal(1, await (writer % 4 == 0 ? db.Context.TransactAsync(AddAsync) : AddAsync(default)));
                        }
                    })
                )
        );

        Assert.Equal(["160|160"], await db.RowsAsync("select total, number from counter"));
    }

    [Theory, EachDatabase]
    public async Task A_retry_reads_again_and_keeps_the_rivals_change(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, OneRow.Replace("'n', 0", "'n', null"));
        var (counters, events, rivals) = (IStrictCounters.Create(db.Context), new List<string>(), 2);

        var written = counters.UpdateWithRetry(
            1,
            counter =>
            {
                _ = rivals-- > 0 ? counters.Update().SetIncrBy(c => c.Total, 100).AllRows().Execute() : 0;
                (counter.Total, counter.Note) = (counter.Total + 1, null);
            },
            Recording(events, maxRetries: 2)
        );

        Assert.Equal((1, "conflict 1, success 3"), (written, string.Join(", ", events)));
        Assert.Equal(["201||30"], await db.RowsAsync("select total, note, number from counter"));
    }

    [Theory, EachDatabase]
    public async Task When_retries_run_out_the_fallback_or_the_conflict_answers(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, OneRow);
        var (plain, events) = (IPlainCounters.Create(db.Context), new List<string>());
        void Lose(Counter counter) => counter.Total += plain.Update().Set(c => c.Note, "rival").AllRows().Execute();

        Assert.Equal(-7, await plain.UpdateWithRetryAsync(1, Lose, Recording(events, maxRetries: 1)));
        Assert.Equal(0, await plain.UpdateWithRetryAsync(99, Lose, Recording(events, maxRetries: 1)));
        Assert.Equal(0, await plain.UpdateWithRetryAsync(1, Lose, new RetryOptions { MaxRetries = 0 }));
        await Assert.ThrowsAsync<OptimisticLockException>(() =>
            IStrictCounters.Create(db.Context).UpdateWithRetryAsync(1, Lose, new RetryOptions { MaxRetries = 0 })
        );
        await Assert.ThrowsAsync<InvalidOperationException>(() =>
            plain.UpdateWithRetryAsync(1, counter => counter.Id = 2, Recording(events, maxRetries: 1))
        );
        await Assert.ThrowsAsync<InvalidOperationException>(() => IPersonMapper.Create(db.Context).UpdateWithRetryAsync(1, _ => { }));

        Assert.Equal("conflict 1, failure 2, fallback, failure 1, failure 1 InvalidOperationException", string.Join(", ", events));
        Assert.Equal(["0"], await db.RowsAsync("select total from counter"));
    }

    [Theory, EachDatabase(Target.Sqlite)]
    public async Task Inside_a_transaction_the_read_sees_past_its_snapshot(Target target)
    {
        SuiteSettings.RequireNoSnapshotIsolation(target);
        await using var db = await TestDatabase.CreateAsync(target, OneRow);
        var counters = IPlainCounters.Create(db.Context);

        await db.Context.TransactAsync(async ct =>
        {
            await counters.SelectByIdAsync(1, ct);
            await db.RunAsync("update counter set total = 100, number = 1");
            Assert.Equal(1, await counters.UpdateWithRetryAsync(1, counter => counter.Total++, new RetryOptions { MaxRetries = 0 }, ct));
        });

        Assert.Equal(["101"], await db.RowsAsync("select total from counter"));
    }

    [Theory, EachDatabase]
    public async Task Background_work_outlives_its_callers_transaction_and_tenant_but_not_the_context(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        using var callerIsGone = new ManualResetEventSlim();
        void Change(Doc doc)
        {
            callerIsGone.Wait();
            doc.Title = $"one of {office.Docs.SelectCount()}";
        }

        await Assert.ThrowsAsync<TimeZoneNotFoundException>(() =>
            office.Database.Context.TransactAsync(async ct =>
            {
                Assert.Equal(0, await office.Docs.UpdateWithRetryAsync(1, Change, new RetryOptions { InBackground = true }, ct));
                throw new TimeZoneNotFoundException();
            })
        );
        office.Docs.UpdateWithRetry(1, _ => throw new TimeZoneNotFoundException(), new RetryOptions { InBackground = true });
        office.Tenant = null;
        callerIsGone.Set();
        await office.Database.Context.DisposeAsync();

        Assert.Equal(["one of 1"], await office.Database.RowsAsync($"select title from {Office.Table} where id = 1"));
        Assert.Contains(office.Database.Log, line =>
            line.EndsWith("TimeZoneNotFoundException in the background", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_negative_setting_is_refused_by_its_name()
    {
        Assert.Throws<ArgumentOutOfRangeException>("MaxRetries", () => new RetryOptions { MaxRetries = -1 });
        Assert.Throws<ArgumentOutOfRangeException>("Interval", () => new RetryOptions { Interval = TimeSpan.FromTicks(-1) });
        Assert.Throws<ArgumentOutOfRangeException>("Jitter", () => new RetryOptions { Jitter = TimeSpan.FromTicks(-1) });
    }

    private static RetryOptions Recording(List<string> events, int maxRetries) =>
        new()
        {
            MaxRetries = maxRetries,
            Interval = TimeSpan.Zero,
            Jitter = TimeSpan.Zero,
            OnFirstConflict = state => events.Add($"conflict {state.Attempts}"),
            OnSuccess = state => events.Add($"success {state.Attempts}"),
            OnFailure = state => events.Add($"failure {state.Attempts} {state.Error?.GetType().Name}".Trim()),
            Fallback = _ =>
            {
                events.Add("fallback");
                return -7;
            },
        };
}
