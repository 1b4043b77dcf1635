using System.Data.Common;
using MapperGen.Sqlite;

namespace MapperGen;

/// <summary>Connects a context to SQLite.</summary>
public static class SqliteMapperOptionsExtensions
{
    /// <summary>Uses a SQLite database. <c>Data Source=:memory:</c> gives one that lasts as long as the context.</summary>
    public static MapperOptions UseSqlite(this MapperOptions options, string connectionString)
    {
        ArgumentNullException.ThrowIfNull(connectionString);
        return options.Use(() => SqliteDatabase.Own(connectionString));
    }

    /// <summary>Uses a data source that opens Microsoft.Data.Sqlite connections. It stays yours to dispose.</summary>
    public static MapperOptions UseSqlite(this MapperOptions options, DbDataSource dataSource)
    {
        ArgumentNullException.ThrowIfNull(dataSource);
        return options.Use(() => SqliteDatabase.Borrow(dataSource));
    }
}
