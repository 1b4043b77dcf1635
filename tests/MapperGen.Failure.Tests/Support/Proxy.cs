using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace MapperGen.Failure.Tests;

/// <summary>Stands between a client and a test's server on loopback, and cuts a connection at a chosen statement.</summary>
internal sealed partial class Proxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly int _serverPort;
    private Trap? _trap;
    private long _bytesToCut = long.MaxValue;

    public Proxy(string connectionString)
    {
        _serverPort = int.Parse(PortSetting().Match(connectionString).Value, provider: null);
        _listener.Start();
        ConnectionString =
            PortSetting().Replace(connectionString, $"{Port}") + ";SSL Mode=" + (connectionString.Contains("Host=") ? "Disable" : "None");
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public string ConnectionString { get; }

    /// <summary>Whether new connections are closed at once, as if the server were gone.</summary>
    public bool Refuses { get; set; }

    /// <summary>Holds the next request that matches, or else the server's answer to it. Then it runs <paramref name="first"/>, and cuts that connection.</summary>
    /// <returns>A task that completes when that has happened.</returns>
    public Task CutAt(string pattern, bool afterItRan, Func<Task>? first = null) =>
        (
            _trap = new Trap(
                new Regex(pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant),
                afterItRan,
                first ?? (() => Task.CompletedTask)
            )
        ).Sprung.Task.WaitAsync(TimeSpan.FromMinutes(2));

    /// <summary>Cuts the connection on which the server's answers pass that many more bytes.</summary>
    public void CutAfter(long bytes) => _bytesToCut = bytes;

    public void Dispose() => _listener.Dispose();

    [GeneratedRegex(@"(?<=Port=)\d+")]
    private static partial Regex PortSetting();

    /// <summary>Copies until either side closes, or <paramref name="stopsAt"/> gives a trap.</summary>
    private static async Task<Trap?> PumpAsync(Socket from, Socket to, Func<ReadOnlyMemory<byte>, Trap?> stopsAt)
    {
        var buffer = new byte[16_384];
        try
        {
            while (await from.ReceiveAsync(buffer) is > 0 and var length)
            {
                if (stopsAt(buffer.AsMemory(0, length)) is { } trap)
                {
                    return trap;
                }

                await to.SendAsync(buffer.AsMemory(0, length));
            }
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // A side that breaks off has closed too.
        }

        return null;
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptSocketAsync());
        }
    }

    private async Task RelayAsync(Socket accepted)
    {
        using var client = accepted;
        using var server = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        if (Refuses)
        {
            return;
        }

        await server.ConnectAsync(IPAddress.Loopback, _serverPort);
        Trap? awaitsAnswer = null;
        if (
            await await Task.WhenAny(
                PumpAsync(client, server, Inspect),
                PumpAsync(server, client, answer => awaitsAnswer ?? Count(answer.Length))
            ) is
            { } sprung
        )
        {
            await sprung.First();
            sprung.Sprung.SetResult();
        }

        Trap? Inspect(ReadOnlyMemory<byte> request)
        {
            if (
                _trap is not { } trap
                || !trap.Pattern.IsMatch(Encoding.Latin1.GetString(request.Span))
                || Interlocked.CompareExchange(ref _trap, null, trap) != trap
            )
            {
                return null;
            }

            awaitsAnswer = trap.AfterItRan ? trap : null;
            return trap.AfterItRan ? null : trap;
        }
    }

    private Trap? Count(int bytes) =>
        Interlocked.Add(ref _bytesToCut, -bytes) < 0 && Interlocked.Exchange(ref _bytesToCut, long.MaxValue) < 0
            ? new(PortSetting(), AfterItRan: true, () => Task.CompletedTask)
            : null;

    private sealed record Trap(Regex Pattern, bool AfterItRan, Func<Task> First)
    {
        public TaskCompletionSource Sprung { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
