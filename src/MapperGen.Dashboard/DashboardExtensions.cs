using MapperGen.Dashboard;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace MapperGen;

/// <summary>Adds the monitoring page to an application.</summary>
public static class DashboardExtensions
{
    /// <summary>Starts to record the statements of the container's <see cref="MapperContext"/>, and serves the page at <paramref name="path"/>.</summary>
    /// <returns>The page's endpoints, for conventions such as <c>RequireHost</c>.</returns>
    /// <exception cref="InvalidOperationException">The environment is not Development, and nothing guards the page.</exception>
    public static IEndpointConventionBuilder MapMapperDashboard(
        this WebApplication app,
        string path = "/mappergen",
        Action<DashboardOptions>? configure = null
    )
    {
        var options = new DashboardOptions();
        configure?.Invoke(options);
        if (options.RepeatThreshold < 2 || options.SlowThreshold < TimeSpan.Zero)
        {
            throw new ArgumentException("RepeatThreshold must be at least 2, and SlowThreshold cannot be negative.", nameof(configure));
        }

        var access = AccessCheck.For(options, app);
        var context = app.Services.GetService<MapperContext>()
            ?? throw new InvalidOperationException("The container has no MapperContext to monitor. Call AddMapperGen.");
        var executor = context.Services.Executor;
        var recorder = new Recorder(options.SlowThreshold);
        var pools = new DriverPools();
        executor.Pipeline.Add(recorder);
        app.Lifetime.ApplicationStopped.Register(pools.Dispose);
        app.Use(new RequestWatcher(recorder, options).InvokeAsync);
        return new Endpoints(access, new Reporter(executor, recorder, pools, options), recorder, options).Map(app, path);
    }
}
