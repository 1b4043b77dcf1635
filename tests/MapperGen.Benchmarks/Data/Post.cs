namespace MapperGen.Benchmarks;

public sealed record Post
{
    public const int Count = 10_000;
    public const string Columns = "id, title, body, views, rating, score, price, published, created, author";

    public long Id { get; set; }

    public string Title { get; set; } = "";

    public string? Body { get; set; }

    public int Views { get; set; }

    public int? Rating { get; set; }

    public double Score { get; set; }

    public decimal Price { get; set; }

    public bool Published { get; set; }

    public DateTime Created { get; set; }

    public long Author { get; set; }

    /// <summary>The row that has this number. Its key is left to the caller.</summary>
    public static Post Numbered(int n, long id = 0) =>
        new()
        {
            Id = id,
            Title = $"Post {n}",
            Body = new string('x', 100),
            Views = n % 1000,
            Rating = n % 2 == 0 ? null : 5,
            Score = n / 8.0,
            Price = (n % 10_000) / 100m,
            Published = n % 3 != 0,
            Created = new DateTime(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddMinutes(n),
            Author = (n % Writer.Count) + 1,
        };
}

public sealed class Writer
{
    public const int Count = 100;

    public long Id { get; set; }

    public string Name { get; set; } = "";

    public List<Post> Posts { get; set; } = [];
}

/// <summary>Three conditions, of which any may be missing.</summary>
public sealed record Filter(long? Author, int? LeastViews, bool? Published)
{
    public static Filter Numbered(int n) => new((n % Writer.Count) + 1, n % 2 == 0 ? 1 : null, n % 3 == 0 ? true : null);

    public string Where =>
        $"where 1 = 1{(Author is null ? "" : " and author = @Author")}{(LeastViews is null ? "" : " and views >= @LeastViews")}{(Published is null ? "" : " and published = @Published")}";
}

/// <summary>What the contenders that take SQL are given.</summary>
internal static class Sql
{
    public const string ById = $"select {Post.Columns} from post where id = @Id";
    public const string Thousand = $"select {Post.Columns} from post where id <= @Id";
    public const string CountPage = "select count(*) from post where author = @Author";
    public const string Page = $"select {Post.Columns} from post where author = @Author order by id limit 20 offset @Skip";
    public const string Insert =
        "insert into post (title, body, views, rating, score, price, published, created, author) values (@Title, @Body, @Views, @Rating, @Score, @Price, @Published, @Created, @Author)";
    public const string Update =
        "update post set title = @Title, body = @Body, views = @Views, rating = @Rating, score = @Score, price = @Price, published = @Published, created = @Created, author = @Author where id = @Id";
    public const string Nested =
        "select p.id, title, body, views, rating, score, price, published, created, author, w.name from post p join writer w on w.id = p.author where p.id <= @Id order by p.id";

    public static string Search(Filter filter) => $"select {Post.Columns} from post {filter.Where} order by id limit 20";
}
