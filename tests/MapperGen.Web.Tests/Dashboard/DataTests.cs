using System.Text.Json.Nodes;

namespace MapperGen.Web.Tests.Dashboard;

public sealed class DataTests
{
    [Theory, EachDatabase(Target.Standard, Target.SqlServer)]
    public async Task It_counts_statements_routes_transactions_and_caches(Target target)
    {
        await using var site = await Site.StartAsync(page => page.ExcludedRoutes.Add("/internal/*"), target: target);
        var db = site.Context;
        await site.VisitAsync("items/1", "items/2", "basket", "internal/count");
        await db.TransactAsync(new TransactOptions { CacheReads = true }, async token =>
            (await db.QueryAsync<int>($"select 7", token), await db.QueryAsync<int>($"select 7", token))
        );
        await Assert.ThrowsAsync<DuplicateKeyException>(() =>
            db.TransactAsync(token => db.ExecuteAsync($"insert into item values ({1}, {"secret value"})", token))
        );
        await Eventually.TrueAsync(async () => (await site.DataAsync())["seconds"]!.AsArray().Sum(second => (int)second!["calls"]!) == 12);

        var data = await site.DataAsync();

        var (read, failed) = (Find(data["statements"], "sql", "select name"), Find(data["statements"], "sql", "insert"));
        Assert.Equal(
            (8, 4, 0, 8),
            ((int)read["calls"]!, (int)read["rows"]!, (int)read["running"]!, read["histogram"]!.AsArray().Sum(bar => (int)bar!["calls"]!))
        );
        double[] times =
        [
            0.0001,
            (double)read["p50Ms"]!,
            (double)read["p95Ms"]!,
            (double)read["p99Ms"]!,
            (double)read["maxMs"]!,
            (double)read["totalMs"]!,
        ];
        Assert.Equal(times.Order(), times);
        Assert.Equal((1, "MapperGen.DuplicateKeyException"), ((int)failed["errors"]!, (string?)failed["lastError"]!["type"]));
        Assert.Equal(
            ["GET /basket 1 6 true", "GET /items/{id} 2 2 false"],
            data["routes"]!
                .AsArray()
                .Select(route => $"{route!["route"]} {route["requests"]} {route["calls"]} {route["hasRepeats"]}")
                .Order(StringComparer.Ordinal)
        );
        Assert.Equal("""{"open":0,"committed":1,"rolledBack":1,"inDoubt":0,"prepared":[]}""", data["transactions"]!.ToJsonString());
        Assert.Equal(0.5, (double)data["caches"]![0]!["hitRate"]!);
        var primary = data["sources"]![0]!["servers"]![0]!;
        Assert.Equal(
            (true, target == Target.Sqlite ? null : true),
            ((bool)primary["isUp"]!, primary["pool"] is { } pool ? (int)pool["used"]! + (int)pool["idle"]! > 0 : (bool?)null)
        );
    }

    [Theory, EachDatabase(Target.Standard, Target.SqlServer)]
    public async Task No_value_and_no_part_of_a_connection_string_appears(Target target)
    {
        var dead = $"Host=127.0.0.1;Port={ServerProcess.FreePort()};Username=hiddenuser;Password=hiddenpass";
        await using var site = await Site.StartAsync(
            page => page.SlowThreshold = TimeSpan.Zero,
            target: target,
            sources: options => options.UsePostgreSql(dead, "far").WithReplica(dead)
        );
        var value = "hidden'value\" " + new string('x', 300);

        await Assert.ThrowsAsync<DatabaseException>(() =>
            target == Target.Sqlite
                ? site.Context.ExecuteAsync($"select json_extract('1', {value})")
                : site.Context.ExecuteAsync($"update item set id = {value} where name = 'tea'")
        );
        using (site.Context.Use("far"))
        {
            await Assert.ThrowsAsync<ConnectionFailedException>(() => site.Context.ExecuteAsync($"delete from item where id = 1"));
        }

        await Eventually.TrueAsync(async () =>
            (await site.DataAsync())["sources"]![1]!["servers"]!.AsArray().All(server => (bool?)server!["isUp"] == false)
        );
        var data = await site.DataAsync();
        Assert.Equal(2, data["slow"]!.AsArray().Count);
        Assert.DoesNotMatch(@"hidden|xxxx|127\.0", data.ToJsonString());
    }

    [Fact]
    public async Task A_million_distinct_statements_leave_a_bounded_list_that_still_counts_them_all()
    {
        await using var site = await Site.StartAsync(
            page => page.SlowThreshold = TimeSpan.Zero,
            sources: options =>
                options
                    .UseInterceptor(new AnswersAtOnce())
                    .UseLoggerFactory(Microsoft.Extensions.Logging.Abstractions.NullLoggerFactory.Instance)
        );
        for (var number = 0; number < 1_000_000; number++)
        {
            await site.Context.ExecuteAsync(RawSql.Trust($"x{number}"));
        }

        await site.VisitAsync("items/1");
        var data = await site.DataAsync();

        Assert.Equal((102, 100), (data["statements"]!.AsArray().Count, data["slow"]!.AsArray().Count));
        Assert.Equal(1_000_001, data["statements"]!.AsArray().Sum(statement => (int)statement!["calls"]!));
        Assert.Equal(1, (int)Find(data["statements"], "sql", "select name")["calls"]!);
    }

    private static JsonNode Find(JsonNode? list, string member, string start) =>
        list!.AsArray().Single(item => ((string)item![member]!).StartsWith(start, StringComparison.Ordinal))!;

    private sealed class AnswersAtOnce() : StatementInterceptor("answers")
    {
        public override ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken)
        {
            (statement.Sql[0] == 'x' ? statement : null)?.SupplyCount(0);
            return default;
        }
    }
}
