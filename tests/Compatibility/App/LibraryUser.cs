using Library;
using Microsoft.Extensions.DependencyInjection;

namespace App;

/// <summary>This project's generator completes it from the library's entity and interface.</summary>
[Mapper]
public partial interface INoteMapper : IBaseMapper<Note, long>, IRecent<Note>;

/// <summary>Sets the library up as an application would, on new tables.</summary>
internal static class LibraryUser
{
    private static readonly Dictionary<string, string> Tables = new()
    {
        ["person"] = "id @id, name @text not null, age int, level int, city_name @text",
        ["purchase"] = "id @id, person_id bigint not null, total @decimal not null, deleted @bool not null",
        ["doc"] =
            "id bigint primary key, title @text, secret @text, edits int not null, created_at @datetime not null, "
            + "updated_by @text, version int not null, tenant @text, alive @text",
        ["seat"] = "line int not null, letter @text not null, guest @text, primary key (line, letter)",
        ["badge"] = "code @guid primary key, label @text",
        ["note"] = "id @id, words @text",
    };

    public static async Task RunAsync(Site site, string provider)
    {
        var counter = new Counter();
        await using var services = new ServiceCollection()
            .AddSingleton(counter)
            .AddMapperGen(options =>
                site.Connect(options, provider)
                    .UseSqlite("Data Source=:memory:", name: "other")
                    .UseTenant(() => "acme")
                    .UseFill(new Author())
                    .UseSnowflake(1)
                    .UseInterceptor(counter)
            )
            .AddLibrary()
            .BuildServiceProvider();
        var db = services.GetRequiredService<MapperContext>();
        foreach (var (table, columns) in Tables)
        {
            await Site.RunAsync(db, provider, $"drop table if exists {table}", $"create table {table} ({columns})");
        }

        await new Tour(services, provider).RunAsync();

        var notes = INoteMapper.Create(db);
        await notes.InsertAsync(new Note { Words = "hello" });
        Expect.Equal(1, notes.Recent(5).Single().Id);
        Expect.Equal(1, await notes.Query().Like(n => n.Words, "ell").CountAsync());
        Expect.Equal(2, await IPersonMapper.Create(db).Query().Gt(p => p.Age, 30).CountAsync());
    }
}
