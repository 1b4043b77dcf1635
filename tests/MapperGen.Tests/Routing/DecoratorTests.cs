using Microsoft.Extensions.DependencyInjection;

namespace MapperGen.Tests.Routing;

[DataSource("two")]
public interface INoteService
{
    int Calls { get; }

    Task<string> SiteAsync();

    [DataSource("three")]
    string Site();

    [Transactional]
    ValueTask AddTwoAsync(bool fail, CancellationToken cancellationToken = default);

    [Transactional(MaxRetries = 1)]
    int AddDespiteADeadlock();
}

public sealed class NoteService(INotes notes) : INoteService
{
    public int Calls { get; private set; }

    public async Task<string> SiteAsync()
    {
        await Task.Yield();
        return await notes.SiteAsync();
    }

    public string Site() => notes.SelectById(1)!.Site!;

    public async ValueTask AddTwoAsync(bool fail, CancellationToken cancellationToken)
    {
        await notes.InsertAsync(new Note(), cancellationToken);
        await notes.InsertAsync(new Note { Id = fail ? 1 : 0 }, cancellationToken);
    }

    public int AddDespiteADeadlock() => notes.Insert(new Note()) is var rows && ++Calls == 1 ? throw new DeadlockException("Lost.") : rows;
}

public class DecoratorTests
{
    [Fact]
    public async Task A_services_attributes_choose_its_source_and_its_transaction()
    {
        await using var sites = await Sites.OfEachKindAsync();
        await using var services = new ServiceCollection()
            .AddScoped<INoteService, NoteService>()
            .AddMapperGen(sites.Connect)
            .AddMappers()
            .AddMappers()
            .BuildServiceProvider(validateScopes: true);
        await using var scope = services.CreateAsyncScope();
        var service = scope.ServiceProvider.GetRequiredService<INoteService>();

        Assert.Equal(("two", "three"), (await service.SiteAsync(), service.Site()));
        Assert.Equal("one", await services.GetRequiredService<INotes>().SiteAsync());

        await Assert.ThrowsAsync<DuplicateKeyException>(async () => await service.AddTwoAsync(fail: true));
        Assert.Equal("0 0 0", await sites.CountsAsync());
        await service.AddTwoAsync(fail: false);
        Assert.Equal(1, service.AddDespiteADeadlock());
        Assert.Equal("0 3 0", await sites.CountsAsync());

        Assert.Equal(2, scope.ServiceProvider.GetRequiredService<INoteService>().Calls);
        await using var next = services.CreateAsyncScope();
        Assert.Equal(0, next.ServiceProvider.GetRequiredService<INoteService>().Calls);
    }

    [Fact]
    public void A_service_that_was_registered_too_late_to_be_decorated_stops_the_start()
    {
        using var services = new ServiceCollection()
            .AddMapperGen(options => options.UseSqlite("Data Source=:memory:"))
            .AddMappers()
            .AddSingleton<INoteService, NoteService>()
            .BuildServiceProvider();

        Assert.Contains("before AddMappers", Assert.Throws<InvalidOperationException>(services.GetRequiredService<INoteService>).Message);
    }
}
