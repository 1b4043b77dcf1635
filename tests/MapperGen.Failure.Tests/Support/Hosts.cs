using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace MapperGen.Failure.Tests;

internal static class Hosts
{
    public static async Task<IHost> StartAsync(
        Action<IConfigurationBuilder> addSettings,
        RecordedLog log,
        Action<MapperOptions>? configure = null
    )
    {
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        addSettings(builder.Configuration);
        builder.Logging.AddProvider(log);
        builder
            .Services.AddMapperGen(builder.Configuration, options => (configure ?? (_ => { }))(options.AddPostgreSql().AddMySql()))
            .AddHealthChecks()
            .AddMapperGen();
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    public static async Task<HealthReportEntry> HealthAsync(this IHost host) =>
        (await host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync()).Entries["mappergen"];
}
