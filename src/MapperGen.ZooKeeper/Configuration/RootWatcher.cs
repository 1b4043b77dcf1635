using System.Collections.Concurrent;
using System.Net.Sockets;

namespace MapperGen.ZooKeeper;

/// <summary>Holds a session with one of the servers, and hands over a full snapshot on connecting and after every change.</summary>
internal sealed class RootWatcher : IDisposable
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan MaxPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan MinConnectTimeout = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(5);

    private readonly ZooKeeperSource _source;
    private readonly Action<Snapshot> _publish;
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentDictionary<HostAndPort, string> _failures = new();
    private readonly Task _running;
    private TimeSpan _pause = FirstPause;

    public RootWatcher(ZooKeeperSource source, Action<Snapshot> publish)
    {
        _source = source;
        _publish = publish;
        var token = _stop.Token;
        _running = Task.Run(() => RunAsync(token));
    }

    /// <summary>The latest session, which may have ended since.</summary>
    public SessionTicket? Ticket { get; private set; }

    // Each server gets a share of the wait, so that a silent one leaves time for the others.
    private TimeSpan ConnectTimeout
    {
        get
        {
            var wait = _source.LoadTimeout < _source.SessionTimeout ? _source.LoadTimeout : _source.SessionTimeout;
            var share = wait / _source.Servers.Count;
            return share > MinConnectTimeout ? share : MinConnectTimeout;
        }
    }

    public string DescribeFailures() =>
        string.Join(' ', _source.Servers.Select(server => $"{server}: {_failures.GetValueOrDefault(server, "It has not answered yet.")}"));

    public void Dispose()
    {
        _stop.Cancel();

        // The wait is bounded because the watcher may be inside a listener, even the one that called us.
        if (Task.WaitAny([_running], StopTimeout) == 0)
        {
            _stop.Dispose();
        }
    }

    // Only messages of our own and of the socket layer are repeated. Neither quotes what was sent or received.
    private static string Describe(Exception error) =>
        error switch
        {
            InvalidDataException => error.Message,
            SocketException => $"{error.Message.TrimEnd('.')}.",
            OperationCanceledException => "It did not answer in time.",
            IOException => "It closed the connection: it is stopping or has no quorum, or the session has expired.",
            _ => $"Reading from it threw {error.GetType()}.",
        };

    private async Task RunAsync(CancellationToken token)
    {
        while (!token.IsCancellationRequested)
        {
            foreach (var server in _source.Servers)
            {
                try
                {
                    await FollowAsync(server, token).ConfigureAwait(false);
                }
                catch (Exception) when (token.IsCancellationRequested)
                {
                    return;
                }
                catch (Exception error)
                {
                    ReportFailure(server, Describe(error));
                }
            }

            await PauseAsync(token).ConfigureAwait(false);
        }
    }

    /// <summary>Ends only by throwing.</summary>
    private async Task FollowAsync(HostAndPort server, CancellationToken token)
    {
        var session = await Session.OpenAsync(server, _source.SessionTimeout, ConnectTimeout, token).ConfigureAwait(false);
        await using (session.ConfigureAwait(false))
        {
            if (_source.User != "")
            {
                await session.AuthenticateAsync(_source.User, _source.Password, token).ConfigureAwait(false);
            }

            await session.SyncAsync(_source.Root, token).ConfigureAwait(false);
            var reader = new RootReader(_source, session);
            var snapshot = await reader.ReadAsync(token).ConfigureAwait(false);

            // Only a server that got this far counts as working. One that fails every read must not reset the pause.
            Ticket = session.Ticket;
            _pause = FirstPause;
            _failures.Clear();
            Log.Connected(_source.Logger, server, session.Ticket.Id);

            while (true)
            {
                _publish(snapshot);
                await session.WaitForChangeAsync(token).ConfigureAwait(false);
                snapshot = await reader.ReadAsync(token).ConfigureAwait(false);
            }
        }
    }

    // A long outage logs each cause once, not each attempt.
    private void ReportFailure(HostAndPort server, string cause)
    {
        if (_failures.GetValueOrDefault(server) != cause)
        {
            _failures[server] = cause;
            Log.ServerFailed(_source.Logger, server, cause);
        }
    }

    // The random part keeps the clients of a restarted server from all returning at once.
    private async Task PauseAsync(CancellationToken token)
    {
        var pause = _pause * (0.5 + (Random.Shared.NextDouble() / 2));
        _pause = _pause * 2 < MaxPause ? _pause * 2 : MaxPause;
        await Task.Delay(pause, token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
