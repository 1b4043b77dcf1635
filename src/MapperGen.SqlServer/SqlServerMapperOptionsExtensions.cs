using System.Data.Common;
using MapperGen.Execution;
using MapperGen.Providers;
using MapperGen.SqlServer;

namespace MapperGen;

/// <summary>Connects a context to SQL Server.</summary>
public static class SqlServerMapperOptionsExtensions
{
    private static readonly Provider Provider = new("SqlServer", SqlServerDatabase.Own, source => new SqlServerDatabase(
        source,
        ownsSource: false
    ));

    /// <summary>Uses a SQL Server database, with a connection pool that the context owns.</summary>
    public static TOptions UseSqlServer<TOptions>(this TOptions options, string connectionString, string? name = null)
        where TOptions : DataSourceOptions => DataSourceOptions.Add(options, Provider, new Address(connectionString), name);

    /// <summary>Uses a data source that opens Microsoft.Data.SqlClient connections. It stays yours to dispose.</summary>
    public static TOptions UseSqlServer<TOptions>(this TOptions options, DbDataSource dataSource, string? name = null)
        where TOptions : DataSourceOptions => DataSourceOptions.Add(options, Provider, new Address(dataSource), name);

    /// <summary>Lets the configuration that MapperGen.Hosting reads have sources whose provider is <c>SqlServer</c>.</summary>
    public static MapperOptions AddSqlServer(this MapperOptions options) => options.Add(Provider);
}
