using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MapperGen.Tests.Context;

/// <summary>Registrations that the one context of a container cannot honour.</summary>
public class LifetimeTests
{
    [Theory, InlineData(1, 0), InlineData(2, 1)]
    public void A_second_context_is_logged(int registrations, int warnings)
    {
        using var log = new RecordedLog();
        var services = new ServiceCollection().AddSingleton<ILoggerFactory>(log);
        for (var count = 0; count < registrations; count++)
        {
            services.AddMapperGen(InMemory);
        }

        using var provider = services.BuildServiceProvider();
        provider.GetRequiredService<MapperContext>();

        Assert.Equal(warnings, log.Count("Warning: A MapperContext is registered"));
    }

    [Fact]
    public void A_scoped_fill_handler_is_refused() => AssertRefused(services => services.AddScoped<IFillHandler, NoFill>(), "NoFill");

    [Fact]
    public void A_scoped_interceptor_is_refused() => AssertRefused(services => services.AddScoped<StatementInterceptor, Idle>(), "Idle");

    [Fact]
    public void A_scoped_clock_is_refused() => AssertRefused(services => services.AddScoped(_ => TimeProvider.System), "TimeProvider");

    private static void InMemory(MapperOptions options) => options.UseSqlite("Data Source=:memory:");

    private static void AssertRefused(Func<IServiceCollection, IServiceCollection> register, string name)
    {
        using var provider = register(new ServiceCollection().AddMapperGen(InMemory)).BuildServiceProvider();

        var error = Assert.Throws<InvalidOperationException>(provider.GetRequiredService<MapperContext>);

        Assert.Contains($"{name} is registered as a scoped", error.Message);
        Assert.Contains("AddSingleton", error.Message);
    }

    private sealed class Idle() : StatementInterceptor("idle");

    private sealed class NoFill : IFillHandler
    {
        public void OnInsert(FillContext context) { }

        public void OnUpdate(FillContext context) { }
    }
}
