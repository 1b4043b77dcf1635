namespace MapperGen.ZooKeeper;

/// <summary>The names are the values of the Provider key.</summary>
internal enum Provider
{
    PostgreSql,
    MySql,
    SqlServer,
    Sqlite,
}

/// <summary>What one node says.</summary>
internal sealed record SourceSettings(Provider? Provider, string ConnectionString, IReadOnlyList<ReplicaSettings> Replicas);

internal sealed record ReplicaSettings(string ConnectionString, int? Weight = null);
