using System.Diagnostics;

namespace MapperGen.Benchmarks;

/// <summary>Times two ways to do one job in alternating rounds, so that whatever else the machine does hits both alike.</summary>
internal static class Race
{
    private const int WarmUpRounds = 15;
    private const int Rounds = 31;

    private static readonly TimeSpan RoundLength = TimeSpan.FromMilliseconds(100);

    public static void Run(string name, Func<int, List<Post>> ours, Func<int, List<Post>> theirs, bool haveSameRows = true)
    {
        if (haveSameRows && !ours(7).SequenceEqual(theirs(7)))
        {
            throw new InvalidOperationException($"{name}: the two read different rows.");
        }

        var rounds = Enumerable.Range(0, WarmUpRounds + Rounds).Select(_ => (Ours: Measure(ours), Theirs: Measure(theirs))).ToList()[WarmUpRounds..];
        double Median(Func<((double Microseconds, double Bytes) Ours, (double Microseconds, double Bytes) Theirs), double> figure) => rounds.Select(figure).Order().ElementAt(Rounds / 2);

        Console.WriteLine(FormattableString.Invariant(
            $"| {name} | {Median(r => r.Ours.Microseconds):N1} µs | {Median(r => r.Theirs.Microseconds):N1} µs | {Median(r => r.Ours.Microseconds / r.Theirs.Microseconds):0.00} | {Median(r => r.Ours.Bytes):N0} | {Median(r => r.Theirs.Bytes):N0} |"));
    }

    private static (double Microseconds, double Bytes) Measure(Func<int, List<Post>> job)
    {
        var (calls, allocated, clock) = (0, GC.GetAllocatedBytesForCurrentThread(), Stopwatch.StartNew());
        while (clock.Elapsed < RoundLength)
        {
            job(calls++);
        }

        return (clock.Elapsed.TotalMicroseconds / calls, (GC.GetAllocatedBytesForCurrentThread() - allocated) / (double)calls);
    }
}
