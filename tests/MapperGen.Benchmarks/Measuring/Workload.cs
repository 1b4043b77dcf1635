namespace MapperGen.Benchmarks;

/// <summary>A job that every contender does. <paramref name="Ready"/> makes the input for a numbered call, and gives that call.</summary>
/// <remarks>It <paramref name="IsClose"/> if a server sets its pace, so that it takes many rounds to tell the contenders apart.</remarks>
internal sealed record Workload(string Name, Func<Contender, int, Func<Task>> Ready, bool Writes = false, bool IsClose = false)
{
    private const int Callers = 32;

    public static Workload[] All { get; } =
    [
        new("by id", (c, n) => () => c.ByIdAsync(IdOf(n))),
        new("conditions, 20 rows", (c, n) => With(Filter.Numbered(n), filter => c.SearchAsync(filter))),
        new("dynamic XML, 20 rows", (c, n) => With(Filter.Numbered(n), filter => c.SearchInXmlAsync(filter))),
        new("page: count and 20 rows", (c, n) => () => c.PageAsync((n % Writer.Count) + 1, (n % 3) + 1)),
        new("read 1,000", (c, _) => () => c.UpToAsync(1000), IsClose: true),
        new("nested: 100 × 10", (c, _) => () => c.NestedAsync(1000), IsClose: true),
        new("32 callers by id", (c, n) =>
            With(Enumerable.Range(0, Callers).Select(c.ForCaller).ToList(), callers =>
                Task.WhenAll(callers.Select(caller => Task.Run(() => ReadSomeAsync(caller, n))))
            )
        ),
        new("insert one", (c, n) => With(Post.Numbered(n), post => c.InsertAsync(post)), Writes: true),
        new("update", (c, n) => With(Changed(IdOf(n), n), post => c.UpdateAsync(post)), Writes: true),
        new("update 1,000", (c, n) => With(Many(1000, id => Changed(id, n)), posts => c.UpdateManyAsync(posts)), Writes: true),
        new(
            "insert 10,000",
            (c, _) => With(Many(10_000, id => Post.Numbered(id)), posts => c.InsertManyAsync(posts)),
            Writes: true,
            IsClose: true
        ),
        new(
            "insert 10,000 with keys",
            (c, _) =>
                With(Many(10_000, id => Post.Numbered(id)), posts => c.InsertManyForKeysAsync(posts) ?? throw new NotSupportedException()),
            Writes: true
        ),
    ];

    private static Func<Task> With<T>(T input, Func<T, Task> call) => () => call(input);

    private static int IdOf(int n) => (n % Post.Count) + 1;

    // A row that does not change would cost MariaDB no write. No column is null, so that all contenders write the same ones.
    private static Post Changed(int id, int n) => Post.Numbered(id, id) with { Score = n, Rating = 3 };

    private static Post[] Many(int count, Func<int, Post> make) => [.. Enumerable.Range(1, count).Select(make)];

    private static async Task<Post?> ReadSomeAsync(Contender caller, int n)
    {
        Post? last = null;
        for (var call = 0; call < 10; call++)
        {
            last = await caller.ByIdAsync(IdOf(n + call));
        }

        return last;
    }
}
