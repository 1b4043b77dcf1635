using System.Data.Common;
using MySqlConnector;
using Npgsql;

namespace MapperGen.Tests;

/// <summary>A database server that a test may kill.</summary>
internal sealed class OwnServer : IAsyncDisposable
{
    private readonly Target _target;

    private OwnServer(Target target, string[] options) =>
        (_target, Process) = (target, new(target == Target.MariaDb ? "mariadb" : "postgres", GreetAsync, options));

    public ServerProcess Process { get; }

    public string ConnectionString => AddressOf(Process.Port);

    public static Task<OwnServer> StartAsync(Target target, params string[] options) => new OwnServer(target, options).StartAsync();

    public Task<OwnServer> StartStandbyAsync() =>
        new OwnServer(_target, []) { Process = { Variables = { ["STANDBY_OF"] = $"{Process.Port}" } } }.StartAsync();

    public ValueTask DisposeAsync() => Process.DisposeAsync();

    private async Task<OwnServer> StartAsync()
    {
        // Where the shared server is missing, so is the program.
        Prerequisite.Variable(_target == Target.MariaDb ? "MAPPERGEN_MYSQL" : "MAPPERGEN_POSTGRES");
        await Process.StartAsync();
        return this;
    }

    private string AddressOf(int port) =>
        _target == Target.MariaDb
            ? $"Server=127.0.0.1;Port={port};User ID=root"
            : $"Host=127.0.0.1;Port={port};Username=postgres;Database=postgres";

    private async Task GreetAsync(int port)
    {
        await using DbDataSource source =
            _target == Target.MariaDb ? new MySqlDataSource(AddressOf(port)) : NpgsqlDataSource.Create(AddressOf(port));
        await TestDatabase.RunAsync(source, "select 1");
    }
}
