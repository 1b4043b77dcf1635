using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace MapperGen.Benchmarks;

/// <summary>What single features cost.</summary>
internal static class Features
{
    public static async Task RunAsync(Arena arena)
    {
        Func<Arena, Task>[] races =
            arena.IsSqlite ? [KeysetAsync]
            : arena.IsPostgres ? [StatisticsAsync, TwoPhasesAsync]
            : [];
        if (races.Length > 0)
        {
            Console.WriteLine($"\n| {arena.Name} | Against | Time |\n|---|---|--:|");
        }

        foreach (var race in races)
        {
            await race(arena);
        }
    }

    private static async Task RaceAsync(string name, string other, Func<int, Task> job, Func<int, Task> otherJob) =>
        Console.WriteLine(
            $"| {name} | {other} | {(await Race.RunAsync([n => () => job(n), n => () => otherJob(n)], isClose: true))[0].Spread(against: 1)} |"
        );

    private static async Task StatisticsAsync(Arena arena)
    {
        await using var plain = arena.NewContext();
        await using var watched = arena.NewContext();
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { EnvironmentName = "Development" });
        builder.Services.AddSingleton(watched);
        await using var app = builder.Build();
        app.MapMapperDashboard();
        var (with, without) = (IPostMapper.Create(watched), IPostMapper.Create(plain));
        await RaceAsync(
            "By id with the monitoring page's statistics",
            "without",
            n => with.SelectByIdAsync(n % Post.Count),
            n => without.SelectByIdAsync(n % Post.Count)
        );
    }

    private static async Task TwoPhasesAsync(Arena arena)
    {
        await using var other = await Arena.CreateAsync("MariaDB");
        await using var db = MapperContext.Create(options =>
            other.Connect(arena.Connect(options), "other").UseDistributedTransactions("benchmark")
        );
        await RaceAsync(
            "An update here and one on MariaDB, in two phases",
            "two local commits",
            n =>
                db.TransactAsync(new TransactOptions { Distributed = true }, async _ =>
                    await UpdateAsync("default", n) + await UpdateAsync("other", n)
                ),
            async n => _ = await db.TransactAsync(_ => UpdateAsync("default", n)) + await db.TransactAsync(_ => UpdateAsync("other", n))
        );

        async Task<int> UpdateAsync(string source, int n)
        {
            using var scope = db.Use(source);
            return await db.ExecuteAsync($"update post set views = views + 1 where id = {(n % Post.Count) + 1}");
        }
    }

    // 100,000 rows, by an indexed column in which each value occurs 100 times.
    private static async Task KeysetAsync(Arena arena)
    {
        await using var db = arena.NewContext();
        var posts = IPostMapper.Create(db);
        await posts.InsertBatchAsync(Enumerable.Range(1, 9 * Post.Count).Select(n => Post.Numbered(n)));
        await arena.RunAsync("create index by_views on post (views desc, id)");
        var (ranked, cursors) = (posts.Query().OrderByDesc(p => p.Views), new List<string?> { null });
        while (cursors.Count <= 9990)
        {
            cursors.Add(ranked.Seek(cursors[^1], 10).Next);
        }

        await RaceAsync("Keyset page 9,991", "page 11", _ => ranked.SeekAsync(cursors[^1], 10), _ => ranked.SeekAsync(cursors[10], 10));
    }
}
