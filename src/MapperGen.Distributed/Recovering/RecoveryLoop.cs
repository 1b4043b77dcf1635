using System.Diagnostics.CodeAnalysis;
using MapperGen.Execution;
using Microsoft.Extensions.Logging;

namespace MapperGen.Distributed;

/// <summary>Runs recovery at its start, on a timer, and whenever a commit has had to leave a branch. A trouble is logged once, and not at every run.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never used holds no resource.")]
internal sealed partial class RecoveryLoop(Recovery recovery, TimeSpan interval, BackgroundWork background, ILogger logger)
{
    private static readonly TimeSpan PauseWhileLocksAreHeld = TimeSpan.FromSeconds(1);

    private readonly SemaphoreSlim _wakes = new(0);
    private HashSet<string> _reported = [];
    private bool _hasStarted;

    private bool IsOn => interval != Timeout.InfiniteTimeSpan;

    public void Start()
    {
        if (IsOn && !Interlocked.Exchange(ref _hasStarted, true))
        {
            background.StartLoop("Recovering transactions", RunAsync);
        }
    }

    public void Wake()
    {
        // One run serves every wake that came before it.
        if (_wakes.CurrentCount == 0)
        {
            _wakes.Release();
        }
    }

    private static string Advice(InDoubtBranch branch) =>
        branch.State switch
        {
            InDoubtState.OtherLog =>
                $"It belongs to another log. Point the log source back at that one, or finish {branch.BranchId} by hand",
            InDoubtState.Committed => "It is committed, and recovery tries again",
            _ => "It is not committed so far, and recovery tries again",
        };

    [LoggerMessage(44, LogLevel.Warning, "{Trouble}", EventName = "TransactionInDoubt")]
    private static partial void LogTrouble(ILogger logger, string trouble);

    private async Task RunAsync(CancellationToken closing)
    {
        while (true)
        {
            var hasLeftBranch = await RunOnceAsync(closing).ConfigureAwait(false);
            var runsEarly = hasLeftBranch && PauseWhileLocksAreHeld < interval;
            var pause = runsEarly ? PauseWhileLocksAreHeld : interval;
            await _wakes.WaitAsync(pause, closing).ConfigureAwait(false);
        }
    }

    /// <summary>Whether it has left a branch that a later run can finish.</summary>
    private async Task<bool> RunOnceAsync(CancellationToken closing)
    {
        try
        {
            var result = await recovery.RunAsync(closing).ConfigureAwait(false);
            Report([
                .. result.InDoubt.Select(branch =>
                    $"Transaction {branch.TransactionId} is in doubt on '{branch.Source}', and holds its locks. {Advice(branch)}"
                ),
                .. result.UnreachableSources.Select(source =>
                    $"Recovery cannot list the prepared transactions of '{source}'. ListInDoubtAsync throws the cause"
                ),
            ]);
            return result.InDoubt.Any(branch => branch.State != InDoubtState.OtherLog);
        }
        catch (Exception error) when (!closing.IsCancellationRequested)
        {
            Report([$"Recovery cannot use the transaction log: {(error is MapperException ? error.Message : error.GetType())}"]);
            return false;
        }
    }

    private void Report(HashSet<string> troubles)
    {
        foreach (var trouble in troubles.Except(_reported))
        {
            LogTrouble(logger, trouble);
        }

        _reported = troubles;
    }
}
