using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Configuration;

namespace MapperGen.ZooKeeper.Tests;

/// <summary>A real ZooKeeper of a test's own, and the writes that the product cannot make.</summary>
internal sealed class ZooKeeperServer : IAsyncDisposable
{
    private readonly ServerProcess _process;

    private ZooKeeperServer(string[] javaOptions) => _process = new("zookeeper", GreetAsync, javaOptions);

    public int Port => _process.Port;

    public string Address => $"127.0.0.1:{Port}";

    /// <summary>Skips the test on a machine without ZooKeeper.</summary>
    public static async Task<ZooKeeperServer> StartAsync(params string[] javaOptions)
    {
        Prerequisite.Variable("MAPPERGEN_ZOOKEEPER");
        var server = new ZooKeeperServer(javaOptions);
        try
        {
            await server._process.StartAsync();
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    public Task KillAsync() => _process.KillAsync();

    public async Task RestartAsync(bool wipe = false)
    {
        await _process.KillAsync();
        _process.Variables["WIPE"] = wipe ? "1" : "";
        await _process.StartAsync();
    }

    /// <summary>Creates the node and its parents, or changes it. A new node with a <paramref name="reader"/>, as <c>user:password</c>, is hidden from all others.</summary>
    public Task SetAsync(string path, string text, string? reader = null) => WriteAsync(writer => writer.SetAsync(path, text, reader));

    /// <summary>Deletes the node with its children in one transaction, so that no watcher sees a state in between.</summary>
    public Task DeleteAsync(string path) => WriteAsync(writer => writer.DeleteAsync(path));

    /// <summary>Lets only <c>user:password</c> read the node, or anyone for null.</summary>
    public Task RestrictAsync(string path, string? reader) => WriteAsync(writer => writer.RestrictAsync(path, reader));

    /// <summary>Ends the session of the configuration's ZooKeeper provider on the server, and returns its id.</summary>
    public async Task<long> ExpireSessionAsync(IConfigurationRoot configuration)
    {
        var ticket = TicketOf(configuration);
        using var writer = await NodeWriter.ConnectAsync(Port, ticket);
        await writer.CloseAsync();
        return ticket.Id;
    }

    public static long SessionOf(IConfigurationRoot configuration) => TicketOf(configuration).Id;

    public async Task<bool> HasSessionAsync(long id)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, Port);
        await client.GetStream().WriteAsync("dump"u8.ToArray());
        using var reader = new StreamReader(client.GetStream());
        var dump = await reader.ReadToEndAsync();

        // The live sessions come first. A later part lists connections, which can outlast their sessions.
        return dump[..dump.IndexOf("ephemeral nodes dump", StringComparison.Ordinal)].Contains($"0x{id:x}");
    }

    public ValueTask DisposeAsync() => _process.DisposeAsync();

    private static SessionTicket TicketOf(IConfigurationRoot configuration) =>
        configuration.Providers.OfType<ZooKeeperProvider>().Single().Ticket!;

    private static async Task GreetAsync(int port)
    {
        using var writer = await NodeWriter.ConnectAsync(port);
        await writer.CloseAsync();
    }

    private async Task WriteAsync(Func<NodeWriter, Task> write)
    {
        using var writer = await NodeWriter.ConnectAsync(Port);
        await write(writer);
        await writer.CloseAsync();
    }
}
