namespace MapperGen.Failure.Tests.Sources;

public sealed class StandbyTests
{
    [Fact]
    public async Task Reads_reach_a_streaming_standby_survive_its_death_and_return_to_it()
    {
        await using var primary = await OwnServer.StartAsync(Target.PostgreSql);
        await using var standby = await primary.StartStandbyAsync();
        await using var db = MapperContext.Create(options =>
            options.UsePostgreSql(primary.ConnectionString).WithReplica(standby.ConnectionString)
        );
        await db.ExecuteAsync($"create table note as select 1 as id");
        await Eventually.TrueAsync(async () =>
            await db.QueryAsync<bool>($"select pg_is_in_recovery() and to_regclass('note') is not null") is [true]
        );

        using var stop = new CancellationTokenSource();
        var (onStandby, onPrimary) = (0, 0);
        var readers = Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(async _ =>
                {
                    while (!stop.IsCancellationRequested)
                    {
                        var isStandby = Assert.Single(await db.QueryAsync<bool>($"select pg_is_in_recovery() from note, pg_sleep(0.02)"));
                        Interlocked.Increment(ref isStandby ? ref onStandby : ref onPrimary);
                    }
                })
        );

        await Eventually.TrueAsync(() => onStandby > 50 || readers.IsCompleted);
        Assert.Equal(0, onPrimary);
        await standby.Process.KillAsync();
        await Eventually.TrueAsync(() => onPrimary > 50 || readers.IsCompleted);
        var beforeRestart = onStandby;
        await standby.Process.StartAsync();
        await Eventually.TrueAsync(() => onStandby > beforeRestart + 50 || readers.IsCompleted);

        await stop.CancelAsync();
        await readers;
    }
}
