using System.Collections.Concurrent;
using System.Data.Common;
using System.Globalization;
using System.Text;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using MySqlConnector;
using Npgsql;

namespace MapperGen.Tests;

/// <summary>An empty database of a test's own, a context on it, and what that context has logged.</summary>
internal sealed class TestDatabase : IAsyncDisposable
{
    // MySqlConnector 2 has no such method, so there the tests' own connections are not pooled.
    private static readonly System.Reflection.MethodInfo? ClearMySqlPool = typeof(MySqlDataSource).GetMethod("Clear", []);

    private readonly string _name = $"mappergen_{Guid.NewGuid():N}";
    private readonly string _server;
    private readonly ConcurrentQueue<string> _log = [];

    private TestDatabase(Target target, Action<MapperOptions>? configure, string? server)
    {
        Target = target;
        _server = server
            ?? target switch
            {
                Target.Sqlite => Path.Combine(Path.GetTempPath(), _name),
                Target.MariaDb => Prerequisite.Variable("MAPPERGEN_MYSQL"),
                Target.SqlServer => Prerequisite.Variable("MAPPERGEN_SQLSERVER"),
                _ => Prerequisite.Variable("MAPPERGEN_POSTGRES"),
            };
        ConnectionString = target switch
        {
            Target.Sqlite => $"Data Source={Path.Combine(_server, "test.db")};Pooling=false",
            Target.MariaDb or Target.SqlServer => $"{_server};Database={_name}",
            _ => $"{_server};Search Path={_name};Application Name={_name}",
        };
        Driver = SourceFor(ConnectionString);
        Context = NewContext(options => configure?.Invoke(options));
    }

    public Target Target { get; }

    public string ConnectionString { get; }

    /// <summary>The way to the same database past MapperGen.</summary>
    public DbDataSource Driver { get; }

    public MapperContext Context { get; }

    /// <summary>The statements since the set-up, or since <see cref="ClearLog"/>.</summary>
    public IReadOnlyList<string> Log => [.. _log];

    public bool IsPostgres => Target is Target.PostgreSql or Target.Standard;

    /// <summary>Creates the database, and runs <paramref name="schema"/>, which is written as <see cref="Ddl"/> describes.</summary>
    public static async Task<TestDatabase> CreateAsync(
        Target target,
        string schema = "",
        Action<MapperOptions>? configure = null,
        string? server = null
    )
    {
        var database = new TestDatabase(target, configure, server);
        await database.AdministerAsync(create: true);
        if (schema.Length > 0)
        {
            await database.RunAsync(schema);
        }

        return database;
    }

    public MapperContext NewContext(Action<MapperOptions> configure, string settings = "") =>
        MapperContext.Create(options =>
        {
            Connect(options, connectionString: ConnectionString + SuiteSettings.For(Target) + settings);
            configure(options.LogTo(_log.Enqueue));
        });

    /// <summary>A context on a data source of the user's, which gets no warm connection, no prepared statement and no bulk path.</summary>
    public MapperContext NewPlainContext() =>
        MapperContext.Create(options =>
            _ = Target switch
            {
                Target.Sqlite => options.UseSqlite(Driver),
                Target.PostgreSql => options.UsePostgreSql(Driver),
                Target.MariaDb => options.UseMySql(Driver),
                _ => throw new NotSupportedException($"{Target} has no fast paths."),
            }
        );

    public void Connect(DataSourceOptions options, string? name = null, string? connectionString = null) =>
        _ = Target switch
        {
            Target.Sqlite => options.UseSqlite(connectionString ?? ConnectionString, name),
            Target.PostgreSql => options.UsePostgreSql(connectionString ?? ConnectionString, name),
            Target.MariaDb => options.UseMySql(connectionString ?? ConnectionString, name),
            Target.SqlServer => options.UseSqlServer(connectionString ?? ConnectionString, name),
            _ => options.UseDatabase(Driver, new StandardDialect("$", upperCaseNames: false, keys: GeneratedKeys.Returning), name),
        };

    /// <summary>The open connections to this database. It first closes those that <see cref="Driver"/> has pooled.</summary>
    public async Task<int> CountConnectionsAsync()
    {
        ClearPool();
        await using var server = SourceFor(_server);
        await using var command = server.CreateCommand(
            IsPostgres
                ? $"select count(*) from pg_stat_activity where application_name = '{_name}'"
                : $"select count(*) from information_schema.processlist where db = '{_name}'"
        );
        return Convert.ToInt32(await command.ExecuteScalarAsync(), CultureInfo.InvariantCulture);
    }

    public void ClearPool()
    {
        (Driver as NpgsqlDataSource)?.Clear();
        if (Driver is MySqlDataSource)
        {
            ClearMySqlPool?.Invoke(Driver, []);
        }
    }

    public void ClearLog() => _log.Clear();

    /// <summary>Runs SQL through the driver.</summary>
    public Task RunAsync(string sql) => RunAsync(Driver, Ddl.For(Target, sql));

    /// <summary>Reads through the driver: each row as its values in text, joined by <c>|</c>.</summary>
    public async Task<List<string>> RowsAsync(string sql)
    {
        await using var command = Driver.CreateCommand(Ddl.For(Target, sql));
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<string>();
        while (await reader.ReadAsync())
        {
            rows.Add(Join(Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)));
        }

        return rows;
    }

    public static string Join(IEnumerable<object?> values) =>
        string.Join(
            '|',
            values.Select(value =>
                Convert.ToString(
                    value switch
                    {
                        bool flag => flag ? 1 : 0,
                        byte[] bytes => Encoding.Latin1.GetString(bytes),
                        _ => value,
                    },
                    CultureInfo.InvariantCulture
                )
            )
        );

    public static async Task RunAsync(DbDataSource source, string sql)
    {
        await using var command = source.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Context.DisposeAsync();
        await Driver.DisposeAsync();
        await AdministerAsync(create: false);
    }

    private static MySqlDataSource MySqlSourceFor(string connectionString)
    {
        var builder = new MySqlDataSourceBuilder(ClearMySqlPool is null ? $"{connectionString};Pooling=false" : connectionString);

        // As the manual asks of a data source of the user's.
        builder.ConnectionStringBuilder.TreatTinyAsBoolean = false;

        // The server may be set not to commit by itself.
        return builder.UseConnectionOpenedCallback(SwitchAutocommitOnAsync).Build();
    }

    private static async ValueTask SwitchAutocommitOnAsync(MySqlConnectionOpenedContext opened, CancellationToken cancellationToken)
    {
        await using var command = new MySqlCommand("set autocommit = 1", opened.Connection);
        await command.ExecuteNonQueryAsync(cancellationToken);
    }

    private DbDataSource SourceFor(string connectionString) =>
        Target switch
        {
            Target.Sqlite => SqliteFactory.Instance.CreateDataSource(connectionString),
            Target.MariaDb => MySqlSourceFor(connectionString),
            Target.SqlServer => SqlClientFactory.Instance.CreateDataSource(connectionString),
            _ => NpgsqlDataSource.Create(connectionString),
        };

    private async Task AdministerAsync(bool create)
    {
        if (Target == Target.Sqlite)
        {
            Directory.CreateDirectory(_server);
            if (create)
            {
                await RunAsync("pragma journal_mode = wal");
            }
            else
            {
                Directory.Delete(_server, recursive: true);
            }

            return;
        }

        await using var server = SourceFor(_server);
        await RunAsync(
            server,
            (Target, create) switch
            {
                (Target.MariaDb, true) => $"create database {_name} character set utf8mb4 collate utf8mb4_bin",
                (Target.MariaDb, false) => $"drop database {_name}",
                (Target.SqlServer, true) => $"create database {_name} collate Latin1_General_100_BIN2",
                (Target.SqlServer, false) => $"alter database {_name} set single_user with rollback immediate; drop database {_name}",
                (_, true) => $"create schema {_name}",
                _ => $"drop schema {_name} cascade",
            }
        );
    }
}
