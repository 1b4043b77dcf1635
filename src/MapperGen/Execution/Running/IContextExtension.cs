namespace MapperGen.Execution;

/// <summary>What an optional package adds to a context's life. Its loops run as <see cref="BackgroundWork"/>, which ends with the context.</summary>
internal interface IContextExtension
{
    /// <summary>Called when a host starts, perhaps more than once.</summary>
    void Start();

    /// <summary>What a health check should report, in words without secrets.</summary>
    Task<IReadOnlyList<HealthProblem>> FindProblemsAsync(CancellationToken cancellationToken);
}
