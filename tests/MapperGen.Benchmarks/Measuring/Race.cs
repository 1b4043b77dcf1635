using System.Diagnostics;
using System.Runtime;

namespace MapperGen.Benchmarks;

/// <summary>A job's cost in one run, and its time as a ratio to each job's in that run.</summary>
internal sealed record Lap(double Microseconds, double Bytes, double[] Ratios);

/// <summary>Times several ways to do one job in alternating rounds, so that whatever else the machine does hits all alike.</summary>
internal static class Race
{
    private const int Runs = 5;
    private const int UsualRounds = 9;

    /// <summary>The system may keep a pool's server process on the caller's core for many rounds, which slows that contender alone by a third.</summary>
    private const int CloseRounds = 101;

    private const int MostWarmUpRounds = 15;

    private static readonly TimeSpan RoundLength = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LongRound = TimeSpan.FromMilliseconds(300);

    /// <summary>For each job, five runs, each the median of its rounds. A job takes a number, and readies a call outside the clock.</summary>
    public static async Task<Lap[][]> RunAsync(
        IReadOnlyList<Func<int, Func<Task>>> jobs,
        Func<Task>? afterEach = null,
        bool isClose = false
    )
    {
        var (latest, number) = (new (double Microseconds, double Bytes)[jobs.Count], 0);

        // Until the JIT has nothing left to optimise.
        for (
            var (round, compiled) = (0, 0L);
            round < MostWarmUpRounds && (round < 3 || JitInfo.GetCompiledMethodCount() > compiled + 2);
            round++
        )
        {
            compiled = JitInfo.GetCompiledMethodCount();
            await RoundAsync(includesLong: round == 0);
        }

        var rounds = isClose ? CloseRounds : UsualRounds;
        var runs = new List<(double Microseconds, double Bytes)[]>[Runs];
        for (var round = 0; round < Runs * rounds; round++)
        {
            await RoundAsync(includesLong: round % rounds == 0);
            (runs[round / rounds] ??= []).Add([.. latest]);
        }

        return
        [
            .. Enumerable
                .Range(0, jobs.Count)
                .Select(job =>
                    runs.Select(run => new Lap(
                            run.Median(costs => costs[job].Microseconds),
                            run.Median(costs => costs[job].Bytes),
                            [
                                .. Enumerable
                                    .Range(0, jobs.Count)
                                    .Select(other => run.Median(costs => costs[job].Microseconds / costs[other].Microseconds)),
                            ]
                        ))
                        .ToArray()
                ),
        ];

        // One round in a run has to do for a job whose single call is long.
        async Task RoundAsync(bool includesLong)
        {
            foreach (
                var index in Enumerable
                    .Range(0, jobs.Count)
                    .Shuffle()
                    .Where(index => includesLong || latest[index].Microseconds < LongRound.TotalMicroseconds)
            )
            {
                latest[index] = await MeasureAsync(jobs[index], () => number++);
                await (afterEach?.Invoke() ?? Task.CompletedTask);
            }
        }
    }

    public static double Median<T>(this IReadOnlyCollection<T> items, Func<T, double> figure) =>
        items.Select(figure).Order().ElementAt(items.Count / 2);

    /// <summary>The median of the runs, and their lowest and highest.</summary>
    public static string Spread(this Lap[] runs, int against) =>
        $"{runs.Median(run => run.Ratios[against]):0.00} ({runs.Min(run => run.Ratios[against]):0.00}–{runs.Max(run => run.Ratios[against]):0.00})";

    private static async Task<(double, double)> MeasureAsync(Func<int, Func<Task>> job, Func<int> nextNumber)
    {
        var (calls, bytes, spent) = (0, 0L, TimeSpan.Zero);
        while (spent < RoundLength)
        {
            // As many as the time so far lets expect, so that the clock and the counter are seldom read.
            var batch = Enumerable
                .Range(0, calls == 0 ? 1 : Math.Clamp((int)((RoundLength - spent) / (spent / calls)), 1, 1000))
                .Select(_ => job(nextNumber()))
                .ToList();
            var (allocated, started) = (GC.GetTotalAllocatedBytes(precise: true), Stopwatch.GetTimestamp());
            foreach (var call in batch)
            {
                await call();
            }

            (spent, bytes, calls) = (
                spent + Stopwatch.GetElapsedTime(started),
                bytes + GC.GetTotalAllocatedBytes(precise: true) - allocated,
                calls + batch.Count
            );
        }

        return (spent.TotalMicroseconds / calls, (double)bytes / calls);
    }
}
