using MapperGen;

[assembly: DefaultDataSource("two", Namespace = "MapperGen.Tests.Routing.Archive")]

namespace MapperGen.Tests.Routing;

[TableName("note")]
public class Note
{
    public long Id { get; set; }

    [ShardKey]
    public int? Region { get; set; }

    public string? Site { get; set; }
}

[Mapper]
public partial interface INotes : IBaseMapper<Note, long>
{
    [Select("select site from note where id = 1")]
    Task<string> SiteAsync();

    [Select("select site from note where id = 1"), DataSource("three")]
    Task<string> SiteOfThreeAsync();

    [Select("select site from note where id = 1"), DataSource(Primary = true)]
    Task<string> SiteOfPrimaryAsync();

    [Select("select site from note where id = 1 and #{region} > 0")]
    Task<string> SiteOfRegionAsync([ShardKey] int region);

    [Select("select site from note where id = 1 for update")]
    Task<string> LockSiteAsync();
}

[Mapper, DataSource("two")]
public partial interface INotesOfTwo : IBaseMapper<Note, long>
{
    [Select("select site from note where id = 1"), DataSource("three")]
    Task<string> SiteOfThreeAsync();
}

/// <summary>Databases named one, two and three. Each has a first note that bears its name.</summary>
internal sealed class Sites(TestDatabase[] databases) : IAsyncDisposable
{
    private static readonly string[] Names = ["one", "two", "three"];

    public TestDatabase this[string name] => databases[Array.IndexOf(Names, name)];

    public static async Task<Sites> CreateAsync(params Target[] targets) =>
        new(
            await Task.WhenAll(
                targets.Select(
                    (target, index) =>
                        TestDatabase.CreateAsync(
                            target,
                            $"create table note (id @id, region int, site @text); insert into note (site) values ('{Names[index]}')"
                        )
                )
            )
        );

    public static Task<Sites> OfEachKindAsync() => CreateAsync(Target.PostgreSql, Target.MariaDb, Target.Sqlite);

    public void Connect(MapperOptions options) =>
        databases.Index().ToList().ForEach(database => database.Item.Connect(options, Names[database.Index]));

    public MapperContext NewContext(Action<MapperOptions>? configure = null) =>
        MapperContext.Create(options =>
        {
            Connect(options);
            configure?.Invoke(options);
        });

    /// <summary>How many notes have been added to each.</summary>
    public async Task<string> CountsAsync() =>
        string.Join(
            ' ',
            await Task.WhenAll(databases.Select(async database => (await database.RowsAsync("select count(*) - 1 from note"))[0]))
        );

    public async ValueTask DisposeAsync() => await Task.WhenAll(databases.Select(database => database.DisposeAsync().AsTask()));
}
