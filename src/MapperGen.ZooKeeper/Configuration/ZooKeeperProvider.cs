using Microsoft.Extensions.Configuration;

namespace MapperGen.ZooKeeper;

/// <summary>Offers the root's children as configuration, and raises the reload token when they change.</summary>
internal sealed class ZooKeeperProvider(ZooKeeperSource source) : ConfigurationProvider, IDisposable
{
    private readonly SourceTable _table = new();
    private readonly TaskCompletionSource<string?> _firstProblem = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private RootWatcher? _watcher;
    private string? _loggedProblem;
    private int _disposed;

    public SessionTicket? Ticket => _watcher?.Ticket;

    public override void Load()
    {
        // IConfigurationRoot.Reload calls this again. The watcher has kept the data current.
        if (_watcher is not null)
        {
            return;
        }

        _watcher = new RootWatcher(source, Publish);
        var problem = _firstProblem.Task.Wait(source.LoadTimeout)
            ? _firstProblem.Task.Result
            : FormattableString.Invariant(
                $"No ZooKeeper server delivered {source.Root} within {source.LoadTimeout.TotalSeconds} s. {_watcher.DescribeFailures()} Check the addresses, or raise ZooKeeperOptions.LoadTimeout."
            );
        if (problem is null)
        {
            return;
        }

        if (source.Optional)
        {
            Log.StartedWithout(source.Logger, problem);
            return;
        }

        // A configuration that fails to build disposes none of its providers.
        Dispose();
        throw new InvalidOperationException($"{problem} To start without these sources, set ZooKeeperOptions.Optional.");
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 0)
        {
            _watcher?.Dispose();
        }
    }

    public override string ToString() => $"ZooKeeper {source.Root}";

    private void Publish(Snapshot snapshot)
    {
        if (snapshot.Problem is not null && snapshot.Problem != _loggedProblem)
        {
            Log.RootUnreadable(source.Logger, snapshot.Problem);
        }

        _loggedProblem = snapshot.Problem;
        var keys = _table.Apply(snapshot);
        if (!IsCurrent(keys))
        {
            // Readers take no lock, so the dictionary is replaced and never edited.
            Data = keys;
            NotifyListeners();
        }

        _firstProblem.TrySetResult(snapshot.Problem);
    }

    private bool IsCurrent(Dictionary<string, string?> keys) =>
        keys.Count == Data.Count && keys.All(key => Data.TryGetValue(key.Key, out var value) && value == key.Value);

    private void NotifyListeners()
    {
        try
        {
            OnReload();
        }
        catch (Exception error)
        {
            Log.ListenerFailed(source.Logger, error.GetBaseException().GetType());
        }
    }
}
