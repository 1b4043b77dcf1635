namespace MapperGen.ZooKeeper;

/// <summary>Turns each snapshot into configuration keys, and remembers the last good settings of every source.</summary>
internal sealed class SourceTable
{
    private Dictionary<string, Entry> _entries = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, string?> Apply(Snapshot snapshot)
    {
        var entries = new Dictionary<string, Entry>(StringComparer.OrdinalIgnoreCase);
        if (snapshot.Problem is not null)
        {
            // A root that cannot be listed says nothing about its children, so none of them counts as deleted.
            foreach (var (name, entry) in _entries)
            {
                entries[name] = entry with { Error = $"The ZooKeeper node '{name}' is out of reach. {snapshot.Problem}" };
            }
        }

        // A colon would split the key, and put this node's error inside another source.
        foreach (var namesakes in snapshot.Nodes.GroupBy(node => node.Name.Replace(":", "%3A"), StringComparer.OrdinalIgnoreCase))
        {
            entries[namesakes.Key] = Read([.. namesakes], _entries.GetValueOrDefault(namesakes.Key)?.Settings);
        }

        _entries = entries;
        var keys = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, entry) in entries)
        {
            AddKeys(keys, $"MapperGen:Sources:{name}", entry);
        }

        return keys;
    }

    private static Entry Read(List<Node> namesakes, SourceSettings? lastGood)
    {
        var node = namesakes[0];
        if (namesakes.Count > 1)
        {
            return Failed($"Configuration ignores letter case, and cannot tell it from {namesakes[1].Path}. Delete or rename one of them.");
        }

        if (node.Name.Contains(':'))
        {
            return Failed("Its name has a colon, which separates configuration keys. Rename it.");
        }

        try
        {
            return node.Problem is null ? new(NodeReader.Read(node.Data), Error: null) : Failed(node.Problem);
        }
        catch (NodeException error)
        {
            return Failed(error.Message);
        }

        Entry Failed(string cause) => new(lastGood, $"The ZooKeeper node {node.Path} cannot be used. {cause}");
    }

    private static void AddKeys(Dictionary<string, string?> keys, string section, Entry entry)
    {
        Add("Error", entry.Error);
        Add("Provider", entry.Settings?.Provider?.ToString());
        Add("ConnectionString", entry.Settings?.ConnectionString);
        foreach (var (index, replica) in (entry.Settings?.Replicas ?? []).Index())
        {
            Add($"Replicas:{index}:ConnectionString", replica.ConnectionString);
            Add($"Replicas:{index}:Weight", replica.Weight is { } weight ? $"{weight}" : null);
        }

        void Add(string key, string? value)
        {
            if (value is not null)
            {
                keys[$"{section}:{key}"] = value;
            }
        }
    }

    private sealed record Entry(SourceSettings? Settings, string? Error);
}
