using System.Data.Common;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Databases;

/// <summary>The database that the options name. It alone holds the password, and keeps it out of what it gives back.</summary>
internal sealed partial class Database
{
    private readonly DbConnectionStringBuilder _settings;

    public Database(Options options, string? projectFolder = null)
        : this(options.Required(Flags.Provider), ConnectionSetting.Find(options, projectFolder)) { }

    public Database(string name, ConnectionSetting connection)
    {
        Provider = name switch
        {
            "sqlite" => new SqliteProvider(),
            "mysql" => new MySqlProvider(),
            "postgresql" => new PostgreSqlProvider(),
            _ => new SqlServerProvider(),
        };

        try
        {
            // Some builders list every key that they know; the plain one lists those that are set.
            _settings = new() { ConnectionString = Provider.ReadSettings(connection.Text, connection.Folder).ConnectionString };
        }
        catch (Exception error)
            when (error is ArgumentException or FormatException or OverflowException or KeyNotFoundException or NotSupportedException)
        {
            // The driver's message quotes the part that it stumbled on, which may be half of a password.
            throw new ToolException(
                $"The connection string is not one for {name}. Write Key=value pairs between semicolons, not a URL; check each key's spelling; and put a value that has a semicolon in double quotes."
            );
        }
    }

    public Provider Provider { get; }

    public bool SetsUtcSessions => Provider.SetsUtcSessions(_settings.ConnectionString);

    public bool HasSecrets => SecretKeys.Any();

    public string ConnectionStringWithoutSecrets
    {
        get
        {
            var settings = new DbConnectionStringBuilder { ConnectionString = _settings.ConnectionString };
            foreach (var key in SecretKeys)
            {
                settings.Remove(key);
            }
            return Provider.ReadSettings(settings.ConnectionString, Environment.CurrentDirectory).ConnectionString;
        }
    }

    private IEnumerable<string> SecretKeys => _settings.Keys.Cast<string>().Where(key => SecretKey().IsMatch(key));

    public Catalog ReadCatalog() => Use(connection => CatalogReader.Read(Provider, connection));

    public T Use<T>(Func<DbConnection, T> work)
    {
        try
        {
            using var connection = Open();
            return work(connection);
        }
        catch (DbException error)
        {
            throw Failure("The database cannot be read", error);
        }
    }

    private DbConnection Open()
    {
        try
        {
            var connection = Provider.Connect(_settings.ConnectionString);
            connection.Open();
            return connection;
        }
        catch (Exception error)
            when (error
                    is DbException
                        or SocketException
                        or IOException
                        or ArgumentException
                        or InvalidOperationException
                        or NotSupportedException
                        or TimeoutException
            )
        {
            throw Failure("The database cannot be opened; check the connection string", error);
        }
    }

    private ToolException Failure(string what, Exception error)
    {
        var message = error.Message;
        foreach (var secret in SecretKeys.Select(key => (string)_settings[key]).Where(secret => secret.Length > 0))
        {
            message = message.Replace(secret, "***");
        }

        return new ToolException($"{what}. {message}", ExitCode.Database);
    }

    [GeneratedRegex("password|pwd|psw|secret|token", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SecretKey();
}
