using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>Something that is wrong with a context. It may be shown in public, so it has no driver's message, which would name hosts and users.</summary>
internal sealed record HealthProblem(string Text, bool IsOfTransaction = false);

/// <summary>Which of a context's servers answer, and what its extensions report.</summary>
internal sealed record HealthSurvey(List<Endpoint> Asked, List<Endpoint> Dead, List<HealthProblem> Problems)
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(5);

    /// <summary>Asks every server at once.</summary>
    public static async Task<HealthSurvey> RunAsync(Executor executor, CancellationToken cancellationToken)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        limit.CancelAfter(TimeLimit);
        var endpoints = executor.Sources.All.SelectMany(source => source.Endpoints).ToList();
        var reports = Task.WhenAll(executor.Extensions.Select(extension => extension.FindProblemsAsync(limit.Token)));
        var answers = await Task.WhenAll(endpoints.Select(endpoint => AnswersAsync(endpoint, limit.Token))).ConfigureAwait(false);
        var problems = await reports.ConfigureAwait(false);
        cancellationToken.ThrowIfCancellationRequested();
        var dead = endpoints.Where((_, index) => !answers[index]).ToList();
        return new HealthSurvey(endpoints, dead, [.. problems.SelectMany(report => report)]);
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
            // The replica is taken out here, so that no read has to find out.
            if (error is ConnectionFailedException && endpoint is Replica replica)
            {
                replica.TakeOut(error);
            }

            return false;
        }
    }
}
