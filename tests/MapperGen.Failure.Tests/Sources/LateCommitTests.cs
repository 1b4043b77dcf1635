using MapperGen.Failure.Tests.Distributed;
using Microsoft.Extensions.Caching.Hybrid;
using Microsoft.Extensions.DependencyInjection;
using Teller;

namespace MapperGen.Failure.Tests.Sources;

[Mapper, Cache]
public partial interface ICachedTransfers
{
    [Select("select count(*) from transfer")]
    Task<long> CountAsync();
}

/// <summary>A write that commits after its caller has been told that it failed, and the caches.</summary>
public sealed class LateCommitTests
{
    private const string Schema = "create table counter (id @id, hits integer, version integer); insert into counter values (1, 0, 0)";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_write_that_waits_for_a_lock_when_its_connection_breaks_is_seen_once_it_commits(bool isSecondLevel)
    {
        await using var database = await TestDatabase.CreateAsync(Target.PostgreSql, Schema);
        using var wire = new Proxy(database.ConnectionString);
        await using var db = Connect(database, wire, isSecondLevel);
        using var scope = isSecondLevel ? null : db.CacheReads();
        await using (database.Context.BeginTransaction())
        {
            // The notice is the answer at which the connection is cut, while the update goes on to wait.
            await database.RunAsync(
                """
                create function announce() returns trigger language plpgsql as 'begin raise notice ''writing''; return null; end';
                create trigger announce before update on counter execute function announce()
                """
            );
            await database.Context.QueryAsync<int>($"select hits from counter for update");
            _ = wire.CutAt("update counter", afterItRan: true);
            await Assert.ThrowsAsync<ConnectionFailedException>(() => db.ExecuteAsync($"update counter set hits = 1"));
            Assert.Equal(0, await HitsAsync(db));
        }

        await Eventually.TrueAsync(async () => await database.RowsAsync("select hits from counter") is ["1"]);

        Assert.Equal(1, await HitsAsync(db));
    }

    [Theory]
    [InlineData(Target.PostgreSql)]
    [InlineData(Target.MariaDb)]
    public async Task Nothing_is_kept_after_a_commit_in_doubt(Target target)
    {
        await using var database = await TestDatabase.CreateAsync(target, Schema);
        using var wire = new Proxy(database.ConnectionString);
        await using var db = Connect(database, wire, isSecondLevel: true);
        await Assert.ThrowsAsync<CommitInDoubtException>(() =>
            db.TransactAsync(async token =>
            {
                await db.ExecuteAsync($"update counter set hits = 1", token);
                _ = wire.CutAt(Wires.PlainCommit, afterItRan: false);
            })
        );
        Assert.Equal(0, await HitsAsync(db));

        // To the cache, this is the same as the commit's arrival.
        await database.RunAsync("update counter set hits = 1");

        Assert.Equal(1, await HitsAsync(db));
    }

    [Theory]
    [InlineData(Target.PostgreSql)]
    [InlineData(Target.MariaDb)]
    public async Task A_write_that_never_had_a_connection_does_not_stop_the_cache(Target target)
    {
        await using var database = await TestDatabase.CreateAsync(target, Schema);
        using var wire = new Proxy(database.ConnectionString) { Refuses = true };
        await using var db = Connect(database, wire, isSecondLevel: true);
        await Assert.ThrowsAsync<ConnectionFailedException>(() => db.ExecuteAsync($"update counter set hits = 1"));
        wire.Refuses = false;
        await HitsAsync(db);

        await database.RunAsync("update counter set hits = 2");

        Assert.Equal(0, await HitsAsync(db));
    }

    [Fact]
    public async Task A_branch_that_recovery_commits_drops_the_results_of_its_source()
    {
        await using var bank = await Bank.OpenAsync();
        await using var reader = MapperContext.Create(options =>
        {
            bank.Postgres.Connect(options, "postgres");
            bank.Log.Connect(options, "log");
            UseMemoryCache(options).UseDistributedTransactions(bank.Application, "log", Timeout.InfiniteTimeSpan);
        });
        using (var wires = new Wires(bank))
        {
            await using var writer = bank.NewContext(wires);
            _ = wires.CutAt(ProtocolStep.CommitPostgres, afterItRan: false, () => Task.FromResult(wires.Postgres.Refuses = true));
            await Transfers.RunAsync(writer, "one");
        }

        Assert.Equal(0, await ICachedTransfers.Create(reader).CountAsync());
        await reader.RecoverTransactionsAsync();

        Assert.Equal(1, await ICachedTransfers.Create(reader).CountAsync());
    }

    private static MapperContext Connect(TestDatabase database, Proxy wire, bool isSecondLevel) =>
        MapperContext.Create(options =>
            database.Connect(isSecondLevel ? UseMemoryCache(options) : options, connectionString: wire.ConnectionString)
        );

    private static MapperOptions UseMemoryCache(MapperOptions options)
    {
        var services = new ServiceCollection();
        services.AddHybridCache();
        return options.UseCache(services.BuildServiceProvider().GetRequiredService<HybridCache>());
    }

    private static async Task<int> HitsAsync(MapperContext db) => (await ICachedCounters.Create(db).SelectByIdAsync(1))!.Hits;
}
