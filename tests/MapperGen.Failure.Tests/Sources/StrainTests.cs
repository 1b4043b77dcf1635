using System.Diagnostics;

namespace MapperGen.Failure.Tests.Sources;

/// <summary>Runs the scenarios of <c>tests/Strained</c>. One that goes wrong hangs or crashes.</summary>
public sealed class StrainTests
{
    private const string Schema = "create table beat (id @id, at @datetime)";

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task Blocking_calls_need_no_thread_of_the_pool(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);

        Assert.Equal("150 150", await RunAsync("BusyThreadPool", db.ConnectionString + ";Maximum Pool Size=1"));
    }

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task A_silent_server_blocks_no_thread_of_the_pool(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        using var proxy = new Proxy(db.ConnectionString);

        var outcome = await RunAsync("SilentServer", proxy.ConnectionString + ";Command Timeout=0", async process =>
        {
            await process.StandardOutput.ReadLineAsync();
            _ = proxy.CutAt("(?s).", afterItRan: false, () => process.WaitForExitAsync());
            await process.StandardInput.WriteLineAsync();
        });

        Assert.Equal("ran", outcome);
    }

    [Fact]
    public async Task A_million_values_fit_a_small_heap()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, Schema + "; insert into beat (id) values (1000000), (1000001)");

        Assert.Equal("1", await RunAsync("MillionValues", db.ConnectionString + ";Command Timeout=120"));
    }

    [Fact]
    public async Task The_ends_of_time_come_back_without_the_drivers_infinity()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            Schema + "; insert into beat (at) values ('-infinity'), ('infinity')"
        );

        Assert.Equal("52 52", await RunAsync("EndsOfTime", db.ConnectionString));
        Assert.Equal(["2"], await db.RowsAsync("select count(*) from beat where not isfinite(at)"));
    }

    private static async Task<string> RunAsync(string scenario, string connectionString, Func<Process, Task>? talk = null)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Strained.dll"), scenario, connectionString])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = $"{256 << 20:X}", ["DOTNET_PROCESSOR_COUNT"] = "2" },
        };
        using var process = Process.Start(start)!;
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var killing = limit.Token.Register(() => process.Kill());
        var errors = process.StandardError.ReadToEndAsync();
        await (talk?.Invoke(process) ?? Task.CompletedTask);
        return (await process.StandardOutput.ReadToEndAsync() + await errors).Trim();
    }
}
