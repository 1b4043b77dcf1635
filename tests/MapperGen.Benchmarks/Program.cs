using Dapper;
using MapperGen;
using MapperGen.Benchmarks;
using Microsoft.Data.Sqlite;

[module: DapperAot]

const int Rows = 1000;
var folder = Directory.CreateTempSubdirectory("mappergen");
try
{
    var connectionString = $"Data Source={Path.Combine(folder.FullName, "posts.db")}";
    using var db = MapperContext.Create(options => options.UseSqlite(connectionString));
    var posts = IPostMapper.Create(db);
    db.Execute($"create table post (id integer primary key, title text, body text, views integer, rating integer, score real, published integer, created text)");
    db.Transact(() => Enumerable.Range(1, Rows).Sum(n => posts.Insert(new Post
    {
        Title = $"Post {n}",
        Body = new string('x', 200),
        Views = n,
        Rating = n % 2 == 0 ? null : 5,
        Score = n / 7.0,
        Published = true,
        Created = new DateTime(2024, 1, 1).AddMinutes(n),
    })));

    // Dapper gets the easier job: one connection that stays open, where MapperGen takes one from its pool for each call.
    using var connection = new SqliteConnection(connectionString);
    connection.Open();

    Console.WriteLine("| Case | MapperGen | Dapper.AOT | Ratio | Bytes, MapperGen | Bytes, Dapper.AOT |\n|---|--:|--:|--:|--:|--:|");
    Race.Run(
        "Select by id",
        n => [posts.SelectById((n % Rows) + 1)!],
        n => [connection.QuerySingle<Post>("select id, title, body, views, rating, score, published, created from post where id = @id", new { id = (n % Rows) + 1L })]);
    Race.Run("Read 1,000", _ => posts.SelectList(), _ => connection.Query<Post>("select id, title, body, views, rating, score, published, created from post").AsList());

    db.Execute($"insert into post (title, views, score, published, created) select title, views, score, published, created from post, (select id from post limit 100)");
    db.Execute($"create index by_views on post (views desc, id)");
    var ranked = posts.Query().OrderByDesc(p => p.Views);
    var cursors = new List<string?> { null };
    while (cursors.Count < 10_000)
    {
        cursors.Add(ranked.Seek(cursors[^1], 10).Next);
    }

    Console.WriteLine("\n| Case | Page 10,000 | Early page | Ratio | Bytes, page 10,000 | Bytes, early page |\n|---|--:|--:|--:|--:|--:|");
    Race.Run("Seek, against page 1", _ => ranked.Seek(cursors[^1], 10).Records, _ => ranked.Seek(null, 10).Records, haveSameRows: false);
    Race.Run("Seek, against page 11", _ => ranked.Seek(cursors[^1], 10).Records, _ => ranked.Seek(cursors[10], 10).Records, haveSameRows: false);
}
finally
{
    SqliteConnection.ClearAllPools();
    folder.Delete(recursive: true);
}
