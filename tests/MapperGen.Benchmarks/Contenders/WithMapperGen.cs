namespace MapperGen.Benchmarks;

[Mapper]
public partial interface IPostMapper : IBaseMapper<Post, long>
{
    Task<List<Post>> SearchAsync(Filter filter);

    Task<List<Writer>> NestedAsync(long id);
}

/// <summary>With default settings.</summary>
internal sealed class WithMapperGen(MapperContext db) : Contender("MapperGen")
{
    private readonly IPostMapper _posts = IPostMapper.Create(db);

    public override Task<Post?> ByIdAsync(long id) => _posts.SelectByIdAsync(id);

    public override Task<List<Post>> SearchAsync(Filter filter) =>
        _posts
            .Query()
            .Eq(filter.Author is not null, p => p.Author, filter.Author)
            .Ge(filter.LeastViews is not null, p => p.Views, filter.LeastViews)
            .Eq(filter.Published is not null, p => p.Published, filter.Published)
            .OrderByAsc(p => p.Id)
            .Limit(20)
            .ListAsync();

    public override Task<List<Post>> SearchInXmlAsync(Filter filter) => _posts.SearchAsync(filter);

    public override async Task<(long, List<Post>)> PageAsync(long author, int page)
    {
        var found = await _posts.Query().Eq(p => p.Author, author).PageAsync(new PageRequest(page, 20));
        return (found.Total, found.Records);
    }

    public override Task<List<Post>> UpToAsync(long id) => _posts.Query().Le(p => p.Id, id).ListAsync();

    public override Task<List<Writer>> NestedAsync(long id) => _posts.NestedAsync(id);

    public override Task InsertAsync(Post post) => _posts.InsertAsync(post);

    public override Task UpdateAsync(Post post) => _posts.UpdateAllByIdAsync(post);

    public override Task InsertManyAsync(Post[] posts) => _posts.BulkInsertAsync(posts.ToAsyncEnumerable());

    public override Task InsertManyForKeysAsync(Post[] posts) => _posts.InsertBatchAsync(posts);

    public override Task UpdateManyAsync(Post[] posts) => _posts.UpdateBatchByIdAsync(posts);

    protected override ValueTask CloseAsync() => db.DisposeAsync();
}
