using System.Data.Common;
using System.Runtime.CompilerServices;
using MapperGen.Execution;
using MapperGen.Infrastructure;

namespace MapperGen;

// The compiler fills in each file and line, which name a transaction in the log if it stays open for long.
public sealed partial class MapperContext
{
    /// <summary>The transaction that the caller is in, for its hooks and its <see cref="DbTransaction"/>; null outside one.</summary>
    public MapperTransaction? CurrentTransaction => TransactionManager.Current is { Transaction: not null } block ? block : null;

    private TransactionManager TransactionManager => Services.Executor.TransactionManager;

    /// <summary>
    /// Runs <paramref name="work"/> in a transaction, which commits when it returns and rolls back when it throws.
    /// Inside another transaction it joins that one, unless the options say otherwise.
    /// </summary>
    /// <exception cref="TransactionRolledBackException">A statement failed and <paramref name="work"/> swallowed the error, or the timeout passed.</exception>
    /// <exception cref="CommitInDoubtException">The connection broke during the commit.</exception>
    public Task<T> TransactAsync<T>(
        TransactOptions options,
        Func<CancellationToken, Task<T>> work,
        CancellationToken cancellationToken = default,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => RunAsync(options, work, token => new ValueTask<T>(work(token)), new Origin(file, line), Io.Async(cancellationToken)).AsTask();

    /// <inheritdoc cref="TransactAsync{T}(TransactOptions, Func{CancellationToken, Task{T}}, CancellationToken, string, int)"/>
    public Task<T> TransactAsync<T>(
        Func<CancellationToken, Task<T>> work,
        CancellationToken cancellationToken = default,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => TransactAsync(TransactOptions.Default, work, cancellationToken, file, line);

    /// <inheritdoc cref="TransactAsync{T}(TransactOptions, Func{CancellationToken, Task{T}}, CancellationToken, string, int)"/>
    public Task TransactAsync(
        TransactOptions options,
        Func<CancellationToken, Task> work,
        CancellationToken cancellationToken = default,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
    {
        return RunAsync(options, work, WithResultAsync, new Origin(file, line), Io.Async(cancellationToken)).AsTask();

        async ValueTask<bool> WithResultAsync(CancellationToken token)
        {
            await work(token).ConfigureAwait(false);
            return true;
        }
    }

    /// <inheritdoc cref="TransactAsync{T}(TransactOptions, Func{CancellationToken, Task{T}}, CancellationToken, string, int)"/>
    public Task TransactAsync(
        Func<CancellationToken, Task> work,
        CancellationToken cancellationToken = default,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    ) => TransactAsync(TransactOptions.Default, work, cancellationToken, file, line);

    /// <inheritdoc cref="TransactAsync{T}(TransactOptions, Func{CancellationToken, Task{T}}, CancellationToken, string, int)"/>
    public T Transact<T>(TransactOptions options, Func<T> work, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        return Io.Result(RunAsync(options, work, RunBlocking, new Origin(file, line), Io.Blocking()));

        ValueTask<T> RunBlocking(CancellationToken _)
        {
            var result = work();
            if (result is Task or ValueTask)
            {
                throw new InvalidOperationException("Transact would commit before this asynchronous work is done. Call TransactAsync.");
            }

            return new(result);
        }
    }

    /// <inheritdoc cref="TransactAsync{T}(TransactOptions, Func{CancellationToken, Task{T}}, CancellationToken, string, int)"/>
    public T Transact<T>(Func<T> work, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Transact(TransactOptions.Default, work, file, line);

    /// <inheritdoc cref="TransactAsync{T}(TransactOptions, Func{CancellationToken, Task{T}}, CancellationToken, string, int)"/>
    public void Transact(TransactOptions options, Action work, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
    {
        Io.Result(RunAsync(options, work, WithResult, new Origin(file, line), Io.Blocking()));

        ValueTask<bool> WithResult(CancellationToken _)
        {
            work();
            return new(true);
        }
    }

    /// <inheritdoc cref="TransactAsync{T}(TransactOptions, Func{CancellationToken, Task{T}}, CancellationToken, string, int)"/>
    public void Transact(Action work, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        Transact(TransactOptions.Default, work, file, line);

    /// <summary>Begins a transaction that the rest of the calling method runs in, until it commits or is disposed. It connects at its first statement.</summary>
    public MapperTransaction BeginTransaction(
        TransactOptions? options = null,
        [CallerFilePath] string file = "",
        [CallerLineNumber] int line = 0
    )
    {
        Services.Executor.RequireOpen();
        if (options is { MaxRetries: > 0 })
        {
            throw new ArgumentException("Only a callback can be run again. Call TransactAsync, or remove MaxRetries.", nameof(options));
        }

        return TransactionManager.Begin(options ?? TransactOptions.Default, new Origin(file, line), isManual: true);
    }

    /// <summary>Runs statements in a transaction of your own, such as EF Core's, until the result is disposed. End it through the result, to have hooks run and objects restored.</summary>
    /// <param name="transaction">An open transaction of the source's driver.</param>
    /// <param name="source">The data source that it is on, if not the current one.</param>
    public MapperTransaction Join(DbTransaction transaction, string? source = null)
    {
        if (transaction?.Connection is null)
        {
            throw new ArgumentException("The transaction is null or has ended. Pass an open one.", nameof(transaction));
        }

        return TransactionManager.Join(transaction, source);
    }

    private ValueTask<T> RunAsync<T>(
        TransactOptions options,
        Delegate work,
        Func<CancellationToken, ValueTask<T>> invoke,
        Origin origin,
        Io io
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(work);
        Services.Executor.RequireOpen();
        return TransactionManager.RunAsync(options, invoke, origin, io);
    }
}
