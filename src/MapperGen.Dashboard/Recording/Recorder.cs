namespace MapperGen.Dashboard;

/// <summary>Counts each statement. It is first in the pipeline, and so sees refusals and cache hits too.</summary>
internal sealed class Recorder(TimeSpan slowThreshold) : StatementInterceptor("statistics", order: int.MinValue)
{
    private readonly AsyncLocal<RequestTrace?> _request = new();

    public Statistics Statistics { get; private set; } = new();

    internal override bool IsBuiltIn => true;

    public void Reset() => Statistics = new();

    /// <summary>The trace takes the statements of the rest of the caller's async method.</summary>
    public RequestTrace BeginRequest()
    {
        var trace = new RequestTrace();
        _request.Value = trace;
        return trace;
    }

    public override ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken)
    {
        var statistics = Statistics.StatementOf(statement.Id, statement.Sql);
        statistics.Begin();
        statement.Attach(statistics);
        return default;
    }

    public override ValueTask AfterAsync(InterceptedStatement statement)
    {
        var statistics = statement.Find<StatementStatistics>()!;
        statistics.End(statement);
        _request.Value?.Add(statistics, statement.Duration);
        statistics.Owner.Timeline.Add(statement);
        if (statement.Duration >= slowThreshold)
        {
            var sql = Statistics.Cut(statement.Call.Executor.Log.Describe(statement.Command));
            var milliseconds = statement.Duration.TotalMilliseconds;
            statistics.Owner.AddSlow(new(DateTimeOffset.UtcNow, statement.Id, statement.Source, milliseconds, statement.Rows, sql));
        }

        return default;
    }
}
