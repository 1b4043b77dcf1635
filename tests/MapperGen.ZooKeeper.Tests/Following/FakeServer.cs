using System.Net;
using System.Net.Sockets;

namespace MapperGen.ZooKeeper.Tests;

/// <summary>A loopback server that answers each frame with the next of its replies, and then falls silent.</summary>
internal sealed class FakeServer : IDisposable
{
    private readonly Socket _listener = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly CancellationTokenSource _stop = new();
    private int _connections;

    private FakeServer() => _listener.Bind(new IPEndPoint(IPAddress.Loopback, 0));

    public string Address => _listener.LocalEndPoint!.ToString()!;

    public int Connections => Volatile.Read(ref _connections);

    /// <summary>Holds a port and refuses every connection to it.</summary>
    public static FakeServer Dead() => new();

    public static FakeServer Answering(params byte[][] replies)
    {
        var server = new FakeServer();
        server._listener.Listen();
        _ = server.AcceptAsync(replies, server._stop.Token);
        return server;
    }

    public static byte[] Greeting(int timeoutMilliseconds = 60_000) =>
        new FrameWriter().Int(0).Int(timeoutMilliseconds).Long(1).Bytes(new byte[16]).ToFrame();

    public static FrameWriter Reply(int id, int error = 0) => new FrameWriter().Int(id).Long(0).Int(error);

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
        _listener.Dispose();
    }

    private static async Task ServeAsync(Socket socket, byte[][] replies, CancellationToken token)
    {
        await using var stream = new NetworkStream(socket, ownsSocket: true);
        foreach (var reply in replies)
        {
            await FrameReader.ReceiveAsync(stream, token);
            await stream.WriteAsync(reply, token);
        }

        await stream.CopyToAsync(Stream.Null, token);
    }

    private async Task AcceptAsync(byte[][] replies, CancellationToken token)
    {
        while (!token.IsCancellationRequested)
        {
            _ = ServeAsync(await _listener.AcceptAsync(token), replies, token);
            Interlocked.Increment(ref _connections);
        }
    }
}
