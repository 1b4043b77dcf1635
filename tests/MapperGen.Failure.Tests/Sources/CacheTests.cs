using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MapperGen.Failure.Tests.Sources;

[Mapper, Cache]
public partial interface ICachedCounters : IBaseMapper<Counter, long>;

/// <summary>Two instances of an application over one real Redis.</summary>
public sealed class CacheTests : IAsyncLifetime
{
    private readonly ServerProcess _redis = new("redis", GreetAsync);
    private readonly RecordedLog _log = new();
    private TestDatabase? _database;

    public async ValueTask InitializeAsync()
    {
        Prerequisite.Variable("MAPPERGEN_REDIS");
        await _redis.StartAsync();
        _database = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            "create table counter (id @id, hits integer, version integer); insert into counter values (1, 0, 0)"
        );
    }

    [Fact]
    public async Task An_instance_learns_of_another_s_commit_within_its_staleness_and_of_its_own_at_once()
    {
        await using var writer = Start(TimeSpan.FromHours(1));
        await using var exact = Start(TimeSpan.Zero);
        await using var brief = Start(maxStaleness: null);
        await using var patient = Start(TimeSpan.FromHours(1));
        foreach (var instance in new[] { writer, exact, brief, patient })
        {
            await UntilCachedAsync(instance);
        }

        await SetAsync(writer, 1);

        Assert.Equal((1, 1, 0), (await HitsAsync(writer), await HitsAsync(exact), await HitsAsync(patient)));
        await Task.Delay(TimeSpan.FromSeconds(1.1));
        Assert.Equal(1, await HitsAsync(brief));
    }

    [Fact]
    public async Task One_instance_s_result_serves_another()
    {
        await using var first = Start(TimeSpan.Zero);
        await using var second = Start(TimeSpan.Zero);
        await UntilCachedAsync(second);
        await SetAsync(first, 5);
        await UntilCachedAsync(first);

        await _database!.RunAsync("update counter set hits = 99");

        Assert.Equal(5, await HitsAsync(second));
    }

    [Fact]
    public async Task An_outage_falls_back_to_the_database_and_a_write_made_meanwhile_invalidates_afterwards()
    {
        await using var writer = Start(TimeSpan.Zero);
        await using var reader = Start(TimeSpan.Zero);
        await UntilCachedAsync(writer);
        await UntilCachedAsync(reader);

        await _redis.KillAsync();
        await SetAsync(writer, 1);
        Assert.Equal((1, 1), (await HitsAsync(writer), await HitsAsync(reader)));
        Assert.True(_log.Count("The cache does not answer") > 0);

        await _redis.StartAsync();
        await UntilCachedAsync(writer);
        await UntilCachedAsync(reader);
        Assert.Equal((1, 1), (await HitsAsync(writer), await HitsAsync(reader)));
    }

    public async ValueTask DisposeAsync()
    {
        await _redis.DisposeAsync();
        await (_database?.DisposeAsync() ?? default);
    }

    private static async Task GreetAsync(int port)
    {
        using var client = new TcpClient();
        await client.ConnectAsync("127.0.0.1", port);
    }

    private static async Task<int> HitsAsync(ServiceProvider instance) =>
        (await instance.GetRequiredService<ICachedCounters>().SelectByIdAsync(1))!.Hits;

    private static Task<int> SetAsync(ServiceProvider instance, int hits) =>
        instance.GetRequiredService<ICachedCounters>().Update().Set(c => c.Hits, hits).Eq(c => c.Id, 1).ExecuteAsync();

    // A change past MapperGen goes unseen once the cache answers.
    private Task UntilCachedAsync(ServiceProvider instance) =>
        Eventually.TrueAsync(async () =>
        {
            var counters = instance.GetRequiredService<ICachedCounters>();
            var before = (await counters.SelectByIdAsync(1))!.Version;
            await _database!.RunAsync("update counter set version = version + 1");
            return (await counters.SelectByIdAsync(1))!.Version == before;
        });

    private ServiceProvider Start(TimeSpan? maxStaleness) =>
        new ServiceCollection()
            .AddLogging(logging => logging.AddProvider(_log))
            .AddStackExchangeRedisCache(options => options.Configuration = $"127.0.0.1:{_redis.Port}")
            .AddMapperGenCache(maxStaleness)
            .AddMapperGen(options => _database!.Connect(options))
            .AddMappers()
            .BuildServiceProvider();
}
