using Npgsql;

namespace MapperGen.Failure.Tests.Sources;

public sealed class PreparedStatementTests
{
    private const string Schema = "create table counter (id @id, hits integer, version integer)";

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task They_survive_a_lost_connection_a_restart_and_a_swap_of_the_source(Target target)
    {
        await using var server = await OwnServer.StartAsync(target);
        await using var first = await TestDatabase.CreateAsync(
            target,
            Schema + "; insert into counter values (1, 1, 0)",
            server: server.ConnectionString
        );
        await using var second = await TestDatabase.CreateAsync(target, Schema + "; insert into counter values (1, 2, 0)");
        using var proxy = new Proxy(first.ConnectionString);
        await using var db = MapperContext.Create(options => first.Connect(options, connectionString: proxy.ConnectionString));
        var counters = ICounters.Create(db);
        int[] Read() => [.. Enumerable.Range(0, 5).Select(_ => counters.SelectById(1)!.Hits).Distinct()];

        Assert.Equal([1], Read());
        await server.Process.KillAsync();
        await server.Process.StartAsync();
        first.ClearPool();

        // Npgsql hands out a connection of its pool unchecked, so the first read may find one dead.
        Assert.Equal([1], Read());
        var cut = proxy.CutAt(".", afterItRan: false);
        Assert.Equal([1], Read());
        await cut;

        db.ReplaceSource(sources => second.Connect(sources));
        Assert.Equal([2], Read());
    }

    [Fact]
    public async Task PgBouncer_in_transaction_mode_needs_no_setting()
    {
        Prerequisite.Variable("MAPPERGEN_PGBOUNCER");
        await using var server = await OwnServer.StartAsync(Target.PostgreSql);
        await using var bouncer = new ServerProcess("pgbouncer", GreetAsync, $"{server.Process.Port}");
        await using var db = MapperContext.Create(options => options.UsePostgreSql(AddressOf(bouncer.Port)));
        await bouncer.StartAsync();
        await db.ExecuteAsync(RawSql.Trust(Ddl.For(Target.PostgreSql, Schema)));
        var counters = ICounters.Create(db);

        await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(async caller =>
                {
                    List<Counter> own = [.. Enumerable.Range(0, 100).Select(_ => new Counter())];
                    await counters.InsertBatchAsync(own);
                    await counters.UpdateBatchByIdAsync(own);
                    foreach (var counter in own.Take(25))
                    {
                        counter.Hits = caller;
                        Assert.Equal(1, await counters.UpdateByIdAsync(counter));
                        Assert.Equal(caller, (await counters.SelectByIdAsync(counter.Id))!.Hits);
                    }
                })
        );

        Assert.Equal(800, await counters.SelectCountAsync());
    }

    private static string AddressOf(int port) => $"Host=127.0.0.1;Port={port};Username=postgres;Database=postgres";

    private static async Task GreetAsync(int port)
    {
        await using var source = NpgsqlDataSource.Create(AddressOf(port));
        await TestDatabase.RunAsync(source, "select 1");
    }
}
