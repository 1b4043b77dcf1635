using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace MapperGen.ZooKeeper.Tests;

/// <summary>A short session that writes nodes. Every node lets anyone do anything but read, so it needs no credentials.</summary>
internal sealed class NodeWriter : IDisposable
{
    private const int Create = 1;
    private const int Delete = 2;
    private const int SetData = 5;
    private const int SetAcl = 7;
    private const int Multi = 14;
    private const int NodeExists = -110;
    private const int AnyVersion = -1;
    private const int Persistent = 0;
    private const int ReadPermission = 1;
    private const int AllPermissions = 31;

    private readonly TcpClient _client = new() { NoDelay = true };

    public static async Task<NodeWriter> ConnectAsync(int port, SessionTicket? takeOver = null)
    {
        var writer = new NodeWriter();
        try
        {
            await writer._client.ConnectAsync(IPAddress.Loopback, port);
            var hello = new FrameWriter()
                .Int(0)
                .Long(0)
                .Int(30_000)
                .Long(takeOver?.Id ?? 0)
                .Bytes(takeOver?.Password ?? new byte[16])
                .Bool(false);

            // A server that is still starting may accept a connection and never answer.
            var reply = await writer.ExchangeAsync(hello, TimeSpan.FromSeconds(5));
            reply.Skip(sizeof(int));
            Assert.True(reply.Int() > 0, "The server granted no session.");
            return writer;
        }
        catch
        {
            writer.Dispose();
            throw;
        }
    }

    public async Task SetAsync(string path, string text, string? reader)
    {
        for (var slash = path.IndexOf('/', 1); slash > 0; slash = path.IndexOf('/', slash + 1))
        {
            await CreateAsync(path[..slash], "", reader: null);
        }

        if (!await CreateAsync(path, text, reader))
        {
            Assert.Equal(0, (await CallAsync(SetData, request => request.Text(path).Text(text).Int(AnyVersion))).Error);
        }
    }

    public async Task DeleteAsync(string path)
    {
        var (error, listing) = await CallAsync((int)Operation.GetChildren, request => request.Text(path).Bool(false));
        List<string> paths = error == 0 ? [.. listing.Texts().Select(child => $"{path}/{child}"), path] : [path];
        var (_, results) = await CallAsync(Multi, request =>
        {
            paths.ForEach(each => request.Int(Delete).Bool(false).Int(-1).Text(each).Int(AnyVersion));
            request.Int(-1).Bool(true).Int(-1);
        });

        // A transaction that fails gives every result another type.
        Assert.Equal(Delete, results.Int());
    }

    public async Task RestrictAsync(string path, string? reader) =>
        Assert.Equal(0, (await CallAsync(SetAcl, request => WriteAcl(request.Text(path), reader).Int(AnyVersion))).Error);

    public Task CloseAsync() => CallAsync((int)Operation.Close, _ => { });

    public void Dispose() => _client.Dispose();

    [SuppressMessage("Security", "CA5350", Justification = "ZooKeeper's digest scheme is SHA-1.")]
    private static FrameWriter WriteAcl(FrameWriter request, string? reader)
    {
        if (reader is null)
        {
            return request.Int(1).Int(AllPermissions).Text("world").Text("anyone");
        }

        var id = $"{reader.Split(':')[0]}:{Convert.ToBase64String(SHA1.HashData(Encoding.UTF8.GetBytes(reader)))}";
        return request.Int(2).Int(AllPermissions - ReadPermission).Text("world").Text("anyone").Int(ReadPermission).Text("digest").Text(id);
    }

    private async Task<bool> CreateAsync(string path, string text, string? reader)
    {
        var (error, _) = await CallAsync(Create, request => WriteAcl(request.Text(path).Text(text), reader).Int(Persistent));
        Assert.Contains(error, new[] { 0, NodeExists });
        return error == 0;
    }

    private async Task<(int Error, FrameReader Body)> CallAsync(int operation, Action<FrameWriter> writeArguments)
    {
        var request = new FrameWriter().Int(1).Int(operation);
        writeArguments(request);
        var reply = await ExchangeAsync(request, TimeSpan.FromMinutes(1));
        reply.Skip(sizeof(int) + sizeof(long));
        return (reply.Int(), reply);
    }

    private async Task<FrameReader> ExchangeAsync(FrameWriter request, TimeSpan limit)
    {
        using var deadline = new CancellationTokenSource(limit);
        await _client.GetStream().WriteAsync(request.ToFrame(), deadline.Token);
        return await FrameReader.ReceiveAsync(_client.GetStream(), deadline.Token);
    }
}
