namespace MapperGen.Execution;

/// <summary>A named database: its primary and its replicas. It never changes; a new setting makes a new source.</summary>
internal sealed class Source(string name, Endpoint primary, Replica[] replicas)
{
    public string Name => name;

    public DateTimeOffset Created { get; } = DateTimeOffset.UtcNow;

    public Endpoint Primary => primary;

    public Endpoint[] Endpoints => [primary, .. replicas];

    public bool IsNamed(string other) => SourceTable.Names.Equals(name, other);

    /// <summary>A healthy replica, drawn by weight; the primary if there is none.</summary>
    public Endpoint PickReader()
    {
        var picked = primary;
        var totalWeight = 0L;
        foreach (var replica in replicas)
        {
            if (!replica.IsHealthy)
            {
                replica.TestIfDue();
                continue;
            }

            // Reservoir sampling: each replica takes the place with its share of the weight so far, which needs no list of the healthy.
            totalWeight += replica.Weight;
            if (Random.Shared.NextInt64(totalWeight) < replica.Weight)
            {
                picked = replica;
            }
        }

        return picked;
    }

    public void Retire() => Array.ForEach(Endpoints, endpoint => endpoint.Retire());
}
