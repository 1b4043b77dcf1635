using Microsoft.Extensions.DependencyInjection;

namespace MapperGen.Tests.Routing;

public class DecoratedFactoryTests
{
    [Fact]
    public async Task A_service_that_a_factory_makes_is_decorated()
    {
        await using var sites = await Sites.CreateAsync(Target.Sqlite, Target.Sqlite, Target.Sqlite);
        await using var services = new ServiceCollection()
            .AddSingleton<INoteService>(provider => new NoteService(provider.GetRequiredService<INotes>()))
            .AddMapperGen(sites.Connect)
            .AddMappers()
            .BuildServiceProvider();

        Assert.Equal("two", await services.GetRequiredService<INoteService>().SiteAsync());
    }

    [Fact]
    public async Task A_keyed_factory_gets_its_own_key_and_its_service_is_decorated()
    {
        await using var sites = await Sites.CreateAsync(Target.Sqlite, Target.Sqlite, Target.Sqlite);
        object? given = null;
        await using var services = new ServiceCollection()
            .AddKeyedSingleton<INoteService>("notes", (provider, key) =>
            {
                given = key;
                return new NoteService(provider.GetRequiredService<INotes>());
            })
            .AddMapperGen(sites.Connect)
            .AddMappers()
            .BuildServiceProvider();

        Assert.Equal("two", await services.GetRequiredKeyedService<INoteService>("notes").SiteAsync());
        Assert.Equal("notes", given);
    }
}
