using Dapper;

namespace MapperGen.Benchmarks;

/// <summary>Dapper's calls again, since its generator replaces each where it is written. It has no multi-mapping.</summary>
[DapperAot(true)]
internal sealed class WithDapperAot(Arena arena) : Contender("Dapper.AOT")
{
    public override async Task<Post?> ByIdAsync(long id)
    {
        await using var connection = await arena.Source.OpenConnectionAsync();
        return await connection.QueryFirstOrDefaultAsync<Post>(Sql.ById, new { Id = id });
    }

    public override async Task<List<Post>> SearchAsync(Filter filter)
    {
        await using var connection = await arena.Source.OpenConnectionAsync();
        return (
            await connection.QueryAsync<Post>(
                Sql.Search(filter),
                new
                {
                    filter.Author,
                    filter.LeastViews,
                    filter.Published,
                }
            )
        ).AsList();
    }

    public override async Task<(long, List<Post>)> PageAsync(long author, int page)
    {
        await using var connection = await arena.Source.OpenConnectionAsync();
        var total = await connection.ExecuteScalarAsync<long>(Sql.CountPage, new { Author = author });
        return (total, (await connection.QueryAsync<Post>(Sql.Page, new { Author = author, Skip = (page - 1) * 20 })).AsList());
    }

    public override async Task<List<Post>> UpToAsync(long id)
    {
        await using var connection = await arena.Source.OpenConnectionAsync();
        return (await connection.QueryAsync<Post>(Sql.Thousand, new { Id = id })).AsList();
    }

    public override async Task<List<Writer>> NestedAsync(long id)
    {
        await using var connection = await arena.Source.OpenConnectionAsync();
        return Fold((await connection.QueryAsync<JoinedRow>(Sql.Nested, new { Id = id })).Select(row => (row.ToPost(), row.Name)));
    }

    public override async Task InsertAsync(Post post)
    {
        await using var connection = await arena.Source.OpenConnectionAsync();
        post.Id = await connection.ExecuteScalarAsync<long>(arena.InsertForKey, post);
    }

    public override async Task UpdateAsync(Post post)
    {
        await using var connection = await arena.Source.OpenConnectionAsync();
        await connection.ExecuteAsync(Sql.Update, post);
    }

    public override Task InsertManyAsync(Post[] posts) => EachAsync(Sql.Insert, posts);

    public override Task UpdateManyAsync(Post[] posts) => EachAsync(Sql.Update, posts);

    private async Task EachAsync(string sql, Post[] posts)
    {
        await using var connection = await arena.Source.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await connection.ExecuteAsync(sql, posts, transaction);
        await transaction.CommitAsync();
    }

    internal sealed record JoinedRow(
        long Id,
        string Title,
        string? Body,
        int Views,
        int? Rating,
        double Score,
        decimal Price,
        bool Published,
        DateTime Created,
        long Author,
        string Name
    )
    {
        public Post ToPost() =>
            new()
            {
                Id = Id,
                Title = Title,
                Body = Body,
                Views = Views,
                Rating = Rating,
                Score = Score,
                Price = Price,
                Published = Published,
                Created = Created,
                Author = Author,
            };
    }
}
