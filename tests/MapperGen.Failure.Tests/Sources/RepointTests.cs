using System.Collections.Concurrent;
using MapperGen.ZooKeeper.Tests;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace MapperGen.Failure.Tests.Sources;

public sealed class RepointTests
{
    private const string Node = "/sources/default";
    private const string Schema = "create table note (id integer primary key)";

    [Fact]
    public async Task Sixteen_callers_follow_fifty_changes_in_ZooKeeper_through_a_restart_and_an_expiry()
    {
        await using var zooKeeper = await ZooKeeperServer.StartAsync();
        await using var postgres = await TestDatabase.CreateAsync(Target.PostgreSql, Schema);
        await using var mariaDb = await TestDatabase.CreateAsync(Target.MariaDb, Schema);
        using var road = new Proxy($"Port={zooKeeper.Port}");
        await PointAtAsync(postgres);
        using var host = await Hosts.StartAsync(
            settings => settings.AddMapperGenZooKeeper($"127.0.0.1:{road.Port}", "/sources"),
            new RecordedLog()
        );
        var db = host.Services.GetRequiredService<MapperContext>();

        using var stop = new CancellationTokenSource();
        var (acknowledged, lastId) = (new ConcurrentQueue<int>(), 0);
        var callers = Task.WhenAll(
            Enumerable
                .Range(0, 16)
                .Select(caller =>
                    Task.Run(async () =>
                    {
                        while (!stop.IsCancellationRequested)
                        {
                            var id = Interlocked.Increment(ref lastId);
                            await (caller % 2 == 0 ? WriteAsync(id) : db.TransactAsync(_ => WriteAsync(id)));
                            acknowledged.Enqueue(id);
                        }
                    })
                )
        );

        for (var change = 1; change <= 50; change++)
        {
            var next = change % 2 == 0 ? postgres : mariaDb;

            // While the road is closed, the application cannot hear of the change.
            road.Refuses = change is 15 or 30;
            await (
                change == 15 ? zooKeeper.RestartAsync()
                : change == 30 ? zooKeeper.ExpireSessionAsync((IConfigurationRoot)host.Services.GetRequiredService<IConfiguration>())
                : Task.CompletedTask
            );
            await PointAtAsync(next);
            road.Refuses = false;

            var before = lastId;
            await Eventually.TrueAsync(async () =>
                callers.IsCompleted || await next.RowsAsync($"select id from note where id > {before} limit 1") is [_]
            );
        }

        await stop.CancelAsync();
        await callers;
        var stored = (await postgres.RowsAsync("select id from note")).Concat(await mariaDb.RowsAsync("select id from note"));
        Assert.Equal(acknowledged.Order(), stored.Select(id => int.Parse(id, provider: null)).Order());
        await Eventually.TrueAsync(async () => await mariaDb.CountConnectionsAsync() == 0 && await postgres.CountConnectionsAsync() <= 16);
        await db.DisposeAsync();
        await Eventually.TrueAsync(async () => await postgres.CountConnectionsAsync() == 0);

        Task WriteAsync(int id) => db.ExecuteAsync($"insert into note values ({id})");

        Task PointAtAsync(TestDatabase database) =>
            zooKeeper.SetAsync(
                Node,
                $$"""{ "Provider": "{{(database.IsPostgres ? "PostgreSql" : "MySql")}}", "ConnectionString": "{{database.ConnectionString}}" }"""
            );
    }
}
