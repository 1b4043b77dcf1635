namespace MapperGen.ZooKeeper;

/// <summary>The root's children, or else why they could not be listed.</summary>
internal sealed record Snapshot(IReadOnlyList<Node> Nodes, string? Problem = null);

/// <summary>A child's data, or else why it could not be read.</summary>
internal sealed record Node(string Name, string Path, byte[] Data, string? Problem = null);

/// <summary>Reads the root and all its children, and leaves a watch on each.</summary>
internal sealed class RootReader(ZooKeeperSource source, Session session)
{
    // ZooKeeper's own limit, unless a server was told otherwise.
    private const int MaxNodeBytes = 1024 * 1024;

    private string Refusal =>
        source.User == ""
            ? "ZooKeeper refuses an anonymous session. Set ZooKeeperOptions.User and Password, or let anyone read the node."
            : "ZooKeeper refuses these credentials. Check ZooKeeperOptions.User and Password, and that the node's ACL lets that user read.";

    public async Task<Snapshot> ReadAsync(CancellationToken token)
    {
        // Listing a missing node leaves no watch, but this does.
        await session.WatchDataLengthAsync(source.Root, token).ConfigureAwait(false);
        var (status, names) = await session.WatchChildrenAsync(source.Root, token).ConfigureAwait(false);
        if (status != Status.Ok)
        {
            var cause = status == Status.NoAuth ? Refusal : "It does not exist. Create it, or correct the root path or the chroot.";
            return new([], $"The ZooKeeper root {source.Root} cannot be read. {cause}");
        }

        var nodes = new List<Node>();
        foreach (var name in names.Order(StringComparer.Ordinal))
        {
            if (await ReadChildAsync(name, token).ConfigureAwait(false) is { } node)
            {
                nodes.Add(node);
            }
        }

        return new(nodes);
    }

    /// <summary>Null for a child that is gone by now, and for the server's own bookkeeping.</summary>
    private async Task<Node?> ReadChildAsync(string name, CancellationToken token)
    {
        var path = $"{source.Root.TrimEnd('/')}/{name}";
        if (path == "/zookeeper")
        {
            return null;
        }

        // The length comes first, since an oversized reply would end the connection and so hold up every other node.
        var length = await session.WatchDataLengthAsync(path, token).ConfigureAwait(false);
        if (length.Value > MaxNodeBytes)
        {
            return new(name, path, [], "It holds more than 1 MiB. Keep only the source's settings in it.");
        }

        var (status, data) = await session.GetDataAsync(path, token).ConfigureAwait(false);
        return status switch
        {
            Status.NoNode => null,
            Status.NoAuth => new(name, path, [], Refusal),
            _ => new(name, path, data),
        };
    }
}
