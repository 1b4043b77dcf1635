using MapperGen.Execution;

namespace MapperGen.Dashboard;

/// <summary>Puts the recorded statistics and the context's present state together.</summary>
internal sealed class Reporter(Executor executor, Recorder recorder, DriverPools pools, DashboardOptions options)
{
    private const int MillisecondsBetweenCheckups = 3000;

    private static readonly TimeSpan WaitForCheckup = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private (Task<HealthSurvey>? Task, long Started) _running;
    private HealthSurvey? _last;
    private (long Open, long Committed, long RolledBack, long InDoubt) _atReset;

    public void Reset() => _atReset = executor.TransactionManager.Counts.Read();

    public async Task<Report> ReportAsync()
    {
        // A server that does not answer must not hold up the page.
        var running = CheckUp();
        await ((Task)running).WaitAsync(WaitForCheckup).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (running.IsCompletedSuccessfully)
        {
            _last = await running.ConfigureAwait(false);
        }

        var checkup = _last;

        var statistics = recorder.Statistics;
        var counts = executor.TransactionManager.Counts.Read();
        var poolOf = pools.Read();
        var statements = statistics.Statements.Select(statement => statement.Read()).OrderByDescending(statement => statement.TotalMs);
        var routes = statistics
            .Routes.Select(route => route.Read(statistics, options.RepeatThreshold))
            .OrderByDescending(route => route.StatementMs);
        var transactions = new TransactionReport(
            counts.Open,
            counts.Committed - _atReset.Committed,
            counts.RolledBack - _atReset.RolledBack,
            counts.InDoubt - _atReset.InDoubt,
            Problems(ofTransactions: true)
        );
        return new Report(
            statistics.Since,
            options.AllowReset,
            [.. statements],
            statistics.ReadSlow(),
            [.. routes],
            [.. executor.Sources.All.Select(DescribeSource)],
            Problems(ofTransactions: false),
            transactions,
            statistics.Timeline.ReadCaches(),
            statistics.Timeline.ReadSeconds()
        );

        SourceReport DescribeSource(Source source) =>
            new(source.Name, source.Primary.Database.Dialect.Name, source.Created, Array.ConvertAll(source.Endpoints, Describe));

        string[] Problems(bool ofTransactions) =>
            [.. (checkup?.Problems ?? []).Where(trouble => trouble.IsOfTransaction == ofTransactions).Select(trouble => trouble.Text)];

        ServerReport Describe(Endpoint endpoint) =>
            new(
                endpoint is Replica ? "replica" : "primary",
                (endpoint as Replica)?.Weight,
                checkup?.Asked.Contains(endpoint) == true ? !checkup.Dead.Contains(endpoint) : null,
                endpoint.ConnectionsInUse,
                poolOf.GetValueOrDefault(endpoint.Database.Address)
            );
    }

    // However many people watch, the servers are asked only now and then.
    private Task<HealthSurvey> CheckUp()
    {
        lock (_lock)
        {
            if (
                _running.Task is null
                || (_running.Task.IsCompleted && Environment.TickCount64 - _running.Started > MillisecondsBetweenCheckups)
            )
            {
                _running = (Task.Run(() => HealthSurvey.RunAsync(executor, default)), Environment.TickCount64);
            }

            return _running.Task;
        }
    }
}
