using System.Data;
using System.Data.Common;
using MapperGen.Core;
using MapperGen.Infrastructure;
using Microsoft.Extensions.Logging;

namespace MapperGen.Execution;

/// <summary>Begins a context's transactions, and knows which one flows with the caller.</summary>
internal sealed class TransactionManager(SourceTable sources, Router router, LiveSettings settings, ILogger logger)
{
    private readonly AsyncLocal<MapperTransaction?> _block = new();
    private readonly ScopeEnlistments _scopes = new(logger);

    /// <summary>Where MapperGen.Distributed plugs in.</summary>
    public Func<TransactOptions, AbortSignal?, Transaction>? CreateDistributed { get; set; }

    public Func<IDisposable> BeginCache { get; set; } = null!;

    public TransactionCounts Counts { get; } = new();

    public bool HasBlock => _block.Value?.Transaction is not null;

    /// <summary>The innermost block, be it one of ours or a <c>TransactionScope</c>.</summary>
    public MapperTransaction? Current
    {
        get
        {
            var (block, scope) = (_block.Value, System.Transactions.Transaction.Current);
            if (scope is null || (block is not null && scope == block.Around.Scope))
            {
                return block;
            }

            return block?.Transaction is null or ScopeTransaction
                ? new MapperTransaction(this, _scopes.For(scope))
                : throw new InvalidOperationException(
                    "A TransactionScope began inside a MapperGen transaction, and cannot become part of it. Put the scope outside, or use TransactAsync in its place."
                );
        }
    }

    /// <summary>The transaction for a statement, whose mapper may be <paramref name="bound"/> to a block.</summary>
    public Transaction? For(MapperTransaction? bound)
    {
        // Inside a savepoint of the bound transaction, that one's turn would never come.
        var block =
            bound is null ? Current
            : bound.Transaction is { } outer && _block.Value is { Transaction: { } inner, HasEnded: false } current && inner.IsWithin(outer)
                ? current
            : bound;
        (bound ?? block)?.IsUsed = true;
        return block?.Transaction;
    }

    /// <summary>Begins a block, and makes it current for the rest of the caller's async method.</summary>
    public MapperTransaction Begin(TransactOptions options, Origin origin, bool isManual)
    {
        var block = Start(options, origin, isManual);
        block.CacheScope = options.CacheReads ? BeginCache() : null;
        return block;
    }

    /// <summary>Makes a statement's transaction current for the rest of the caller's async method.</summary>
    public void Share(Transaction transaction)
    {
        if (_block.Value?.Transaction != transaction)
        {
            Enter(new MapperTransaction(this, transaction));
        }
    }

    public MapperTransaction Join(DbTransaction transaction, string? source) =>
        Enter(
            new MapperTransaction(this, new JoinedTransaction(sources.Get(source ?? router.Current), transaction))
            {
                IsOwner = true,
                IsManual = true,
                IsUsed = true,
            }
        );

    public bool IsInside(MapperTransaction block) => _block.Value == block || NextInside(block) is not null;

    /// <summary>Takes the caller out of a block. Tasks that began inside keep it, and so learn that it has ended.</summary>
    public void Leave(MapperTransaction block)
    {
        if (_block.Value == block)
        {
            _block.Value = block.Around.Block;
        }
        else if (NextInside(block) is { } inner)
        {
            inner.Around = (block.Around.Block, inner.Around.Scope);
        }
    }

    public async ValueTask<DbTransaction> LendAsync(Transaction transaction, string? name, Io io)
    {
        var source = transaction.Enlist(name ?? transaction.OnlySource?.Name ?? router.Current, sources);
        try
        {
            var session = await transaction.BorrowAsync(source, io).ConfigureAwait(false);
            try
            {
                return session.Lend()
                    ?? throw new NotSupportedException(
                        $"The driver has no DbTransaction for an XA branch, which '{source.Name}' is. Run the SQL through the context."
                    );
            }
            finally
            {
                transaction.Return();
            }
        }
        catch (DbException error)
        {
            throw source.Primary.Database.Translate(error, "Beginning the transaction", io);
        }
    }

    // To run with less than was asked for would be silently wrong.
    private static void RequireFit(TransactOptions inner, TransactOptions outer)
    {
        var lack =
            inner.Distributed && !outer.Distributed ? "is not distributed"
            : inner.Isolation != IsolationLevel.Unspecified && inner.Isolation > outer.Isolation ? $"does not promise {inner.Isolation}"
            : null;
        if (lack is not null)
        {
            throw new InvalidOperationException(
                $"The block would join a transaction that {lack}. Ask for that in the outermost transaction, or use Propagation.RequiresNew."
            );
        }
    }

    private MapperTransaction Start(TransactOptions options, Origin origin, bool isManual)
    {
        if (options.Propagation == Propagation.Suppress)
        {
            return Enter(new MapperTransaction(this, transaction: null) { IsManual = isManual });
        }

        if (options.Propagation != Propagation.RequiresNew && For(bound: null) is { } outer)
        {
            RequireFit(options, outer.Options);
            var nests = options.Propagation == Propagation.Nested;
            return Enter(new MapperTransaction(this, nests ? new Savepoint(outer) : outer) { IsOwner = nests, IsManual = isManual });
        }

        var create = !options.Distributed
            ? static (options, abort) => new LocalTransaction(options, abort)
            : CreateDistributed
                ?? throw new InvalidOperationException(
                    "The context has no distributed transactions. Reference MapperGen.Distributed, and call UseDistributedTransactions on its options."
                );
        var transaction = create(options, AbortSignal.For(options.Timeout));
        transaction.Counts = Counts.Began();
        var watch = new TransactionWatch(transaction, origin, settings.Current.LongTransactionThreshold, logger);
        return Enter(
            new MapperTransaction(this, transaction)
            {
                IsOwner = true,
                IsManual = isManual,
                Watch = watch,
            }
        );
    }

    private MapperTransaction? NextInside(MapperTransaction block)
    {
        var inner = _block.Value;
        while (inner is not null && inner.Around.Block != block)
        {
            inner = inner.Around.Block;
        }

        return inner;
    }

    private MapperTransaction Enter(MapperTransaction block)
    {
        block.Around = (_block.Value, System.Transactions.Transaction.Current);
        return _block.Value = block;
    }
}
