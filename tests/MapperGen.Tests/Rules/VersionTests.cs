namespace MapperGen.Tests.Rules;

public class VersionTests
{
    [Theory, EachDatabase]
    public async Task Each_kind_of_version_moves_even_if_the_clock_stands_still(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Counter.Schema, options => options.UseTimeProvider(new ManualClock()));

        await RaceAsync(IPlainCounters.Create(db.Context));
        await RaceAsync(IMomentCounters.Create(db.Context));
        await RaceAsync(IInstantCounters.Create(db.Context));
        await RaceAsync(ITokenCounters.Create(db.Context));
    }

    /// <summary>Elsewhere than on SQL Server, a default and a trigger stand in for a rowversion.</summary>
    [Theory, EachDatabase]
    public async Task A_version_that_the_database_moves_is_read_back(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            Counter.Schema.Replace(
                "stamp @bytes",
                target == Target.SqlServer
                    ? "stamp rowversion"
                    : "stamp @bytes default " + (target is Target.Sqlite or Target.MariaDb ? "x'01'" : "'a'")
            )
        );
        await db.RunAsync(
            target switch
            {
                Target.Sqlite =>
                    "create trigger restamp after update on counter begin update counter set stamp = randomblob(8) where id = new.id; end",
                Target.MariaDb =>
                    "create trigger restamp before update on counter for each row set new.stamp = unhex(left(sha2(old.stamp, 256), 32))",
                Target.SqlServer => "select 1",
                _ =>
                    "create function restamp() returns trigger language plpgsql as 'begin new.stamp = sha256(old.stamp); return new; end'; create trigger restamp before update on counter for each row execute function restamp()",
            }
        );

        await RaceAsync(IStampCounters.Create(db.Context));
    }

    [Theory, EachDatabase]
    public async Task A_strict_version_steps_and_throws(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Counter.Schema);
        var (counters, row) = (IStrictCounters.Create(db.Context), new StrictCounter());
        await counters.InsertAsync(row);
        await counters.UpdateByIdAsync(row);
        await counters.Update().Set(c => c.Total, 1).Eq(c => c.Id, row.Id).ExecuteAsync();

        Assert.Same(row, (await Assert.ThrowsAsync<OptimisticLockException>(() => counters.UpdateByIdAsync(row))).Entity);
        await Assert.ThrowsAsync<OptimisticLockException>(() => counters.DeleteByIdAsync(row));
        await Assert.ThrowsAsync<OptimisticLockException>(() =>
            counters.Update().Set(c => c.Total, 2).Eq(c => c.Id, row.Id).ExpectVersion(10).ExecuteAsync()
        );
        await Assert.ThrowsAsync<FullTableException>(() => counters.Update().Set(c => c.Total, 2).ExpectVersion(20).ExecuteAsync());
#pragma warning disable MG0507 // It is refused before it writes.
        Assert.Contains(
            "is null",
            (await Assert.ThrowsAsync<ArgumentException>(() => counters.UpdateByIdAsync(new StrictCounter { Id = row.Id }))).Message
        );
#pragma warning restore MG0507

        Assert.Equal(10, row.Number);
        Assert.Equal(["1|20"], await db.RowsAsync("select total, number from counter"));
    }

    [Theory, EachDatabase]
    public async Task What_is_easily_missed_is_neither_lost_nor_overwritten(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Counter.Schema, options => options.UseTimeProvider(new ManualClock()));
        var (tokens, moments, timed) = (ITokenCounters.Create(db.Context), IMomentCounters.Create(db.Context), new MomentCounter());
        await tokens.InsertAsync(new TokenCounter { Data = [1, 2], Unloaded = 7 });
        await moments.InsertAsync(timed);

        await tokens.UpdateWithRetryAsync(1, counter => counter.Data![0] = 9);
        _ = await tokens.UpdateAllByIdAsync((await tokens.SelectByIdAsync(1))!);
        await moments.Update().Set(c => c.Total, 50).Eq(c => c.Id, timed.Id).ExecuteAsync();

        Assert.Equal((1, 0), (await tokens.InsertOrUpdateAsync(new TokenCounter { Id = 1 }), await moments.UpdateByIdAsync(timed)));
        Assert.Equal(1, await tokens.Query().Eq(c => c.Data, [9, 2]).Eq(c => c.Unloaded, 7).CountAsync());
    }

    private static async Task RaceAsync<T>(IBaseMapper<T, long> counters)
        where T : Counter, new()
    {
        T[] rows = [new(), new(), new()];
        await counters.InsertAsync(rows[0]);
        await counters.InsertBatchAsync(rows[1..2]);
        await counters.InsertOrUpdateAsync(rows[2]);

        foreach (var mine in rows)
        {
            var theirs = (await counters.SelectByIdAsync(mine.Id))!;
            mine.Total = 5;

            Assert.Equal(
                (1, 1, 1, 1),
                (
                    await counters.UpdateByIdAsync(mine),
                    await counters.UpdateBatchByIdAsync([mine]),
                    await counters.InsertOrUpdateAsync(mine),
                    await counters.UpdateAllByIdAsync(mine)
                )
            );
            Assert.Equal((0, 0), (await counters.UpdateByIdAsync(theirs), await counters.DeleteByIdAsync(theirs)));

            await counters.Update().Set("note", "n").Eq("id", mine.Id).ExecuteAsync();
            Assert.Equal(0, await counters.UpdateByIdAsync(mine));
            Assert.Equal(1, await counters.UpdateWithRetryAsync(mine.Id, row => row.Total++));
            Assert.Equal(6, (await counters.SelectByIdAsync(mine.Id))!.Total);
        }
    }
}
