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

    /// <summary>Begins a scope of the first-level cache, for <see cref="TransactOptions.CacheReads"/>.</summary>
    public Func<IDisposable> BeginCache { get; set; } = null!;

    public TransactionCounts Counts { get; } = new();

    public bool HasBlock => _block.Value?.Transaction is not null;

    /// <summary>The innermost block, be it one of ours or a <c>TransactionScope</c>.</summary>
    public MapperTransaction? Current
    {
        get
        {
            var block = _block.Value;
            var scope = System.Transactions.Transaction.Current;

            // A block that began inside the scope has already joined it, or chosen not to.
            var isBlockInnermost = scope is null || (block is not null && scope == block.OuterScope);
            if (isBlockInnermost)
            {
                return block;
            }

            if (block?.Transaction is not (null or ScopeTransaction))
            {
                throw new InvalidOperationException(
                    "A TransactionScope began inside a MapperGen transaction, and cannot become part of it. Put the scope outside, or use TransactAsync in its place."
                );
            }

            return new MapperTransaction(this, _scopes.For(scope!));
        }
    }

    /// <summary>The transaction for a statement, whose mapper may be <paramref name="bound"/> to a block.</summary>
    public Transaction? For(MapperTransaction? bound)
    {
        if (bound is null)
        {
            var current = Current;
            current?.IsUsed = true;
            return current?.Transaction;
        }

        bound.IsUsed = true;

        // A savepoint holds the connection of the bound transaction, so a statement that waited for that one would wait for ever.
        var inner = _block.Value is { HasEnded: false } open ? open.Transaction : null;
        var isInsideBound = bound.Transaction is { } outer && inner is not null && inner.IsWithin(outer);
        return isInsideBound ? inner : bound.Transaction;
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

    /// <summary>Begins a block in a transaction of the user's own.</summary>
    public MapperTransaction Join(DbTransaction transaction, string? source)
    {
        var joined = new JoinedTransaction(sources.Get(source ?? router.Current), transaction);
        return Enter(
            new MapperTransaction(this, joined)
            {
                IsOwner = true,
                IsManual = true,
                IsUsed = true,
            }
        );
    }

    /// <summary>Whether the caller's flow is in the block, at any depth.</summary>
    public bool IsInside(MapperTransaction block) => _block.Value == block || NextInside(block) is not null;

    /// <summary>Takes the caller out of a block. Tasks that began inside keep it, and so learn that it has ended.</summary>
    public void Leave(MapperTransaction block)
    {
        if (_block.Value == block)
        {
            _block.Value = block.OuterBlock;
        }
        else if (NextInside(block) is { } inner)
        {
            // The blocks are left out of order, so this one is cut from the middle of the chain.
            inner.OuterBlock = block.OuterBlock;
        }
    }

    /// <summary>The driver's transaction on a source, which is begun now if no statement has begun it.</summary>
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
        if (inner.Distributed && !outer.Distributed)
        {
            throw Misfit("is not distributed");
        }

        if (inner.Isolation != IsolationLevel.Unspecified && inner.Isolation > outer.Isolation)
        {
            throw Misfit($"does not promise {inner.Isolation}");
        }

        static InvalidOperationException Misfit(string lack) =>
            new(
                $"The block would join a transaction that {lack}. Ask for that in the outermost transaction, or use Propagation.RequiresNew."
            );
    }

    /// <summary>Suppresses, joins, nests or begins a transaction, as the options' propagation says.</summary>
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

        var transaction = CreateTransaction(options);
        Counts.Began();
        transaction.Counts = Counts;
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

    private Transaction CreateTransaction(TransactOptions options)
    {
        if (!options.Distributed)
        {
            return new LocalTransaction(options, AbortSignal.For(options.Timeout));
        }

        if (CreateDistributed is null)
        {
            throw new InvalidOperationException(
                "The context has no distributed transactions. Reference MapperGen.Distributed, and call UseDistributedTransactions on its options."
            );
        }

        return CreateDistributed(options, AbortSignal.For(options.Timeout));
    }

    /// <summary>The block of the caller's flow that began directly inside <paramref name="block"/>, if there is one.</summary>
    private MapperTransaction? NextInside(MapperTransaction block)
    {
        var inner = _block.Value;
        while (inner is not null && inner.OuterBlock != block)
        {
            inner = inner.OuterBlock;
        }

        return inner;
    }

    private MapperTransaction Enter(MapperTransaction block)
    {
        block.OuterBlock = _block.Value;
        block.OuterScope = System.Transactions.Transaction.Current;
        _block.Value = block;
        return block;
    }
}
