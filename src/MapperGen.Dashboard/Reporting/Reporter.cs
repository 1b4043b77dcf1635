using MapperGen.Execution;

namespace MapperGen.Dashboard;

/// <summary>Puts the recorded figures and the context's present state together.</summary>
internal sealed class Reporter(Executor executor, Recorder recorder, DriverPools pools, DashboardOptions options)
{
    private const int MillisecondsBetweenCheckups = 3000;

    private static readonly TimeSpan WaitForCheckup = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private (Task<Checkup>? Task, long Started) _running;
    private Checkup? _last;
    private (long Open, long Committed, long RolledBack, long InDoubt) _atReset;

    public void Reset() => _atReset = executor.Transactor.Counts.Read();

    public async Task<Report> ReportAsync()
    {
        // A server that does not answer must not hold up the page.
        var running = CheckUp();
        await ((Task)running).WaitAsync(WaitForCheckup).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var checkup = _last = running.IsCompletedSuccessfully ? await running.ConfigureAwait(false) : _last;

        var (figures, counts, poolOf) = (recorder.Figures, executor.Transactor.Counts.Read(), pools.Read());
        return new Report(
            figures.Since,
            options.AllowReset,
            [.. figures.Statements.Select(statement => statement.Read()).OrderByDescending(statement => statement.TotalMs)],
            figures.ReadSlow(),
            [.. figures.Routes.Select(route => route.Read(figures, options.RepeatThreshold)).OrderByDescending(route => route.StatementMs)],
            [
                .. executor.Sources.All.Select(source => new SourceReport(
                    source.Name,
                    source.Primary.Database.Dialect.Name,
                    source.Created,
                    Array.ConvertAll(source.Endpoints, Describe)
                )),
            ],
            Troubles(ofTransactions: false),
            new(
                counts.Open,
                counts.Committed - _atReset.Committed,
                counts.RolledBack - _atReset.RolledBack,
                counts.InDoubt - _atReset.InDoubt,
                Troubles(ofTransactions: true)
            ),
            figures.Timeline.ReadCaches(),
            figures.Timeline.ReadSeconds()
        );

        string[] Troubles(bool ofTransactions) =>
            [.. (checkup?.Troubles ?? []).Where(trouble => trouble.IsOfTransaction == ofTransactions).Select(trouble => trouble.Text)];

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
    private Task<Checkup> CheckUp()
    {
        lock (_lock)
        {
            if (
                _running.Task is null
                || (_running.Task.IsCompleted && Environment.TickCount64 - _running.Started > MillisecondsBetweenCheckups)
            )
            {
                _running = (Task.Run(() => Checkup.RunAsync(executor, default)), Environment.TickCount64);
            }

            return _running.Task;
        }
    }
}
