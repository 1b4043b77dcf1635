using System.Security.Cryptography;
using System.Text;

namespace MapperGen.Failure.Tests.Distributed;

/// <summary>Two shards whose servers give the same identity. The first stays, and the second goes away with a prepared branch.</summary>
public sealed class CopiedServerTests
{
    private const string Schema = "create table item (id integer primary key)";

    private readonly string _application = $"shop-{Guid.NewGuid():N}";

    [Fact]
    public async Task A_decision_outlasts_the_sight_of_a_copy_of_its_server()
    {
        await using var original = await OwnServer.StartAsync(Target.PostgreSql);
        await using var copy = await StartCopyAsync(original);
        await using var log = await TestDatabase.CreateAsync(Target.Sqlite);
        await using var shard = await TestDatabase.CreateAsync(Target.PostgreSql, Schema, server: copy.ConnectionString);
        using var wire = new Proxy(shard.ConnectionString);
        await using var db = NewContext(log, shard, ("a", original.ConnectionString), ("b", wire.ConnectionString));
        await CommitWithoutConfirmationAsync(db, wire, "commit prepared");

        // One instance has both shards, and in another the source has been repointed to the twin.
        await using var repointed = NewContext(log, shard, ("b", original.ConnectionString));
        await db.RecoverTransactionsAsync();
        await repointed.RecoverTransactionsAsync();
        wire.Refuses = false;
        await RecoverAsync(db, log);

        Assert.Equal(["1"], await shard.RowsAsync("select id from item"));
    }

    [Fact]
    public async Task A_decision_outlasts_the_sight_of_another_host_of_the_same_name()
    {
        // One after the other, the two servers have the same host name, port and folder.
        await using var server = await OwnServer.StartAsync(Target.MariaDb);
        await using var log = await TestDatabase.CreateAsync(Target.Sqlite);
        await using var shard = await TestDatabase.CreateAsync(Target.MariaDb, Schema, server: server.ConnectionString);
        using var wire = new Proxy(shard.ConnectionString);
        await using var db = NewContext(log, shard, ("a", server.ConnectionString), ("b", wire.ConnectionString));
        await CommitWithoutConfirmationAsync(db, wire, "xa commit");
        var data = (await shard.RowsAsync("select @@datadir"))[0].TrimEnd('/');

        await server.Process.KillAsync();
        Directory.Move(data, data + ".away");
        await server.Process.StartAsync();
        await Eventually.TrueAsync(async () => (await db.RecoverTransactionsAsync()).UnreachableSources is ["b"]);
        await server.Process.KillAsync();
        Directory.Delete(data, recursive: true);
        Directory.Move(data + ".away", data);
        await server.Process.StartAsync();
        shard.ClearPool();
        wire.Refuses = false;
        await RecoverAsync(db, log);

        Assert.Equal(["1"], await shard.RowsAsync("select id from item"));
    }

    /// <summary>The row and the id here are format 1, as a release stored them. They must never change.</summary>
    [Fact]
    public async Task A_decision_of_format_1_stays_while_a_copy_is_away_and_goes_once_it_is_recovered()
    {
        await using var original = await OwnServer.StartAsync(Target.PostgreSql);
        await using var copy = await StartCopyAsync(original);
        await using var log = await TestDatabase.CreateAsync(Target.Sqlite);
        await using var shard = await TestDatabase.CreateAsync(Target.PostgreSql, Schema, server: copy.ConnectionString);
        using var wire = new Proxy(shard.ConnectionString) { Refuses = true };
        await using var db = NewContext(log, shard, ("a", original.ConnectionString), ("b", wire.ConnectionString));
        var identity = await shard.RowsAsync("select system_identifier || '/' || current_database() from pg_control_system()");
        var print = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity[0])), 0, 8);
        var transaction = new string('a', 32);
        await log.RunAsync(
            $"""
            create table mappergen_transaction_log (id varchar(32) not null primary key, format_version integer not null,
              application varchar(64) not null, outcome varchar(16) not null, servers varchar(4000) not null);
            insert into mappergen_transaction_log values
              ('identity', 1, '-', '0123456789abcdef', '-'), ('{transaction}', 1, '{_application}', 'commit', '{print}')
            """
        );
        await shard.RunAsync(
            $"begin; insert into item values (1); prepare transaction 'mg1:{_application}:0123456789abcdef:{transaction}:1'"
        );

        await db.RecoverTransactionsAsync();
        wire.Refuses = false;
        await RecoverAsync(db, log);

        Assert.Equal(["1"], await shard.RowsAsync("select id from item"));
    }

    private static async Task<OwnServer> StartCopyAsync(OwnServer original)
    {
        var copy = await original.StartStandbyAsync();
        await using var source = Npgsql.NpgsqlDataSource.Create(copy.ConnectionString);
        await TestDatabase.RunAsync(source, "select pg_promote()");
        return copy;
    }

    private static async Task CommitWithoutConfirmationAsync(MapperContext db, Proxy wire, string commit)
    {
        var cut = wire.CutAt(commit, afterItRan: false, () => Task.FromResult(wire.Refuses = true));
        await db.TransactAsync(new TransactOptions { Distributed = true }, async token =>
        {
            await db.QueryAsync<int>($"select 1", token);
            using var scope = db.Use("b");
            await db.ExecuteAsync($"insert into item values (1)", token);
        });
        await cut;
    }

    private static Task RecoverAsync(MapperContext db, TestDatabase log) =>
        Eventually.TrueAsync(async () =>
        {
            var result = await db.RecoverTransactionsAsync();
            return result is { InDoubt: [], UnreachableSources: [] }
                && await log.RowsAsync("select id from mappergen_transaction_log") is ["identity"];
        });

    private MapperContext NewContext(TestDatabase log, TestDatabase kind, params (string Name, string ConnectionString)[] shards) =>
        MapperContext.Create(options =>
        {
            log.Connect(options, "log");
            foreach (var (name, connectionString) in shards)
            {
                // Without a pool, a server that refuses new connections is away.
                kind.Connect(options, name, connectionString + ";Pooling=false");
            }

            options.UseDistributedTransactions(_application, "log", Timeout.InfiniteTimeSpan);
        });
}
