using MapperGen.Infrastructure;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace MapperGen.Hosting;

/// <summary>Asks every server at once. The report may be public, so it has no driver's message, which would name hosts and users.</summary>
internal sealed class ContextHealthCheck(MapperContext mapperContext) : IHealthCheck
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var executor = mapperContext.Services.Executor;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(Patience);

        var endpoints = executor.Sources.All.SelectMany(source => source.Endpoints).ToList();
        var reports = Task.WhenAll(executor.Extensions.Select(extension => extension.FindProblemsAsync(limit.Token)));
        var answers = await Task.WhenAll(endpoints.Select(endpoint => AnswersAsync(endpoint, limit.Token))).ConfigureAwait(false);
        var problems = (await reports.ConfigureAwait(false)).SelectMany(report => report).ToList();
        cancellationToken.ThrowIfCancellationRequested();

        var dead = endpoints.Where((_, index) => !answers[index]).ToList();
        problems.InsertRange(0, dead.Select(endpoint => $"No answer from {endpoint.Label}."));
        var status = dead.Exists(endpoint => endpoint is not Replica) ? context.Registration.FailureStatus
            : problems.Count > 0 ? HealthStatus.Degraded
            : HealthStatus.Healthy;
        var data = endpoints.ToDictionary(endpoint => endpoint.Label, object (endpoint) => dead.Contains(endpoint) ? "down" : "up");
        return new HealthCheckResult(status, problems.Count == 0 ? null : string.Join(' ', problems), data: data);
    }

    private static async Task<bool> AnswersAsync(Endpoint endpoint, CancellationToken token)
    {
        try
        {
            await endpoint.PingAsync(Io.Async(token)).ConfigureAwait(false);
            (endpoint as Replica)?.TestIfDue();
            return true;
        }
        catch (Exception error)
        {
            // So that no read has to find out.
            if (error is ConnectionFailedException && endpoint is Replica replica)
            {
                replica.TakeOut(error);
            }

            return false;
        }
    }
}
