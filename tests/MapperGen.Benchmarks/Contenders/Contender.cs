namespace MapperGen.Benchmarks;

/// <summary>One way to do every workload.</summary>
internal abstract class Contender(string name) : IAsyncDisposable
{
    public string Name => name;

    public abstract Task<Post?> ByIdAsync(long id);

    public abstract Task<List<Post>> SearchAsync(Filter filter);

    /// <summary>Only MapperGen has a second way to write that search.</summary>
    public virtual Task<List<Post>> SearchInXmlAsync(Filter filter) => SearchAsync(filter);

    public abstract Task<(long Total, List<Post> Rows)> PageAsync(long author, int page);

    public abstract Task<List<Post>> UpToAsync(long id);

    /// <summary>The writers of the posts up to that id, each with those posts.</summary>
    public abstract Task<List<Writer>> NestedAsync(long id);

    /// <summary>It gives the post its key.</summary>
    public abstract Task InsertAsync(Post post);

    public abstract Task UpdateAsync(Post post);

    /// <summary>All or none.</summary>
    public abstract Task InsertManyAsync(Post[] posts);

    /// <summary>Null for a contender that has no way but one insert for each.</summary>
    public virtual Task? InsertManyForKeysAsync(Post[] posts) => null;

    /// <summary>All or none.</summary>
    public abstract Task UpdateManyAsync(Post[] posts);

    /// <summary>What one of several concurrent callers uses.</summary>
    public virtual Contender ForCaller(int number) => this;

    public ValueTask DisposeAsync() => CloseAsync();

    protected virtual ValueTask CloseAsync() => default;

    protected static List<Writer> Fold(IEnumerable<(Post Post, string Name)> rows)
    {
        var writers = new Dictionary<long, Writer>();
        foreach (var (post, writersName) in rows)
        {
            (
                writers.GetValueOrDefault(post.Author) ?? (writers[post.Author] = new Writer { Id = post.Author, Name = writersName })
            ).Posts.Add(post);
        }

        return [.. writers.Values];
    }
}
