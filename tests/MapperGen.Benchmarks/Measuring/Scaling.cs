namespace MapperGen.Benchmarks;

/// <summary>What ten times the work costs.</summary>
internal static class Scaling
{
    public static async Task RunAsync(Arena arena)
    {
        await using var db = arena.NewContext();
        var posts = IPostMapper.Create(db);
        Console.WriteLine($"\n| {arena.Name}, ten times the | Time |\n|---|--:|");

        await RaceAsync("rows, from 1,000", 1000, count => () => posts.Query().Le(p => p.Id, count).ListAsync());
        await RaceAsync("ids, from 1,000", 1000, count => () => posts.SelectByIdsAsync(Enumerable.Range(1, count).Select(id => (long)id)));
        await RaceAsync("conditions, from 100", 100, count =>
            () =>
                Enumerable
                    .Range(1, count)
                    .Aggregate(posts.Query().Eq(p => p.Id, 1), (query, views) => query.Ne(p => p.Views, -views))
                    .ListAsync()
        );
        await RaceAsync(
            "batch, from 1,000",
            1000,
            count => Inserting([.. Enumerable.Range(1, count).Select(n => Post.Numbered(n))]),
            arena.TrimAsync
        );

        var (start, grown) = (0L, 0L);
        await foreach (var (index, _) in posts.Query().InnerJoin<Post>((_, other) => other.Id <= 50).StreamAsync().Index())
        {
            (start, grown) =
                index % 100_000 != 1 ? (start, grown)
                : index == 1 ? (GC.GetTotalMemory(true), 0)
                : (start, Math.Max(grown, GC.GetTotalMemory(true) - start));
        }

        Console.WriteLine($"\nWhile 500,000 rows streamed, the heap grew by at most {grown:N0} bytes.");

        Func<Task> Inserting(Post[] rows) => () => posts.InsertBatchAsync(rows);
    }

    private static async Task RaceAsync(string name, int count, Func<int, Func<Task>> ready, Func<Task>? afterEach = null) =>
        Console.WriteLine(
            $"| {name} | {(await Race.RunAsync([_ => ready(10 * count), _ => ready(count)], afterEach))[0].Spread(against: 1)} |"
        );
}
