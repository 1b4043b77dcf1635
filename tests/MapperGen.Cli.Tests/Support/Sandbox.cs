using System.Data.Common;
using System.Globalization;
using MapperGen.Cli.Commands;
using MapperGen.Cli.Databases;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;
using Microsoft.Data.Sqlite;
using MySqlConnector;
using Npgsql;

namespace MapperGen.Cli.Tests;

/// <summary>What a run of the tool printed, and how it ended.</summary>
internal sealed record Outcome(ExitCode Code, string Results, string Errors)
{
    public string Text => Results + Errors;

    public string[] Lines => Results.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public static Outcome Of(Func<Output, ExitCode> run)
    {
        using StringWriter results = new(),
            errors = new();
        return new(run(new Output(results, errors)), results.ToString(), errors.ToString());
    }

    public Outcome Expect(ExitCode code, params string[] phrases)
    {
        Assert.True(
            Code == code && phrases.All(Text.Contains),
            $"Expected {code} with [{string.Join(", ", phrases)}], and got {Code}:\n{Text}"
        );
        return this;
    }
}

/// <summary>A database and a working folder of a test's own, and the tool to run on them.</summary>
internal sealed class Sandbox : IDisposable
{
    private readonly string _name = $"mappergen_{Guid.NewGuid():N}";
    private readonly string? _server;

    public Sandbox(string provider, string schema)
    {
        Provider = provider;
        _server = provider == "sqlite" ? null : Prerequisite.Variable(provider == "mysql" ? "MAPPERGEN_MYSQL" : "MAPPERGEN_POSTGRES");
        Folder = Directory.CreateTempSubdirectory("mappergen").FullName;
        ConnectionString = _server is null ? $"Data Source={PathOf("test.db")};Pooling=false" : $"{_server};Database={_name};Pooling=false";
        Variables = new() { ["MAPPERGEN_CONNECTION"] = ConnectionString };
        Administer($"create database {_name}{(provider == "mysql" ? " character set utf8mb4" : "")}");
        Execute(schema);
    }

    public static TheoryData<string> Providers => ["sqlite", "postgresql", "mysql"];

    public string Provider { get; }

    public string Folder { get; }

    public string ConnectionString { get; }

    public Dictionary<string, string> Variables { get; }

    public ToolEnvironment ToolEnvironment => new(Folder, Variables.GetValueOrDefault);

    public Outcome Run(params string[] arguments) => Outcome.Of(output => Tool.Run(arguments, ToolEnvironment, output));

    public Outcome Scaffold(params string[] options) =>
        Run(["scaffold", "--provider", Provider, "--namespace", "Shop", "--output", "out", .. options]);

    /// <summary>Checks the files in <c>out</c> as a project.</summary>
    public Outcome Check(string? source = null) =>
        Outcome.Of(output =>
            CheckCommand.Run(
                Compiler.Describe(this),
                new Database(Provider, new ConnectionSetting(ConnectionString, Folder)),
                source,
                output
            )
        );

    public string PathOf(string file) => Path.Combine(Folder, file);

    public string Read(string file) => File.ReadAllText(PathOf(file));

    public void Write(string file, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file))!);
        File.WriteAllText(PathOf(file), text);
    }

    /// <summary>The text of each file in a folder, by its path there.</summary>
    public SortedDictionary<string, string> Files(string folder = "out") =>
        new(
            Directory
                .GetFiles(PathOf(folder), "*", SearchOption.AllDirectories)
                .ToDictionary(path => Path.GetRelativePath(PathOf(folder), path).Replace('\\', '/'), File.ReadAllText),
            StringComparer.Ordinal
        );

    public DbConnection Open() => Open(ConnectionString);

    /// <summary>Runs SQL in which names are in double quotes and <c>SERIAL</c> is a numbered key. It gives the first value, as text.</summary>
    public string? Execute(string sql)
    {
        using var connection = Open();
        using var command = connection.CreateCommand();
        command.CommandText = Provider switch
        {
            "sqlite" => sql.Replace("SERIAL", "integer primary key"),
            "mysql" => "set sql_mode = concat(@@sql_mode, ',ANSI_QUOTES'); " + sql.Replace("SERIAL", "bigint auto_increment primary key"),
            _ => sql.Replace("SERIAL", "bigint generated always as identity primary key"),
        };
        return Convert.ToString(command.ExecuteScalar(), CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        Administer($"drop database {_name}{(Provider == "postgresql" ? " with (force)" : "")}");
        Directory.Delete(Folder, recursive: true);
    }

    private DbConnection Open(string connectionString)
    {
        DbConnection connection = Provider switch
        {
            "sqlite" => new SqliteConnection(connectionString),
            "mysql" => new MySqlConnection(connectionString),
            _ => new NpgsqlConnection(connectionString),
        };
        connection.Open();
        return connection;
    }

    private void Administer(string sql)
    {
        if (_server is not null)
        {
            using var connection = Open(_server);
            using var command = connection.CreateCommand();
            command.CommandText = sql;
            command.ExecuteNonQuery();
        }
    }
}
