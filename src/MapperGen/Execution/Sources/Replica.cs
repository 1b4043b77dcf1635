using MapperGen.Infrastructure;
using MapperGen.Providers;
using Microsoft.Extensions.Logging;

namespace MapperGen.Execution;

/// <summary>A server that takes reads while it is healthy. Once it is out, reads that pass it have it tested in the background, so none waits for it.</summary>
internal sealed partial class Replica(string label, Func<Database> open, int weight, ILogger logger) : Endpoint(label, open)
{
    private const int MillisecondsBetweenTests = 1000;
    private const long Healthy = 0;
    private const long BeingTested = long.MaxValue;

    // The tick count of the next test, or one of the two states above. It is one field so that a change needs no lock.
    private long _nextTest = Healthy;

    public int Weight => weight;

    public bool IsHealthy => Volatile.Read(ref _nextTest) == Healthy;

    /// <summary>Keeps reads away until a test succeeds. Only the first of several failures is logged.</summary>
    public void TakeOut(Exception cause)
    {
        var firstTest = Environment.TickCount64 + MillisecondsBetweenTests;
        var wasHealthy = Interlocked.CompareExchange(ref _nextTest, firstTest, Healthy) == Healthy;
        if (wasHealthy)
        {
            LogTakenOut(logger, Label, cause.Message);
        }
    }

    /// <summary>Starts a test in the background, if the replica is out and the pause since its last test is over.</summary>
    public void TestIfDue()
    {
        var due = Volatile.Read(ref _nextTest);
        if (due == Healthy || due > Environment.TickCount64)
        {
            return;
        }

        var isFirstToNotice = Interlocked.CompareExchange(ref _nextTest, BeingTested, due) == due;
        if (isFirstToNotice)
        {
            _ = Task.Run(TestAsync);
        }
    }

    [LoggerMessage(10, LogLevel.Warning, "Reads avoid {Replica} until it answers again: {Cause}", EventName = "ReplicaTakenOut")]
    private static partial void LogTakenOut(ILogger logger, string replica, string cause);

    [LoggerMessage(11, LogLevel.Information, "Reads go to {Replica} again", EventName = "ReplicaRestored")]
    private static partial void LogRestored(ILogger logger, string replica);

    private async Task TestAsync()
    {
        try
        {
            await PingAsync(Io.Async()).ConfigureAwait(false);
            Volatile.Write(ref _nextTest, Healthy);
            LogRestored(logger, Label);
        }
        catch (Exception)
        {
            Volatile.Write(ref _nextTest, Environment.TickCount64 + MillisecondsBetweenTests);
        }
    }
}
