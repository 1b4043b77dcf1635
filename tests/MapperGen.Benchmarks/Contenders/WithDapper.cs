using Dapper;

namespace MapperGen.Benchmarks;

/// <summary>With a pooled connection for each call.</summary>
[DapperAot(false)]
internal sealed class WithDapper(Arena arena) : Contender("Dapper")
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
        return Fold(
            await connection.QueryAsync<Post, string, (Post, string)>(
                Sql.Nested,
                (post, name) => (post, name),
                new { Id = id },
                splitOn: "name"
            )
        );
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
}
