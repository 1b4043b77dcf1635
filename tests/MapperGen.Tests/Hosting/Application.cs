using MapperGen.Tests.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace MapperGen.Tests.Hosting;

/// <summary>A host whose settings are one JSON file. In the file's text, single quotes stand for double ones.</summary>
internal sealed class Application : IAsyncDisposable
{
    private readonly string _path = Path.GetTempFileName();
    private readonly IHost _host;

    private Application(string json, Action<MapperOptions> configure)
    {
        Write(json);
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Configuration.AddJsonFile(_path);
        builder.Logging.AddProvider(Log);
        builder.Services.AddMapperGen(builder.Configuration, configure).AddMappers().AddHealthChecks().AddMapperGen();
        _host = builder.Build();
    }

    public RecordedLog Log { get; } = new();

    public MapperContext Context => _host.Services.GetRequiredService<MapperContext>();

    public INotes Notes => _host.Services.GetRequiredService<INotes>();

    public static async Task<Application> StartAsync(string json, Action<MapperOptions>? configure = null)
    {
        var application = new Application(json, configure ?? (options => options.AddSqlite().AddPostgreSql().AddMySql()));
        try
        {
            await application._host.StartAsync();
            return application;
        }
        catch
        {
            await application.DisposeAsync();
            throw;
        }
    }

    /// <summary>The keys of a source on that database.</summary>
    public static string Keys(TestDatabase database) =>
        $"'Provider': '{(database.Target == Target.MariaDb ? "mysql" : database.Target)}', 'ConnectionString': '{database.ConnectionString}'";

    public void Save(string json)
    {
        Write(json);
        ((IConfigurationRoot)_host.Services.GetRequiredService<IConfiguration>()).Reload();
    }

    public Task ReachesAsync(string site) => Eventually.TrueAsync(async () => await Notes.SiteAsync() == site);

    public async Task<HealthReportEntry> HealthAsync() =>
        (await _host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync()).Entries["mappergen"];

    public async ValueTask DisposeAsync()
    {
        await ((IAsyncDisposable)_host).DisposeAsync();
        File.Delete(_path);
    }

    private void Write(string json) => File.WriteAllText(_path, json.Replace('\'', '"'));
}
