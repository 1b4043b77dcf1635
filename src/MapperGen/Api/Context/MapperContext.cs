using System.Diagnostics.CodeAnalysis;
using MapperGen.Execution;
using MapperGen.Infrastructure;
using MapperGen.Metadata;
using MapperGen.Operations;
using MapperGen.Sql;

namespace MapperGen;

/// <summary>Data sources and their settings. It is thread-safe and holds the connection pools, so an application keeps one for its whole life.</summary>
public sealed partial class MapperContext : IDisposable, IAsyncDisposable
{
    private static readonly Statement ExecuteStatement = new("MapperContext.Execute", StatementKind.Other);
    private static readonly Statement QueryStatement = new("MapperContext.Query", StatementKind.Select);

    internal MapperContext(ContextServices services) => Services = services;

    internal ContextServices Services { get; }

    /// <summary>Creates a context. It connects when the first statement runs.</summary>
    public static MapperContext Create(Action<MapperOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(configure);
        var options = new MapperOptions();
        configure(options);
        return new MapperContext(options.Build());
    }

    /// <summary>Runs SQL whose holes are bound, and returns the number of rows that it changed.</summary>
    public int Execute([StringSyntax("sql")] SqlText sql) => Io.Result(ExecuteAsync(sql, Io.Blocking()));

    /// <inheritdoc cref="Execute"/>
    public Task<int> ExecuteAsync([StringSyntax("sql")] SqlText sql, CancellationToken cancellationToken = default) =>
        ExecuteAsync(sql, Io.Async(cancellationToken)).AsTask();

    /// <summary>Runs a query whose holes are bound.</summary>
    /// <typeparam name="T">A built-in type, a dictionary, an entity, or a type marked <see cref="ProjectionAttribute"/>.</typeparam>
    public List<T> Query<T>([StringSyntax("sql")] SqlText sql) => Io.Result(QueryAsync<T>(sql, Io.Blocking()));

    /// <inheritdoc cref="Query"/>
    public Task<List<T>> QueryAsync<T>([StringSyntax("sql")] SqlText sql, CancellationToken cancellationToken = default) =>
        QueryAsync<T>(sql, Io.Async(cancellationToken)).AsTask();

    /// <summary>Answers a repeated read from memory, across <c>await</c>, until the result is disposed. Any write in the scope empties that memory.</summary>
    public IDisposable CacheReads() => Services.Executor.TransactionManager.BeginCache();

    /// <summary>Lifts the tenant filter, across <c>await</c>, until the result is disposed.</summary>
    public IDisposable AllTenants() => Services.Rules.Tenants.Lift();

    /// <summary>Has <typeparamref name="T"/> live in another table, across <c>await</c>, until the result is disposed.</summary>
    /// <exception cref="ArgumentException"><paramref name="name"/> is not a plain identifier.</exception>
    public IDisposable UseTable<T>(string name) => Services.Rules.TableNames.Use(typeof(T), name);

    /// <summary>Waits for background updates, and closes the connections. An in-memory database is gone afterwards.</summary>
    public void Dispose() => Io.Result(Services.Executor.CloseAsync(Io.Blocking()));

    /// <inheritdoc cref="Dispose"/>
    public ValueTask DisposeAsync() => Services.Executor.CloseAsync(Io.Async());

    private static Command Build(Call call, SqlText sql)
    {
        ArgumentNullException.ThrowIfNull(sql);
        var builder = call.NewSql();
        sql.WriteTo(builder);
        return builder.Build();
    }

    private async ValueTask<int> ExecuteAsync(SqlText sql, Io io)
    {
        var call = Services.Route(ExecuteStatement);
        return await call.ExecuteAsync(Build(call, sql), io).ConfigureAwait(false);
    }

    private async ValueTask<List<T>> QueryAsync<T>(SqlText sql, Io io)
    {
        var call = Services.Route(QueryStatement);
        return await call.ListAsync(Build(call, sql), MapRegistry.Get<T>(), io).ConfigureAwait(false);
    }
}
