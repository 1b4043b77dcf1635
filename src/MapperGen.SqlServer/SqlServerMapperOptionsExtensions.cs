using System.Data.Common;
using MapperGen.SqlServer;

namespace MapperGen;

/// <summary>Connects a context to SQL Server.</summary>
public static class SqlServerMapperOptionsExtensions
{
    /// <summary>Uses a SQL Server database, with a connection pool that the context owns.</summary>
    public static MapperOptions UseSqlServer(this MapperOptions options, string connectionString)
    {
        ArgumentNullException.ThrowIfNull(connectionString);
        return options.Use(() => SqlServerDatabase.Own(connectionString));
    }

    /// <summary>Uses a data source that opens Microsoft.Data.SqlClient connections. It stays yours to dispose.</summary>
    public static MapperOptions UseSqlServer(this MapperOptions options, DbDataSource dataSource)
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        return options.Use(() => new SqlServerDatabase(dataSource, ownsSource: false));
    }
}
