using Microsoft.Extensions.Hosting;

namespace MapperGen.Hosting;

/// <summary>Its need of the context is what has that created, and so checked, at start-up.</summary>
internal sealed class ContextStarter(MapperContext context) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        context.Services.Executor.Extensions.ForEach(extension => extension.Start());
        return Task.CompletedTask;
    }

    // The container disposes the context, after the services that still use it have stopped.
    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
