using MapperGen.Execution;

namespace MapperGen.Dashboard;

/// <summary>What all statements add up to: in each of the last seconds, and for each cache.</summary>
internal sealed class Timeline
{
    private const int Length = 120;

    private readonly Lock _lock = new();

    // A ring, with one more slot for the second that is under way.
    private readonly Slot[] _seconds = new Slot[Length + 1];
    private readonly (long Reads, long Hits)[] _caches = new (long, long)[(int)CacheLevel.Second + 1];

    private static long Now => (Environment.TickCount64 / 1000) + Length;

    public void Add(InterceptedStatement statement)
    {
        var now = Now;
        lock (_lock)
        {
            ref var slot = ref _seconds[now % _seconds.Length];
            if (slot.Second != now)
            {
                slot = new Slot { Second = now };
            }

            slot.Calls++;
            slot.Errors += statement.Error is null ? 0 : 1;
            slot.Time += statement.Duration;

            ref var cache = ref _caches[(int)statement.CacheOutcome.Level];
            cache.Reads++;
            cache.Hits += statement.CacheOutcome.IsHit ? 1 : 0;
        }
    }

    /// <summary>The seconds that are over, the oldest first.</summary>
    public SecondReport[] ReadSeconds()
    {
        var first = Now - Length;
        lock (_lock)
        {
            return [.. Enumerable.Range(0, Length).Select(offset => ReadSecond(first + offset))];
        }
    }

    public CacheReport[] ReadCaches()
    {
        lock (_lock)
        {
            return [ReadCache("First level", CacheLevel.First), ReadCache("Second level", CacheLevel.Second)];
        }
    }

    private SecondReport ReadSecond(long second)
    {
        var slot = _seconds[second % _seconds.Length];
        if (slot.Second != second)
        {
            return new SecondReport(Calls: 0, Errors: 0, MeanMs: 0);
        }

        return new SecondReport(slot.Calls, slot.Errors, slot.Time.TotalMilliseconds / Math.Max(slot.Calls, 1));
    }

    private CacheReport ReadCache(string name, CacheLevel level)
    {
        var (reads, hits) = _caches[(int)level];
        return new CacheReport(name, reads, hits, reads > 0 ? (double)hits / reads : null);
    }

    private record struct Slot(long Second, long Calls, long Errors, TimeSpan Time);
}
