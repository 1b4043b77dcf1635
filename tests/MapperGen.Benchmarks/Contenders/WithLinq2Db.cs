using LinqToDB;
using LinqToDB.Async;
using LinqToDB.Data;
using LinqToDB.DataProvider.MySql;
using LinqToDB.DataProvider.PostgreSQL;
using LinqToDB.DataProvider.SQLite;
using LinqToDB.Mapping;

namespace MapperGen.Benchmarks;

/// <summary>With shared options, a connection for each call, and the provider's own bulk copy.</summary>
internal sealed class WithLinq2Db(Arena arena) : Contender("linq2db")
{
    private readonly DataOptions _options = (
        arena.IsSqlite ? new DataOptions().UseSQLite(arena.ConnectionString, SQLiteProvider.Microsoft)
        : arena.IsPostgres ? new DataOptions().UsePostgreSQL(arena.ConnectionString, PostgreSQLVersion.v15)
        : new DataOptions().UseMySql(arena.ConnectionString, MySqlVersion.MariaDB10, MySqlProvider.MySqlConnector)
    ).UseMappingSchema(Map(arena));

    public override async Task<Post?> ByIdAsync(long id)
    {
        await using var db = new DataConnection(_options);
        return await db.GetTable<Post>().FirstOrDefaultAsync(post => post.Id == id);
    }

    public override async Task<List<Post>> SearchAsync(Filter filter)
    {
        await using var db = new DataConnection(_options);
        return await db.GetTable<Post>().Matching(filter).ToListAsync();
    }

    public override async Task<(long, List<Post>)> PageAsync(long author, int page)
    {
        await using var db = new DataConnection(_options);
        var posts = db.GetTable<Post>().Where(post => post.Author == author);
        return (await posts.LongCountAsync(), await posts.OrderBy(post => post.Id).Skip((page - 1) * 20).Take(20).ToListAsync());
    }

    public override async Task<List<Post>> UpToAsync(long id)
    {
        await using var db = new DataConnection(_options);
        return await db.GetTable<Post>().Where(post => post.Id <= id).ToListAsync();
    }

    public override async Task<List<Writer>> NestedAsync(long id)
    {
        await using var db = new DataConnection(_options);
        var rows =
            from post in db.GetTable<Post>()
            join writer in db.GetTable<Writer>() on post.Author equals writer.Id
            where post.Id <= id
            orderby post.Id
            select new { post, writer.Name };
        return Fold((await rows.ToListAsync()).Select(row => (row.post, row.Name)));
    }

    public override async Task InsertAsync(Post post)
    {
        await using var db = new DataConnection(_options);
        post.Id = await db.InsertWithInt64IdentityAsync(post);
    }

    public override async Task UpdateAsync(Post post)
    {
        await using var db = new DataConnection(_options);
        await db.UpdateAsync(post);
    }

    public override async Task InsertManyAsync(Post[] posts)
    {
        await using var db = new DataConnection(_options);
        await using var transaction = await db.BeginTransactionAsync();
        await db.BulkCopyAsync(new BulkCopyOptions { BulkCopyType = BulkCopyType.ProviderSpecific }, posts);
        await transaction.CommitAsync();
    }

    public override async Task UpdateManyAsync(Post[] posts)
    {
        await using var db = new DataConnection(_options);
        await using var transaction = await db.BeginTransactionAsync();
        foreach (var post in posts)
        {
            await db.UpdateAsync(post);
        }

        await transaction.CommitAsync();
    }

    private static MappingSchema Map(Arena arena)
    {
        var builder = new FluentMappingBuilder(new MappingSchema());
        builder
            .Entity<Writer>()
            .HasTableName("writer")
            .Ignore(writer => writer.Posts)
            .Property(writer => writer.Id)
            .HasColumnName("id")
            .Property(writer => writer.Name)
            .HasColumnName("name");
        builder.Entity<Post>().HasTableName("post");
        foreach (var member in typeof(Post).GetProperties())
        {
            var (isKey, isInstant) = (member.Name == "Id", member.Name == "Created" && arena.IsPostgres);
            builder.HasAttribute(
                member,
                new ColumnAttribute(member.Name.ToLowerInvariant())
                {
                    IsPrimaryKey = isKey,
                    IsIdentity = isKey,
                    DbType = isInstant ? "timestamptz" : null,
                }
            );
        }

        return builder.Build().MappingSchema;
    }
}
