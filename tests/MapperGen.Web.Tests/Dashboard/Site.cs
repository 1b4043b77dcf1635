using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MapperGen.Web.Tests.Dashboard;

/// <summary>A small application with the monitoring page, on loopback and behind the path base <c>/shop</c>.</summary>
internal sealed class Site(WebApplication app, TestDatabase database) : IAsyncDisposable
{
    public HttpClient Client { get; } = new() { BaseAddress = new(app.Urls.Single() + "/shop/") };

    public MapperContext Context => database.Context;

    public static async Task<Site> StartAsync(
        Action<DashboardOptions>? configure = null,
        string environment = "Development",
        Target target = Target.Sqlite,
        Action<MapperOptions>? sources = null,
        Action<IServiceCollection>? services = null
    )
    {
        var database = await TestDatabase.CreateAsync(
            target,
            "create table item (id integer primary key, name @text); insert into item values (1, 'tea'), (2, 'rice')",
            sources
        );
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { EnvironmentName = environment });
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        services?.Invoke(builder.Services);
        builder.Services.AddSingleton(database.Context);
        var (app, db) = (builder.Build(), database.Context);
        try
        {
            app.UsePathBase("/shop").UseRouting();
            _ = services is null ? app : app.UseAuthentication().UseAuthorization();
            app.MapGet("/items/{id}", (int id) => db.QueryAsync<string>($"select name from item where id = {id}"));
            app.MapGet("/basket", () =>
                Task.WhenAll(Enumerable.Range(0, 6).Select(id => db.QueryAsync<string>($"select name from item where id = {id}")))
            );
            app.MapGet("/internal/count", () => db.QueryAsync<long>($"select count(*) from item"));
            app.MapMapperDashboard("/mappergen", configure);
            await app.StartAsync();
            return new Site(app, database);
        }
        catch
        {
            await database.DisposeAsync();
            throw;
        }
    }

    public async Task<JsonNode> DataAsync() => (await Client.GetFromJsonAsync<JsonNode>("mappergen/data"))!;

    public async Task VisitAsync(params string[] paths)
    {
        foreach (var path in paths)
        {
            await Client.GetStringAsync(path);
        }
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        await database.DisposeAsync();
    }
}
