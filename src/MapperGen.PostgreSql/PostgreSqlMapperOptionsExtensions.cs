using System.Data.Common;
using MapperGen.Execution;
using MapperGen.PostgreSql;
using MapperGen.Providers;

namespace MapperGen;

/// <summary>Connects a context to PostgreSQL.</summary>
public static class PostgreSqlMapperOptionsExtensions
{
    private static readonly Provider Provider = new("PostgreSql", PostgreSqlDatabase.Own, source => new PostgreSqlDatabase(
        source,
        ownsSource: false
    ));

    /// <summary>Uses a PostgreSQL database, with a connection pool that the context owns.</summary>
    public static TOptions UsePostgreSql<TOptions>(this TOptions options, string connectionString, string? name = null)
        where TOptions : DataSourceOptions => DataSourceOptions.Add(options, Provider, new Address(connectionString), name);

    /// <summary>Uses a data source that opens Npgsql connections. It stays yours to dispose.</summary>
    public static TOptions UsePostgreSql<TOptions>(this TOptions options, DbDataSource dataSource, string? name = null)
        where TOptions : DataSourceOptions => DataSourceOptions.Add(options, Provider, new Address(dataSource), name);

    /// <summary>Lets the configuration that MapperGen.Hosting reads have sources whose provider is <c>PostgreSql</c>.</summary>
    public static MapperOptions AddPostgreSql(this MapperOptions options) => options.Add(Provider);
}
