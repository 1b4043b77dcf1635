using System.Collections.Concurrent;
using MapperGen.Core;
using MapperGen.Providers;

namespace MapperGen.Execution;

/// <summary>The first-level cache: within a scope, a read that was made before gets the same rows again, until something is written.</summary>
internal sealed class ScopeCache(Pipeline pipeline) : StatementInterceptor("cache", order: int.MaxValue - 1)
{
    private const int MaxResults = 1024;
    private const int MaxRows = 10_000;

    private readonly Ambient<Scope> _current = new();

    internal override bool IsBuiltIn => true;

    internal override bool CanBeSkipped => false;

    /// <summary>The results of the caller's scope; null outside one.</summary>
    private Memory? OpenMemory => _current.Value is { IsOpen: true } scope ? scope.Memory : null;

    /// <summary>A scope inside another shares that one's results.</summary>
    public IDisposable Begin()
    {
        // A context that never caches does not pay for the interceptor.
        pipeline.Add(this);
        var memory = OpenMemory ?? new Memory();
        var scope = new Scope(memory);
        scope.Leave = _current.Use(scope);
        return scope;
    }

    public override ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken)
    {
        if (OpenMemory is not { AwaitsLateCommit: false } memory || !CacheKey.CanCache(statement))
        {
            return default;
        }

        // What a transaction has read may be uncommitted, so nobody outside it gets that.
        var key = new ResultKey(statement.Call.Transaction, statement.Call.NeedsPrimary, CacheKey.Of(statement));
        var results = memory.Results;
        var isHit = results.TryGetValue(key, out var rows);
        statement.CacheOutcome = (CacheLevel.First, isHit);
        if (rows is not null)
        {
            statement.Supply(rows);
        }
        else if (results.Count < MaxResults)
        {
            statement.Recorder = new RowRecorder(MaxRows);
            statement.Items[this] = new Miss(results, key);
        }

        return default;
    }

    public override ValueTask AfterAsync(InterceptedStatement statement)
    {
        if (OpenMemory is not { } memory)
        {
            return default;
        }

        if (MayWrite(statement))
        {
            memory.Clear(WriteReach.MayCommitLater(statement));

            // A read outside the transaction may store the old rows again before the commit.
            statement.Call.Transaction?.Callbacks.OnChanged(memory, memory.ClearAsync);
        }
        else if (statement is { Error: null, Recorder.Result: { } rows } && statement.Items.TryGetValue(this, out var item))
        {
            var miss = (Miss)item!;
            miss.Results[miss.Key] = rows;
        }

        return default;
    }

    private static bool MayWrite(InterceptedStatement statement) =>
        !WriteReach.OnlyReads(statement)
        || statement.Call.Statement is { Kind: not StatementKind.Select } or { Handling.Flushes: not null };

    private readonly record struct ResultKey(Transaction? Transaction, bool NeedsPrimary, string Statement);

    /// <summary>Where the rows of a read that went to the database are to be stored.</summary>
    private sealed record Miss(ConcurrentDictionary<ResultKey, StoredRows> Results, ResultKey Key);

    /// <summary>The results that nested scopes share.</summary>
    private sealed class Memory
    {
        /// <summary>A write replaces it, so that a read which began before the write puts its rows where nobody looks.</summary>
        public ConcurrentDictionary<ResultKey, StoredRows> Results { get; private set; } = [];

        /// <summary>Whether a write of the scope's own may commit at any moment, so that no result can be kept any more.</summary>
        public bool AwaitsLateCommit { get; private set; }

        public void Clear(bool mayCommitLater)
        {
            if (mayCommitLater)
            {
                AwaitsLateCommit = true;
            }

            Results = [];
        }

        public Task ClearAsync(bool mayCommitLater)
        {
            Clear(mayCommitLater);
            return Task.CompletedTask;
        }
    }

    /// <summary>One call of <see cref="Begin"/>. A task that outlives the scope still carries it, so it knows whether it is open.</summary>
    private sealed class Scope(Memory memory) : IDisposable
    {
        public Memory Memory => memory;

        public IDisposable? Leave { get; set; }

        public bool IsOpen => Leave is not null;

        public void Dispose()
        {
            Leave?.Dispose();
            Leave = null;
        }
    }
}
