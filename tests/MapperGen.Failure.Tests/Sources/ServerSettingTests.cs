using MySqlConnector;

namespace MapperGen.Failure.Tests.Sources;

public sealed record Gauge
{
    public long Id { get; set; }

    public float Level { get; set; }
}

[Mapper]
public partial interface IGauges : IBaseMapper<Gauge, long>;

/// <summary>Global settings of MariaDB, each on a server of the test's own.</summary>
public sealed class ServerSettingTests
{
    private const string Gauges = "create table gauge (id @id, level float); insert into gauge (level) values (1.2345678)";
    private const string CountPrepared =
        "select variable_value from information_schema.global_status where variable_name = 'PREPARED_STMT_COUNT'";

    [Theory, InlineData(""), InlineData(";IgnorePrepare=true"), InlineData(";NoBackslashEscapes=true")]
    public async Task Zeros_and_backslashes_are_stored_unchanged_without_backslash_escapes(string setting)
    {
        await using var server = await OwnServer.StartAsync(Target.MariaDb, "--sql-mode=STRICT_ALL_TABLES,NO_BACKSLASH_ESCAPES");
        await using var db = await CreateAsync(server, "create table file (data blob, text text)");
        await using var context = db.NewContext(_ => { }, setting);

        await context.ExecuteAsync($"insert into file values ({new byte[] { 1, 0, 0x5C, 0x27 }}, {"a\\\0'"})");

        Assert.Equal(["01005C27|615C0027"], await db.RowsAsync("select hex(data), hex(text) from file"));
    }

    [Fact]
    public async Task A_write_is_stored_where_autocommit_is_off()
    {
        await using var server = await OwnServer.StartAsync(Target.MariaDb, "--autocommit=0");
        await using var db = await CreateAsync(server, "create table gauge (id @id, level float)");
        await using var usersOwn = new MySqlDataSource(db.ConnectionString);
        await using var borrowing = MapperContext.Create(options => options.UseMySql(usersOwn));

        foreach (var context in new[] { db.Context, db.Context, borrowing, borrowing })
        {
            await IGauges.Create(context).InsertAsync(new Gauge());
            await context.ExecuteAsync($"insert into gauge (level) values (rand())");
        }

        Assert.Equal(["8"], await db.RowsAsync("select count(*) from gauge"));
    }

    [Theory, InlineData("--innodb-snapshot-isolation=ON"), InlineData("--log-bin=binlog --binlog-format=STATEMENT --server-id=1")]
    public async Task Concurrent_upsert_batches_all_succeed(string options)
    {
        await using var server = await OwnServer.StartAsync(Target.MariaDb, options.Split(' '));
        await using var db = await CreateAsync(server, "create table gauge (id @id, level float)");
        var gauges = IGauges.Create(db.Context);

        await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(writer =>
                    Task.Run(async () =>
                    {
                        for (var round = 0; round < 5; round++)
                        {
                            await gauges.InsertOrUpdateBatchAsync(
                                Enumerable.Range(1 + round, 5).Select(id => new Gauge { Id = id, Level = writer })
                            );
                        }
                    })
                )
        );

        Assert.Equal(9, await gauges.SelectCountAsync());
    }

    [Fact]
    public async Task Prepared_statements_are_bounded_and_an_idle_connection_frees_them()
    {
        await using var server = await OwnServer.StartAsync(Target.MariaDb);
        await using var db = await CreateAsync(server, Gauges);
        var most = 0;

        for (var text = 0; text < 300; text++)
        {
            await db.Context.QueryAsync<float>(RawSql.Trust($"select level from gauge union select level from gauge where id = {text}"));
            most = Math.Max(most, int.Parse((await db.RowsAsync(CountPrepared))[0], provider: null));
        }

        Assert.InRange(most, 1, 128);
        await Eventually.TrueAsync(async () => await db.RowsAsync(CountPrepared) is ["0"]);
    }

    [Fact]
    public async Task Calls_run_and_floats_stay_exact_when_the_server_has_no_room_for_statements()
    {
        await using var server = await OwnServer.StartAsync(Target.MariaDb, "--max-prepared-stmt-count=0");
        await using var db = await CreateAsync(server, Gauges);

        for (var round = 0; round < 4; round++)
        {
            Assert.Equal(1.2345678f, (await IGauges.Create(db.Context).SelectByIdAsync(1))!.Level);
            Assert.Equal([1], await db.Context.QueryAsync<long>($"select id from gauge where id = {1}"));
            Assert.Single(await db.Context.QueryAsync<float>($"select level from gauge union select level from gauge"));
        }
    }

    private static Task<TestDatabase> CreateAsync(OwnServer server, string schema) =>
        TestDatabase.CreateAsync(Target.MariaDb, schema, server: server.ConnectionString);
}
