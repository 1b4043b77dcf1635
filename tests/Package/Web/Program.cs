using System.Text.Json.Serialization;
using Entities;
using MapperGen;
using Mappers;

var builder = WebApplication.CreateSlimBuilder();
builder.WebHost.UseUrls("http://127.0.0.1:0");
builder.Logging.SetMinimumLevel(LogLevel.Warning);
builder.Services.AddMapperGen(o => o.UseSqlite("Data Source=:memory:")).AddMappers();
builder.Services.ConfigureHttpJsonOptions(o => o.SerializerOptions.TypeInfoResolverChain.Insert(0, Json.Default));

await using var app = builder.Build();
app.Services.GetRequiredService<MapperContext>()
    .Execute($"create table user_info (id integer primary key, name text, age integer, role integer, credit text)");

app.MapGet("/add", async (IUserMapper m, string name, int age) =>
{
    var user = new User
    {
        Name = name,
        Age = age,
        Credit = 0.1m,
    };
    await m.InsertAsync(user);
    return user.Id;
});
app.MapGet("/eq", (IUserMapper m) => m.Query().Eq(u => u.Age, 18).ListAsync());
app.MapGet("/where", (IUserMapper m, int? age) =>
    m.Query().Where(u => u.Age > age && u.Name.StartsWith("b")).In(u => u.Age, new List<int> { 20 }).CountAsync()
);
app.MapGet("/as", (IUserMapper m) => m.Query().Select(u => [u.Name.As("Title")]).OrderByDesc(u => u.Id).FirstAsync<Caption>());
app.MapGet("/join", (IUserMapper m) => m.Query().InnerJoin<User>((a, b) => a.Age < b.Age).Where((_, b) => b.Id.In([2])).CountAsync());
app.MapGet("/sum", (IUserMapper m) => m.Query().SumAsync(u => u.Credit));
app.MapGet("/max", (IUserMapper m) => m.Query().MaxAsync(u => u.Age));
app.MapGet("/set", (IUserMapper m) => m.Update().SetIncrBy(u => u.Age, 1).Eq(true, u => u.Role, Role.Admin).ExecuteAsync());
app.MapGet("/page", (IUserMapper m, [AsParameters] PageRequest page) =>
    m.CaptionsAsync(page, new QueryWrapper<User>().OrderByAsc(u => u.Id))
);
app.MapGet("/seek", async (IUserMapper m) =>
    (await m.Query().SeekAsync((await m.Query().SeekAsync(null, 1)).Next, 1)).Map(u => new Caption(u.Name))
);
app.MapGet("/xml", (IUserMapper m) => m.TeamsAsync(["ann"]));
await app.StartAsync();

(string Path, string Body)[] expected =
[
    ("/add?name=ann&age=18", "1"),
    ("/add?name=bob&age=20", "2"),
    ("/eq", """[{"name":"ann","age":18,"role":1,"credit":0.1,"id":1}]"""),
    ("/where?age=18", "1"),
    ("/as", """{"title":"bob"}"""),
    ("/join", "1"),
    ("/sum", "0.2"),
    ("/max", "20"),
    ("/set", "2"),
    ("/page", """{"records":[{"title":"ann"},{"title":"bob"}],"total":2,"size":10,"current":1,"pages":1}"""),
    ("/page?current=2&size=1&orderBy=-title", """{"records":[{"title":"ann"}],"total":2,"size":1,"current":2,"pages":2}"""),
    ("/xml", """[{"name":"ann","others":[{"title":"ann"},{"title":"bob"}]}]"""),
    ("/seek", """{"records":[{"title":"bob"}],"next":null}"""),
];
using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.Single()) };
foreach (var (path, body) in expected)
{
    if (await client.GetStringAsync(path) is var actual && actual != body)
    {
        throw new InvalidOperationException($"{path} gave {actual}, not {body}");
    }
}

Console.WriteLine($"{expected.Length} requests gave what they should");

[JsonSerializable(typeof(List<User>))]
[JsonSerializable(typeof(List<Team>))]
[JsonSerializable(typeof(Page<Caption>))]
[JsonSerializable(typeof(CursorPage<Caption>))]
internal sealed partial class Json : JsonSerializerContext;
