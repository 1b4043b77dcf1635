using System.Data.Common;
using MapperGen.PostgreSql;

namespace MapperGen;

/// <summary>Connects a context to PostgreSQL.</summary>
public static class PostgreSqlMapperOptionsExtensions
{
    /// <summary>Uses a PostgreSQL database, with a connection pool that the context owns.</summary>
    public static MapperOptions UsePostgreSql(this MapperOptions options, string connectionString)
    {
        ArgumentNullException.ThrowIfNull(connectionString);
        return options.Use(() => PostgreSqlDatabase.Own(connectionString));
    }

    /// <summary>Uses a data source that opens Npgsql connections. It stays yours to dispose.</summary>
    public static MapperOptions UsePostgreSql(this MapperOptions options, DbDataSource dataSource)
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        return options.Use(() => new PostgreSqlDatabase(dataSource, ownsSource: false));
    }
}
