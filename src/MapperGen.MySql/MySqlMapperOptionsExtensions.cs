using System.Data.Common;
using MapperGen.Execution;
using MapperGen.MySql;
using MapperGen.Providers;

namespace MapperGen;

/// <summary>Connects a context to MySQL or MariaDB.</summary>
public static class MySqlMapperOptionsExtensions
{
    private static readonly Provider Provider = new("MySql", MySqlDatabase.Own, source => new MySqlDatabase(source, ownsSource: false));

    /// <summary>Uses a MySQL or MariaDB database, with a connection pool that the context owns.</summary>
    public static TOptions UseMySql<TOptions>(this TOptions options, string connectionString, string? name = null)
        where TOptions : DataSourceOptions => DataSourceOptions.Add(options, Provider, new Address(connectionString), name);

    /// <summary>Uses a data source that opens MySqlConnector connections. It stays yours to dispose.</summary>
    public static TOptions UseMySql<TOptions>(this TOptions options, DbDataSource dataSource, string? name = null)
        where TOptions : DataSourceOptions => DataSourceOptions.Add(options, Provider, new Address(dataSource), name);

    /// <summary>Lets the configuration that MapperGen.Hosting reads have sources whose provider is <c>MySql</c>.</summary>
    public static MapperOptions AddMySql(this MapperOptions options) => options.Add(Provider);
}
