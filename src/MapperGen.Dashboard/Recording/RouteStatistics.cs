namespace MapperGen.Dashboard;

/// <summary>The statistics of one HTTP route.</summary>
internal sealed class RouteStatistics(string route)
{
    private const int MaxStatements = 100;

    private readonly Dictionary<StatementStatistics, (long Calls, TimeSpan Time, int MaxPerRequest)> _statements = [];
    private (long Count, TimeSpan Time) _requests;
    private (long Calls, TimeSpan Time) _total;

    public void Add(RequestTrace trace, TimeSpan duration)
    {
        lock (_statements)
        {
            _requests = (_requests.Count + 1, _requests.Time + duration);
            foreach (var (statement, (calls, time)) in trace.Read())
            {
                _total = (_total.Calls + calls, _total.Time + time);
                if (_statements.TryGetValue(statement, out var sum) || _statements.Count < MaxStatements)
                {
                    _statements[statement] = (sum.Calls + calls, sum.Time + time, Math.Max(sum.MaxPerRequest, calls));
                }
            }
        }
    }

    public RouteReport Read(Statistics owner, int repeatThreshold)
    {
        lock (_statements)
        {
            // A request that a reset has cut in two brings entries that are gone.
            RouteStatementReport[] statements =
            [
                .. _statements
                    .Where(each => each.Key.Owner == owner)
                    .OrderByDescending(each => each.Value.Time)
                    .Select(each => new RouteStatementReport(
                        each.Key.Key,
                        each.Key.Id,
                        each.Value.Calls,
                        each.Value.Time.TotalMilliseconds,
                        each.Value.MaxPerRequest,
                        IsRepeated: each.Value.MaxPerRequest >= repeatThreshold
                    )),
            ];
            return new(
                route,
                _requests.Count,
                _requests.Time.TotalMilliseconds,
                _total.Calls,
                _total.Time.TotalMilliseconds,
                Array.Exists(statements, statement => statement.IsRepeated),
                statements
            );
        }
    }
}
