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

    /// <summary>A scope inside another shares that one's results.</summary>
    public IDisposable Begin()
    {
        // A context that never caches does not pay for the interceptor.
        pipeline.Add(this);
        var scope = new Scope(_current.Value is { IsOpen: true } outer ? outer.Memory : new Memory());
        scope.Leave = _current.Use(scope);
        return scope;
    }

    public override ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken)
    {
        if (_current.Value is { IsOpen: true, Memory: { AwaitsLateCommit: false, Results: var results } } && CacheKey.CanCache(statement))
        {
            // What a transaction has read may be uncommitted, so nobody outside it gets that.
            var key = (statement.Call.Transaction, statement.Call.NeedsPrimary, CacheKey.Of(statement));
            statement.CacheOutcome = (CacheLevel.First, results.TryGetValue(key, out var rows));
            if (rows is not null)
            {
                statement.Supply(rows);
            }
            else if (results.Count < MaxResults)
            {
                statement.Recorder = new RowRecorder(MaxRows);
                statement.Items[this] = (Action<StoredRows>)(found => results[key] = found);
            }
        }

        return default;
    }

    public override ValueTask AfterAsync(InterceptedStatement statement)
    {
        if (_current.Value is not { IsOpen: true, Memory: var memory })
        {
            return default;
        }

        if (
            !WriteReach.OnlyReads(statement)
            || statement.Call.Statement is { Kind: not StatementKind.Select } or { Handling.Flushes: not null }
        )
        {
            memory.Clear(WriteReach.MayCommitLater(statement));
            statement.Call.Transaction?.Callbacks.OnChanged(memory, memory.ClearAsync);
        }
        else if (statement is { Error: null, Recorder.Result: { } rows } && statement.Items.TryGetValue(this, out var keep))
        {
            ((Action<StoredRows>)keep!)(rows);
        }

        return default;
    }

    private sealed class Memory
    {
        /// <summary>A write replaces it, so that a read which began before the write puts its rows where nobody looks.</summary>
        public ConcurrentDictionary<(Transaction?, bool, string), StoredRows> Results { get; private set; } = [];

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

    // A task that outlives the scope still carries it.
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
