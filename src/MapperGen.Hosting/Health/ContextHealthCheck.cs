using MapperGen.Execution;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace MapperGen.Hosting;

/// <summary>Reports a <see cref="HealthSurvey"/> to the host.</summary>
internal sealed class ContextHealthCheck(MapperContext mapperContext) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var (asked, dead, troubles) = await HealthSurvey.RunAsync(mapperContext.Services.Executor, cancellationToken).ConfigureAwait(false);
        List<string> problems =
        [
            .. dead.Select(endpoint => $"No answer from {endpoint.Label}."),
            .. troubles.Select(trouble => trouble.Text),
        ];
        var status = problems.Count > 0 ? HealthStatus.Degraded : HealthStatus.Healthy;
        if (dead.Exists(endpoint => endpoint is not Replica))
        {
            status = context.Registration.FailureStatus;
        }

        var data = asked.ToDictionary(endpoint => endpoint.Label, object (endpoint) => dead.Contains(endpoint) ? "down" : "up");
        return new HealthCheckResult(status, problems.Count == 0 ? null : string.Join(' ', problems), data: data);
    }
}
