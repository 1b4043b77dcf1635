using MapperGen.Core;

namespace MapperGen.Dashboard;

/// <summary>The statistics of one text of one method.</summary>
internal sealed class StatementStatistics(Statistics owner, int key, string id, string sql) : IAttachment
{
    private readonly Lock _lock = new();
    private readonly Latencies _latencies = new();
    private ErrorReport? _lastError;
    private long _errors;
    private long _rows;
    private long _cacheHits;
    private int _running;
    private int _mostRunning;

    public Statistics Owner => owner;

    public int Key => key;

    public string Id => id;

    public void Begin()
    {
        lock (_lock)
        {
            _running++;
            _mostRunning = Math.Max(_mostRunning, _running);
        }
    }

    public void End(InterceptedStatement statement)
    {
        var error = statement.Error is null ? null : ErrorText.Of(statement);
        lock (_lock)
        {
            _running--;
            _latencies.Add(statement.Duration);
            _rows += statement.Rows;
            if (statement.CacheOutcome.IsHit)
            {
                _cacheHits++;
            }

            if (error is not null)
            {
                _errors++;
                _lastError = error;
            }
        }
    }

    public StatementReport Read()
    {
        lock (_lock)
        {
            var calls = _latencies.Count;
            var total = _latencies.Total.TotalMilliseconds;
            return new(
                key,
                id,
                sql,
                calls,
                _errors,
                _lastError,
                _rows,
                _cacheHits,
                total,
                total / Math.Max(calls, 1),
                _latencies.Percentile(50),
                _latencies.Percentile(95),
                _latencies.Percentile(99),
                _latencies.Longest.TotalMilliseconds,
                _running,
                _mostRunning,
                _latencies.Histogram()
            );
        }
    }
}
