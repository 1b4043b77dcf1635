using MapperGen.Execution;

namespace MapperGen.Dashboard;

/// <summary>What all statements add up to: in each of the last seconds, and for each cache.</summary>
internal sealed class Timeline
{
    private const int Length = 120;

    private readonly Lock _lock = new();
    private readonly (long Second, long Calls, long Errors, TimeSpan Time)[] _seconds = new (long, long, long, TimeSpan)[Length + 1];
    private readonly (long Reads, long Hits)[] _caches = new (long, long)[(int)CacheLevel.Second + 1];

    private static long Now => (Environment.TickCount64 / 1000) + Length;

    public void Add(InterceptedStatement statement)
    {
        var now = Now;
        lock (_lock)
        {
            ref var slot = ref _seconds[now % _seconds.Length];
            var (_, calls, errors, time) = slot.Second == now ? slot : default;
            slot = (now, calls + 1, errors + (statement.Error is null ? 0 : 1), time + statement.Duration);

            ref var cache = ref _caches[(int)statement.CacheOutcome.Level];
            cache = (cache.Reads + 1, cache.Hits + (statement.CacheOutcome.IsHit ? 1 : 0));
        }
    }

    /// <summary>The seconds that are over, the oldest first.</summary>
    public SecondReport[] ReadSeconds()
    {
        var first = Now - Length;
        lock (_lock)
        {
            return
            [
                .. Enumerable
                    .Range(0, Length)
                    .Select(offset =>
                        _seconds[(first + offset) % _seconds.Length] is var slot && slot.Second == first + offset
                            ? new SecondReport(slot.Calls, slot.Errors, slot.Time.TotalMilliseconds / Math.Max(slot.Calls, 1))
                            : new SecondReport(0, 0, 0)
                    ),
            ];
        }
    }

    public CacheReport[] ReadCaches()
    {
        lock (_lock)
        {
            return [Report("First level", CacheLevel.First), Report("Second level", CacheLevel.Second)];
        }

        CacheReport Report(string name, CacheLevel level) =>
            _caches[(int)level] is var (reads, hits) && reads > 0 ? new(name, reads, hits, (double)hits / reads) : new(name, 0, 0, null);
    }
}
