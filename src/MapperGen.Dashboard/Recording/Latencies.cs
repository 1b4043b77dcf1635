namespace MapperGen.Dashboard;

/// <summary>Durations, counted in buckets that each end 9% above the last. A percentile is its bucket's end, and so at most that much too high.</summary>
internal sealed class Latencies
{
    private const int PerDoubling = 8;
    private const int Doublings = 28;

    // The first ends at a microsecond.
    private readonly long[] _counts = new long[(PerDoubling * Doublings) + 1];

    public long Count { get; private set; }

    public TimeSpan Total { get; private set; }

    public TimeSpan Longest { get; private set; }

    public void Add(TimeSpan duration)
    {
        var doublings = Math.Log2(Math.Max(duration.TotalMicroseconds, 1));
        var bucket = Math.Min((int)Math.Ceiling(doublings * PerDoubling), _counts.Length - 1);
        _counts[bucket]++;
        Count++;
        Total += duration;
        if (duration > Longest)
        {
            Longest = duration;
        }
    }

    /// <summary>In milliseconds.</summary>
    public double Percentile(int percent)
    {
        var wanted = ((Count * percent) + 99) / 100;
        var index = 0;
        var counted = _counts[0];
        while (counted < wanted)
        {
            index++;
            counted += _counts[index];
        }

        // The last bucket has no end.
        return index == _counts.Length - 1 ? Longest.TotalMilliseconds : Math.Min(EndOf(index), Longest.TotalMilliseconds);
    }

    /// <summary>A bar for each doubling, from the first that has calls to the last.</summary>
    public BucketReport[] Histogram()
    {
        var bars = _counts
            .Index()
            .GroupBy(bucket => (bucket.Index + PerDoubling - 1) / PerDoubling, bucket => bucket.Item)
            .Select(bar => new BucketReport(EndOf(bar.Key * PerDoubling), bar.Sum()))
            .SkipWhile(bar => bar.Calls == 0)
            .ToArray();
        return bars[..(Array.FindLastIndex(bars, bar => bar.Calls > 0) + 1)];
    }

    private static double EndOf(int index) => Math.Pow(2, (double)index / PerDoubling) / 1000;
}
