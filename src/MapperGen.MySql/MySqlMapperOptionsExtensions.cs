using System.Data.Common;
using MapperGen.MySql;

namespace MapperGen;

/// <summary>Connects a context to MySQL or MariaDB.</summary>
public static class MySqlMapperOptionsExtensions
{
    /// <summary>Uses a MySQL or MariaDB database, with a connection pool that the context owns.</summary>
    public static MapperOptions UseMySql(this MapperOptions options, string connectionString)
    {
        ArgumentNullException.ThrowIfNull(connectionString);
        return options.Use(() => MySqlDatabase.Own(connectionString));
    }

    /// <summary>Uses a data source that opens MySqlConnector connections. It stays yours to dispose.</summary>
    public static MapperOptions UseMySql(this MapperOptions options, DbDataSource dataSource)
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        return options.Use(() => new MySqlDatabase(dataSource, ownsSource: false));
    }
}
