using System.Diagnostics;
using System.Net.Sockets;

namespace MapperGen.ZooKeeper;

/// <summary>
/// A read-only session on one connection, for one caller at a time. It is never resumed: resuming restores neither
/// credentials nor watches, and a reader owns nothing else. So a lost connection and an expired session are one case.
/// </summary>
internal sealed class Session : IAsyncDisposable
{
    private const int PasswordLength = 16;

    // In a node's Stat, the data's length follows five longs and three ints.
    private const int DataLengthOffset = (5 * sizeof(long)) + (3 * sizeof(int));

    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(2);

    private readonly NetworkStream _stream;
    private readonly TimeSpan _timeout;
    private int _lastRequestId;
    private bool _watchFired;
    private bool _broken;

    private Session(NetworkStream stream, SessionTicket ticket, TimeSpan timeout)
    {
        _stream = stream;
        _timeout = timeout;
        Ticket = ticket;
    }

    public SessionTicket Ticket { get; }

    public static async Task<Session> OpenAsync(
        HostAndPort server,
        TimeSpan sessionTimeout,
        TimeSpan connectTimeout,
        CancellationToken token
    )
    {
        using var deadline = Deadline(connectTimeout, token);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(server.Host, server.Port, deadline.Token).ConfigureAwait(false);
            return await ShakeHandsAsync(new NetworkStream(socket, ownsSocket: true), sessionTimeout, deadline.Token).ConfigureAwait(false);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>A server accepts any password here. A wrong one shows later, as <see cref="Status.NoAuth"/>.</summary>
    public Task AuthenticateAsync(string user, string password, CancellationToken token) =>
        CallAsync(Operation.Authenticate, request => request.Int(0).Text("digest").Text($"{user}:{password}"), token);

    /// <summary>Makes this server catch up with its leader, so that it answers with nothing older than the last server did.</summary>
    public Task SyncAsync(string path, CancellationToken token) => CallAsync(Operation.Sync, request => request.Text(path), token);

    /// <summary>Also watches for the node's creation, change or deletion.</summary>
    public async Task<Reply<int>> WatchDataLengthAsync(string path, CancellationToken token)
    {
        var (status, stat) = await CallAsync(Operation.Exists, request => request.Text(path).Bool(true), token).ConfigureAwait(false);
        if (status != Status.Ok)
        {
            return new(status, 0);
        }

        stat.Skip(DataLengthOffset);
        return new(status, stat.Int());
    }

    /// <summary>Also watches for a child's creation or deletion.</summary>
    public async Task<Reply<List<string>>> WatchChildrenAsync(string path, CancellationToken token)
    {
        var (status, reply) = await CallAsync(Operation.GetChildren, request => request.Text(path).Bool(true), token).ConfigureAwait(false);
        return new(status, status == Status.Ok ? reply.Texts() : []);
    }

    public async Task<Reply<byte[]>> GetDataAsync(string path, CancellationToken token)
    {
        var (status, reply) = await CallAsync(Operation.GetData, request => request.Text(path).Bool(false), token).ConfigureAwait(false);
        return new(status, status == Status.Ok ? reply.Bytes() : []);
    }

    /// <summary>
    /// Keeps the session alive until a watch has fired, or else for one session timeout:
    /// a change of permissions fires no watch, so the caller has to look now and then.
    /// </summary>
    public async Task WaitForChangeAsync(CancellationToken token)
    {
        var waited = Stopwatch.StartNew();
        while (!_watchFired && waited.Elapsed < _timeout)
        {
            // The ping also collects any event that ended the wait, since that comes ahead of the ping's reply.
            await WaitForBytesAsync(_timeout / 3, token).ConfigureAwait(false);
            await CallAsync(Operation.Ping, _ => { }, token).ConfigureAwait(false);
        }

        _watchFired = false;
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            if (!_broken)
            {
                using var deadline = new CancellationTokenSource(CloseTimeout);
                var request = new FrameWriter().Int(NextId(Operation.Close)).Int((int)Operation.Close);
                await _stream.WriteAsync(request.ToFrame(), deadline.Token).ConfigureAwait(false);

                // The server hangs up once the session has ended.
                await _stream.CopyToAsync(Stream.Null, deadline.Token).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // The session will expire by itself.
        }
        finally
        {
            await _stream.DisposeAsync().ConfigureAwait(false);
        }
    }

    private static async Task<Session> ShakeHandsAsync(NetworkStream stream, TimeSpan sessionTimeout, CancellationToken token)
    {
        // A server hangs up on a client that has seen a later transaction than it has, which would shut us out for good
        // from one that was restored or wiped. So we claim to have seen none, and leave catching up to SyncAsync.
        const int ProtocolVersion = 0;
        const long LastTransactionSeen = 0;
        const long NewSession = 0;
        const bool AcceptsServerWithoutQuorum = false;
        var request = new FrameWriter()
            .Int(ProtocolVersion)
            .Long(LastTransactionSeen)
            .Int((int)sessionTimeout.TotalMilliseconds)
            .Long(NewSession)
            .Bytes(new byte[PasswordLength])
            .Bool(AcceptsServerWithoutQuorum);
        await stream.WriteAsync(request.ToFrame(), token).ConfigureAwait(false);

        var reply = await FrameReader.ReceiveAsync(stream, token).ConfigureAwait(false);
        var version = reply.Int();
        var grantedMilliseconds = reply.Int();
        var ticket = new SessionTicket(reply.Long(), reply.Bytes());
        if (version != ProtocolVersion || grantedMilliseconds <= 0)
        {
            throw FrameReader.Malformed("a greeting that grants no session");
        }

        return new(stream, ticket, TimeSpan.FromMilliseconds(grantedMilliseconds));
    }

    private static CancellationTokenSource Deadline(TimeSpan limit, CancellationToken token)
    {
        var deadline = CancellationTokenSource.CreateLinkedTokenSource(token);
        deadline.CancelAfter(limit);
        return deadline;
    }

    private async Task<Reply<FrameReader>> CallAsync(Operation operation, Action<FrameWriter> writeArguments, CancellationToken token)
    {
        var id = NextId(operation);
        var request = new FrameWriter().Int(id).Int((int)operation);
        writeArguments(request);

        using var deadline = Deadline(_timeout * 2 / 3, token);
        try
        {
            await _stream.WriteAsync(request.ToFrame(), deadline.Token).ConfigureAwait(false);
            return await ReceiveReplyAsync(id, deadline.Token).ConfigureAwait(false);
        }
        catch when (!token.IsCancellationRequested)
        {
            _broken = true;
            throw;
        }
    }

    private async Task<Reply<FrameReader>> ReceiveReplyAsync(int id, CancellationToken token)
    {
        while (true)
        {
            var reply = await FrameReader.ReceiveAsync(_stream, token).ConfigureAwait(false);
            var replyId = reply.Int();
            reply.Skip(sizeof(long)); // The server's last transaction.
            var status = (Status)reply.Int();
            if (replyId == RequestId.Event)
            {
                _watchFired = true;
                continue;
            }

            if (replyId != id)
            {
                throw FrameReader.Malformed("a reply to no request");
            }

            if (status is not (Status.Ok or Status.NoNode or Status.NoAuth))
            {
                throw new InvalidDataException(
                    FormattableString.Invariant(
                        $"It answered with error {(int)status}. Check the server's log, and that it accepts digest authentication."
                    )
                );
            }

            return new(status, reply);
        }
    }

    // Reading no bytes waits for some without taking any, so giving up cannot split a frame.
    private async Task WaitForBytesAsync(TimeSpan limit, CancellationToken token)
    {
        using var deadline = Deadline(limit, token);
        try
        {
            _ = await _stream.ReadAsync(Memory<byte>.Empty, deadline.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!token.IsCancellationRequested)
        {
            // Silence is normal.
        }
    }

    private int NextId(Operation operation)
    {
        _lastRequestId = (_lastRequestId % int.MaxValue) + 1;
        return operation switch
        {
            Operation.Ping => RequestId.Ping,
            Operation.Authenticate => RequestId.Authenticate,
            _ => _lastRequestId,
        };
    }
}
