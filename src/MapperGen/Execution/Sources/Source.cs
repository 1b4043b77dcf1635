namespace MapperGen.Execution;

/// <summary>A named database: its primary and its replicas. It never changes; a new setting makes a new source.</summary>
internal sealed class Source(string name, Endpoint primary, Replica[] replicas)
{
    public string Name => name;

    public DateTimeOffset Created { get; } = DateTimeOffset.UtcNow;

    public Endpoint Primary => primary;

    public IReadOnlyList<Replica> Replicas => replicas;

    public Endpoint[] Endpoints => [primary, .. replicas];

    public bool IsNamed(string other) => SourceTable.Names.Equals(name, other);

    /// <summary>A healthy replica, drawn by weight; the primary if there is none.</summary>
    public Endpoint PickReader()
    {
        var (picked, total) = (primary, 0L);
        foreach (var replica in replicas)
        {
            if (!replica.IsHealthy)
            {
                replica.TestIfDue();
            }
            else if (Random.Shared.NextInt64(total += replica.Weight) < replica.Weight)
            {
                picked = replica;
            }
        }

        return picked;
    }

    /// <summary>Where a read that failed on <paramref name="replica"/> can go instead. Null if it would fail there too.</summary>
    public Endpoint? Alternative(Replica replica, Exception failure)
    {
        if (failure is ConnectionFailedException)
        {
            replica.TakeOut(failure);
            return PickReader();
        }

        // A standby cancels a query that holds up its replay.
        return failure is SerializationFailureException or DeadlockException ? primary : null;
    }

    public void Retire() => Array.ForEach(Endpoints, endpoint => endpoint.Retire());
}
