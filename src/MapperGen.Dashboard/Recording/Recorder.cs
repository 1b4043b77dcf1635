namespace MapperGen.Dashboard;

/// <summary>Counts each statement. It is first in the pipeline, and so sees refusals and cache hits too.</summary>
internal sealed class Recorder(TimeSpan slowThreshold) : StatementInterceptor("statistics", order: int.MinValue)
{
    private readonly AsyncLocal<RequestTrace?> _request = new();

    public Figures Figures { get; private set; } = new();

    internal override bool IsBuiltIn => true;

    public void Reset() => Figures = new();

    /// <summary>The trace takes the statements of the rest of the caller's async method.</summary>
    public RequestTrace BeginRequest() => _request.Value = new RequestTrace();

    public override ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken)
    {
        var figures = Figures.StatementOf(statement.Id, statement.Sql);
        figures.Begin();
        statement.Attach(figures);
        return default;
    }

    public override ValueTask AfterAsync(InterceptedStatement statement)
    {
        var figures = statement.Find<StatementFigures>()!;
        figures.End(statement);
        _request.Value?.Add(figures, statement.Duration);
        figures.Owner.Timeline.Add(statement);
        if (statement.Duration >= slowThreshold)
        {
            figures.Owner.AddSlow(
                new(
                    DateTimeOffset.UtcNow,
                    statement.Id,
                    statement.Source,
                    statement.Duration.TotalMilliseconds,
                    statement.Rows,
                    Figures.Cut(statement.Call.Executor.Log.Describe(statement.Command))
                )
            );
        }

        return default;
    }
}
