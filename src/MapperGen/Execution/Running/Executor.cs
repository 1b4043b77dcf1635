using MapperGen.Core;
using MapperGen.Infrastructure;
using Microsoft.Extensions.Logging;

namespace MapperGen.Execution;

/// <summary>What a mapper adds to each of its statements: its attribute's choice of source, its entity, and the transaction that it is bound to.</summary>
internal sealed record Binding(SourceChoice? Source = null, Type? Entity = null, MapperTransaction? Transaction = null);

/// <summary>What all the statements of a context share. <see cref="Route"/> is where each one learns where it will run.</summary>
internal sealed class Executor
{
    private volatile bool _closed;

    public Executor(SourceTable sources, Router router, LiveSettings settings, ILogger logger)
    {
        Sources = sources;
        Router = router;
        Settings = settings;
        Logger = logger;
        Log = new StatementLog(logger, settings);
        TransactionManager = new TransactionManager(sources, router, settings, logger);
        Background = new BackgroundWork(TransactionManager, Log);
    }

    public SourceTable Sources { get; }

    public Router Router { get; }

    public LiveSettings Settings { get; }

    public ILogger Logger { get; }

    public StatementLog Log { get; }

    public TransactionManager TransactionManager { get; }

    public BackgroundWork Background { get; }

    public Pipeline Pipeline { get; } = new();

    /// <summary>What optional packages have added.</summary>
    public List<IContextExtension> Extensions { get; } = [];

    /// <summary>Decides where a statement runs. It comes before the SQL is written, because the dialect depends on it.</summary>
    public Call Route(Statement statement, Binding binding, IReadOnlyList<object?>? shardKeys = null)
    {
        RequireOpen();
        var transaction = TransactionManager.For(binding.Transaction);
        try
        {
            var (name, needsPrimary) = Router.Choose(statement, binding.Source, binding.Entity, shardKeys);
            var writes = statement.Kind is not (StatementKind.Select or StatementKind.Other);
            if (writes && transaction is { Options.ReadOnly: true })
            {
                throw new MapperException(
                    $"{statement.Id} writes, and the transaction is read-only. Remove ReadOnly, or run it with Propagation.RequiresNew."
                );
            }

            var source = transaction?.Enlist(name, Sources) ?? Sources.Get(name);

            // A transaction has to see its own writes, which a replica does not have.
            var mayUseReplica = statement.Kind == StatementKind.Select && transaction is null && !needsPrimary;
            var reader = mayUseReplica ? source.PickReader() : source.Primary;
            return new Call(this, statement, source, reader, transaction) { NeedsPrimary = needsPrimary };
        }
        catch (Exception error) when (transaction is not null)
        {
            transaction.MarkRollbackOnly(error);
            throw;
        }
    }

    public void RequireOpen() => ObjectDisposedException.ThrowIf(_closed, "MapperContext");

    public async ValueTask CloseAsync(Io io)
    {
        // Background work may still run statements, so it ends first.
        await Background.DrainAsync(io).ConfigureAwait(false);
        var wasClosed = Interlocked.Exchange(ref _closed, true);
        if (!wasClosed)
        {
            await Sources.CloseAsync(io).ConfigureAwait(false);
        }
    }
}
