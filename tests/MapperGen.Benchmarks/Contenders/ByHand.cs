using System.Data.Common;
using MySqlConnector;

namespace MapperGen.Benchmarks;

/// <summary>
/// ADO.NET with typed getters. In its ordinary form it takes a pooled connection and makes a command for each call.
/// As the floor it holds one connection, and has each command prepared once.
/// </summary>
internal sealed class ByHand(Arena arena, bool isFloor) : Contender(isFloor ? "Floor" : "By hand")
{
    private readonly Dictionary<string, DbCommand> _prepared = [];
    private readonly Dictionary<int, ByHand> _callers = [];
    private DbConnection? _held;

    public override async Task<Post?> ByIdAsync(long id)
    {
        await using var lease = await LeaseAsync();
        var command = lease.Command(Sql.ById).Set("Id", id);
        await using var reader = await command.ReadAsync();
        return await reader.ReadAsync() ? Read(reader) : null;
    }

    public override async Task<List<Post>> SearchAsync(Filter filter)
    {
        await using var lease = await LeaseAsync();
        var command = lease.Command(Sql.Search(filter));
        command = filter.Author is { } author ? command.Set("Author", author) : command;
        command = filter.LeastViews is { } views ? command.Set("LeastViews", views) : command;
        return await ListAsync(filter.Published is { } published ? command.Set("Published", published) : command);
    }

    public override async Task<(long, List<Post>)> PageAsync(long author, int page)
    {
        await using var lease = await LeaseAsync();
        var total = (long)(await lease.Command(Sql.CountPage).Set("Author", author).Ready().ExecuteScalarAsync())!;
        return (total, await ListAsync(lease.Command(Sql.Page).Set("Author", author).Set("Skip", (page - 1) * 20)));
    }

    public override async Task<List<Post>> UpToAsync(long id)
    {
        await using var lease = await LeaseAsync();
        return await ListAsync(lease.Command(Sql.Thousand).Set("Id", id));
    }

    public override async Task<List<Writer>> NestedAsync(long id)
    {
        await using var lease = await LeaseAsync();
        await using var reader = await lease.Command(Sql.Nested).Set("Id", id).ReadAsync();
        var writers = new Dictionary<long, Writer>();
        while (await reader.ReadAsync())
        {
            var post = Read(reader);
            (
                writers.GetValueOrDefault(post.Author)
                ?? (writers[post.Author] = new Writer { Id = post.Author, Name = reader.GetString(10) })
            ).Posts.Add(post);
        }

        return [.. writers.Values];
    }

    public override async Task InsertAsync(Post post)
    {
        await using var lease = await LeaseAsync();
        var command = Bind(lease.Command(arena.IsSqlite || arena.IsPostgres ? arena.InsertForKey : Sql.Insert), post).Ready();
        var returned = await command.ExecuteScalarAsync();
        post.Id = (command as MySqlCommand)?.LastInsertedId ?? (long)returned!;
    }

    public override async Task UpdateAsync(Post post)
    {
        await using var lease = await LeaseAsync();
        await Bind(lease.Command(Sql.Update), post).Set("Id", post.Id).Ready().ExecuteNonQueryAsync();
    }

    public override async Task InsertManyAsync(Post[] posts)
    {
        await using var lease = await LeaseAsync();
        await (arena.IsSqlite ? EachAsync(lease, Sql.Insert, posts) : DriverBulk.InsertAsync(lease.Connection, posts));
    }

    // The bulk path gives no keys. It stands here as the measure of what they cost.
    public override Task InsertManyForKeysAsync(Post[] posts) => InsertManyAsync(posts);

    public override async Task UpdateManyAsync(Post[] posts)
    {
        await using var lease = await LeaseAsync();
        await (
            arena.IsSqlite || (isFloor && !arena.IsPostgres)
                ? EachAsync(lease, Sql.Update, posts)
                : DriverBulk.UpdateAsync(lease.Connection, posts, prepare: isFloor)
        );
    }

    public override Contender ForCaller(int number) =>
        !isFloor ? this : _callers.GetValueOrDefault(number) ?? (_callers[number] = new ByHand(arena, isFloor));

    protected override async ValueTask CloseAsync()
    {
        await Task.WhenAll(_callers.Values.Select(caller => caller.DisposeAsync().AsTask()));
        await (_held?.DisposeAsync() ?? default);
    }

    private static Post Read(DbDataReader reader) =>
        new()
        {
            Id = reader.GetInt64(0),
            Title = reader.GetString(1),
            Body = reader.IsDBNull(2) ? null : reader.GetString(2),
            Views = reader.GetInt32(3),
            Rating = reader.IsDBNull(4) ? null : reader.GetInt32(4),
            Score = reader.GetDouble(5),
            Price = reader.GetDecimal(6),
            Published = reader.GetBoolean(7),
            Created = reader.GetDateTime(8),
            Author = reader.GetInt64(9),
        };

    private static Binder Bind(Binder command, Post post) =>
        command
            .Set("Title", post.Title)
            .Set("Body", post.Body)
            .Set("Views", post.Views)
            .Set("Rating", post.Rating)
            .Set("Score", post.Score)
            .Set("Price", post.Price)
            .Set("Published", post.Published)
            .Set("Created", post.Created)
            .Set("Author", post.Author);

    private static async Task<List<Post>> ListAsync(Binder command)
    {
        await using var reader = await command.ReadAsync();
        var posts = new List<Post>();
        while (await reader.ReadAsync())
        {
            posts.Add(Read(reader));
        }

        return posts;
    }

    private static async Task EachAsync(Lease lease, string sql, Post[] posts)
    {
        await using var transaction = await lease.Connection.BeginTransactionAsync();
        var start = lease.Command(sql);
        start.Command.Transaction = transaction;
        foreach (var post in posts)
        {
            await (sql == Sql.Update ? Bind(start, post).Set("Id", post.Id) : Bind(start, post)).Ready().ExecuteNonQueryAsync();
            start = start with { Prepares = false };
        }

        await transaction.CommitAsync();
        start.Command.Transaction = null;
    }

    private async ValueTask<Lease> LeaseAsync() =>
        isFloor
            ? new(_held ??= await arena.Source.OpenConnectionAsync(), _prepared)
            : new(await arena.Source.OpenConnectionAsync(), Kept: null);

    private readonly record struct Lease(DbConnection Connection, Dictionary<string, DbCommand>? Kept) : IAsyncDisposable
    {
        public Binder Command(string sql)
        {
            if (Kept?.GetValueOrDefault(sql) is { } known)
            {
                return new(known, Prepares: false);
            }

            var command = Connection.CreateCommand();
            command.CommandText = sql;
            Kept?.Add(sql, command);
            return new(command, Prepares: Kept is not null);
        }

        public ValueTask DisposeAsync() => Kept is null ? Connection.DisposeAsync() : default;
    }

    /// <summary>Sets a command's parameters in order, and adds those that it lacks.</summary>
    private readonly record struct Binder(DbCommand Command, bool Prepares, int Next = 0)
    {
        public Binder Set(string name, object? value)
        {
            if (Next == Command.Parameters.Count)
            {
                var parameter = Command.CreateParameter();
                parameter.ParameterName = name;
                if (name == "Rating")
                {
                    parameter.DbType = System.Data.DbType.Int32;
                }

                Command.Parameters.Add(parameter);
            }

            Command.Parameters[Next].Value = value ?? DBNull.Value;
            return this with { Next = Next + 1 };
        }

        public DbCommand Ready()
        {
            (Prepares ? Command : null)?.Prepare();
            return Command;
        }

        public Task<DbDataReader> ReadAsync() => Ready().ExecuteReaderAsync();
    }
}
