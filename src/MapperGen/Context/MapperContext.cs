using MapperGen.Infrastructure;

namespace MapperGen;

/// <summary>A database and its settings. It is thread-safe and holds the connection pool, so an application keeps one for its whole life.</summary>
public sealed class MapperContext : IDisposable, IAsyncDisposable
{
    private static readonly Statement ExecuteStatement = new("MapperContext.Execute", StatementKind.Other);
    private static readonly Statement QueryStatement = new("MapperContext.Query", StatementKind.Other);

    private MapperContext(ContextServices services) => Services = services;

    internal ContextServices Services { get; }

    private AmbientTransaction Transactions => Services.Executor.Transactions;

    /// <summary>Creates a context. It connects when the first statement runs.</summary>
    public static MapperContext Create(Action<MapperOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(configure);
        var options = new MapperOptions();
        configure(options);
        return new MapperContext(options.Build());
    }

    /// <summary>Runs SQL whose holes are bound, and returns the number of rows that it changed.</summary>
    public int Execute(SqlText sql) => Io.Result(ExecuteAsync(sql, Io.Blocking()));

    /// <inheritdoc cref="Execute"/>
    public Task<int> ExecuteAsync(SqlText sql, CancellationToken cancellationToken = default) => ExecuteAsync(sql, Io.Async(cancellationToken)).AsTask();

    /// <summary>Runs a query whose holes are bound.</summary>
    /// <typeparam name="T">A built-in type, a dictionary, an entity, or a type marked <see cref="ProjectionAttribute"/>.</typeparam>
    public List<T> Query<T>(SqlText sql) => Io.Result(QueryAsync<T>(sql, Io.Blocking()));

    /// <inheritdoc cref="Query"/>
    public Task<List<T>> QueryAsync<T>(SqlText sql, CancellationToken cancellationToken = default) => QueryAsync<T>(sql, Io.Async(cancellationToken)).AsTask();

    /// <summary>
    /// Runs <paramref name="work"/> in a transaction, which commits when it returns and rolls back when it throws.
    /// Inside another transaction, it joins that one.
    /// </summary>
    /// <exception cref="TransactionRolledBackException">A statement failed, and <paramref name="work"/> swallowed the error.</exception>
    public Task<T> TransactAsync<T>(Func<CancellationToken, Task<T>> work, CancellationToken cancellationToken = default) =>
        Transactions.RunAsync(() => new ValueTask<T>(work(cancellationToken)), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc cref="TransactAsync{T}"/>
    public Task TransactAsync(Func<CancellationToken, Task> work, CancellationToken cancellationToken = default) =>
        TransactAsync(
            async token =>
            {
                await work(token).ConfigureAwait(false);
                return true;
            },
            cancellationToken);

    /// <inheritdoc cref="TransactAsync{T}"/>
    public T Transact<T>(Func<T> work) => Io.Result(Transactions.RunAsync(
        () => new ValueTask<T>(work() is var result && result is Task or ValueTask
            ? throw new InvalidOperationException("Transact would commit before this asynchronous work is done. Call TransactAsync.")
            : result),
        Io.Blocking()));

    /// <inheritdoc cref="TransactAsync{T}"/>
    public void Transact(Action work) => Transact(() =>
    {
        work();
        return true;
    });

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
        var call = Services.Executor.Route(ExecuteStatement);
        return await call.ExecuteAsync(Build(call, sql), io).ConfigureAwait(false);
    }

    private async ValueTask<List<T>> QueryAsync<T>(SqlText sql, Io io)
    {
        var call = Services.Executor.Route(QueryStatement);
        return await call.ListAsync(Build(call, sql), MapRegistry.Get<T>(), io).ConfigureAwait(false);
    }
}
