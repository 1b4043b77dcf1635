using System.Data.Common;
using MapperGen.Execution;
using MapperGen.Providers;
using MapperGen.Sqlite;

namespace MapperGen;

/// <summary>Connects a context to SQLite.</summary>
public static class SqliteMapperOptionsExtensions
{
    private static readonly Provider Provider = new(
        "Sqlite",
        (connectionString, _) => SqliteDatabase.Own(connectionString),
        SqliteDatabase.Borrow
    );

    /// <summary>Uses a SQLite database. <c>Data Source=:memory:</c> gives one that lasts as long as the context.</summary>
    public static TOptions UseSqlite<TOptions>(this TOptions options, string connectionString, string? name = null)
        where TOptions : DataSourceOptions => DataSourceOptions.Add(options, Provider, new Address(connectionString), name);

    /// <summary>Uses a data source that opens Microsoft.Data.Sqlite connections. It stays yours to dispose.</summary>
    public static TOptions UseSqlite<TOptions>(this TOptions options, DbDataSource dataSource, string? name = null)
        where TOptions : DataSourceOptions => DataSourceOptions.Add(options, Provider, new Address(dataSource), name);

    /// <summary>Lets the configuration that MapperGen.Hosting reads have sources whose provider is <c>Sqlite</c>.</summary>
    public static MapperOptions AddSqlite(this MapperOptions options) => options.Add(Provider);
}
