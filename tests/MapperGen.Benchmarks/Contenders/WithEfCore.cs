using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace MapperGen.Benchmarks;

/// <summary>With pooled contexts and no tracking. A query whose shape is fixed can also be compiled.</summary>
internal sealed class WithEfCore(Arena arena, bool compiles) : Contender(compiles ? "EF compiled" : "EF Core")
{
    private readonly PooledDbContextFactory<Blog> _contexts = new(OptionsFor(arena));
    private readonly Func<Blog, long, Task<Post?>> _byId = EF.CompileAsyncQuery(
        (Blog db, long id) => db.Posts.FirstOrDefault(post => post.Id == id)
    );
    private readonly Func<Blog, long, IAsyncEnumerable<Post>> _upTo = EF.CompileAsyncQuery(
        (Blog db, long id) => db.Posts.Where(post => post.Id <= id)
    );
    private readonly Func<Blog, long, Task<long>> _count = EF.CompileAsyncQuery(
        (Blog db, long author) => db.Posts.LongCount(post => post.Author == author)
    );

    private readonly Func<Blog, long, int, IAsyncEnumerable<Post>> _page = EF.CompileAsyncQuery(
        (Blog db, long author, int skip) => db.Posts.Where(post => post.Author == author).OrderBy(post => post.Id).Skip(skip).Take(20)
    );

    public override async Task<Post?> ByIdAsync(long id)
    {
        await using var db = _contexts.CreateDbContext();
        return await (compiles ? _byId(db, id) : db.Posts.FirstOrDefaultAsync(post => post.Id == id));
    }

    public override async Task<List<Post>> SearchAsync(Filter filter)
    {
        await using var db = _contexts.CreateDbContext();
        return await db.Posts.Matching(filter).ToListAsync();
    }

    public override async Task<(long, List<Post>)> PageAsync(long author, int page)
    {
        await using var db = _contexts.CreateDbContext();
        var (posts, skip) = (compiles ? null : db.Posts.Where(post => post.Author == author), (page - 1) * 20);
        return posts is null
            ? (await _count(db, author), await _page(db, author, skip).ToListAsync())
            : (await posts.LongCountAsync(), await posts.OrderBy(post => post.Id).Skip(skip).Take(20).ToListAsync());
    }

    public override async Task<List<Post>> UpToAsync(long id)
    {
        await using var db = _contexts.CreateDbContext();
        return compiles ? await _upTo(db, id).ToListAsync() : await db.Posts.Where(post => post.Id <= id).ToListAsync();
    }

    public override async Task<List<Writer>> NestedAsync(long id)
    {
        await using var db = _contexts.CreateDbContext();
        var rows =
            from post in db.Posts
            join writer in db.Set<Writer>() on post.Author equals writer.Id
            where post.Id <= id
            orderby post.Id
            select new { post, writer.Name };
        return Fold((await rows.ToListAsync()).Select(row => (row.post, row.Name)));
    }

    public override Task InsertAsync(Post post) => SaveAsync(db => db.Add(post));

    public override Task UpdateAsync(Post post) => SaveAsync(db => db.Update(post));

    public override Task InsertManyAsync(Post[] posts) => SaveAsync(db => db.AddRange(posts));

    public override Task InsertManyForKeysAsync(Post[] posts) => InsertManyAsync(posts);

    public override Task UpdateManyAsync(Post[] posts) => SaveAsync(db => db.UpdateRange(posts));

    private static DbContextOptions<Blog> OptionsFor(Arena arena)
    {
        var builder = new DbContextOptionsBuilder<Blog>()
            .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
            .EnableThreadSafetyChecks(false);
        return (
            arena.IsSqlite ? builder.UseSqlite(arena.ConnectionString)
            : arena.IsPostgres ? builder.UseNpgsql(arena.ConnectionString)
            : builder.UseMySql(arena.ConnectionString, ServerVersion.AutoDetect(arena.ConnectionString))
        ).Options;
    }

    private async Task SaveAsync(Action<Blog> change)
    {
        await using var db = _contexts.CreateDbContext();
        change(db);
        await db.SaveChangesAsync();
    }

    internal sealed class Blog(DbContextOptions<Blog> options) : DbContext(options)
    {
        public DbSet<Post> Posts => Set<Post>();

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<Post>().ToTable("post");
            modelBuilder.Entity<Writer>().ToTable("writer").Ignore(writer => writer.Posts);
            foreach (var property in modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties()))
            {
                property.SetColumnName(property.Name.ToLowerInvariant());
            }
        }
    }
}
