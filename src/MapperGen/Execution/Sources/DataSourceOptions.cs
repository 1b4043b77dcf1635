using System.Data.Common;
using MapperGen.Execution;
using MapperGen.Providers;

namespace MapperGen;

/// <summary>A list of data sources. A provider package adds its own <c>Use...</c> method.</summary>
public class DataSourceOptions
{
    internal DataSourceOptions() { }

    internal List<SourceDefinition> Definitions { get; } = [];

    internal static TOptions Add<TOptions>(TOptions options, Provider provider, Address address, string? name)
        where TOptions : DataSourceOptions
    {
        if (name is not null && string.IsNullOrWhiteSpace(name))
        {
            throw new ArgumentException("A data source's name cannot be blank. Leave it out for the default source.", nameof(name));
        }

        options.Definitions.Add(new SourceDefinition(name, provider, address));
        return options;
    }
}

/// <summary>Adds data sources of any kind, and replicas.</summary>
public static class DataSourceOptionsExtensions
{
    /// <summary>Uses a database that has no provider package, through any ADO.NET driver. The data source stays yours to dispose.</summary>
    public static TOptions UseDatabase<TOptions>(this TOptions options, DbDataSource dataSource, SqlDialect dialect, string? name = null)
        where TOptions : DataSourceOptions
    {
        ArgumentNullException.ThrowIfNull(dialect);
        return DataSourceOptions.Add(options, new Provider(dialect.Name, Own: null, NewDatabase), new Address(dataSource), name);

        Database NewDatabase(DbDataSource source) =>
            (dialect as StandardDialect)?.NewDatabase(source) ?? new AdoDatabase(dialect, source, ownsSource: false);
    }

    /// <summary>Gives the source that was added last a replica. Its share of the reads is its part of all its fellows' weights.</summary>
    public static TOptions WithReplica<TOptions>(this TOptions options, string connectionString, int weight = 1)
        where TOptions : DataSourceOptions => AddReplica(options, new Address(connectionString), weight);

    /// <inheritdoc cref="WithReplica{TOptions}(TOptions, string, int)"/>
    public static TOptions WithReplica<TOptions>(this TOptions options, DbDataSource dataSource, int weight = 1)
        where TOptions : DataSourceOptions => AddReplica(options, new Address(dataSource), weight);

    private static TOptions AddReplica<TOptions>(TOptions options, Address address, int weight)
        where TOptions : DataSourceOptions
    {
        var source = options.Definitions.LastOrDefault()
            ?? throw new InvalidOperationException(
                "A replica belongs to the source before it, and there is none. Call UsePostgreSql or its kin first."
            );
        if (weight < 1)
        {
            throw new ArgumentOutOfRangeException(nameof(weight), weight, "A replica's weight must be at least 1.");
        }

        source.Replicas.Add((address, weight));
        return options;
    }
}
