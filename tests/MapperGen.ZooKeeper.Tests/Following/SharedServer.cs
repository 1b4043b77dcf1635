namespace MapperGen.ZooKeeper.Tests;

/// <summary>One server for a class whose tests leave it running. It starts on first use, so that each test can skip.</summary>
public sealed class SharedServer : IAsyncDisposable
{
    private ZooKeeperServer? _server;

    /// <summary>The server, and a root that is new and does not exist yet.</summary>
    internal async Task<(ZooKeeperServer Server, string Root)> NewRootAsync() =>
        (_server ??= await ZooKeeperServer.StartAsync("-Djute.maxbuffer=8000000"), $"/{Guid.NewGuid():N}");

    public ValueTask DisposeAsync() => _server?.DisposeAsync() ?? ValueTask.CompletedTask;
}
