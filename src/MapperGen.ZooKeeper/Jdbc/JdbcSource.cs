namespace MapperGen.ZooKeeper;

/// <summary>A data source as a Java service configures it.</summary>
internal sealed class JdbcSource
{
    public required string Url { get; init; }

    public required string? DriverClassName { get; init; }

    public required string? Username { get; init; }

    public required string? Password { get; init; }

    public required int? MaximumPoolSize { get; init; }

    /// <summary>Driver parameters given outside the URL. A later one overrides an earlier one.</summary>
    public required IReadOnlyList<Property> Parameters { get; init; }
}
