using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>What follows a transaction's end: the user's hooks after a commit, or the restoring of objects after a rollback.</summary>
internal sealed class TransactionCallbacks
{
    private readonly Lock _lock = new();
    private List<Action>? _undo;
    private List<Func<Task>>? _hooks;
    private Dictionary<object, Func<bool, Task>>? _invalidations;
    private bool _isRolledBack;

    /// <summary>Whether some of the transaction's writes may become visible only after it has ended here.</summary>
    public bool MayCommitLater { get; set; }

    /// <summary>Runs <paramref name="undo"/> at the rollback, or at once if that has come in between.</summary>
    public void OnRollback(Action undo)
    {
        lock (_lock)
        {
            if (!_isRolledBack)
            {
                _undo ??= [];
                _undo.Add(undo);
                return;
            }
        }

        undo();
    }

    public void OnCommit(Func<Task> hook)
    {
        lock (_lock)
        {
            _hooks ??= [];
            _hooks.Add(hook);
        }
    }

    /// <summary>Has a cache told, once for each <paramref name="key"/>, as soon as others may see the transaction's writes. <paramref name="invalidate"/> gets <see cref="MayCommitLater"/>, and must not throw.</summary>
    public void OnChanged(object key, Func<bool, Task> invalidate)
    {
        lock (_lock)
        {
            _invalidations ??= [];
            _invalidations.TryAdd(key, invalidate);
        }
    }

    /// <summary>Tells the caches, once, of a transaction that has committed or may have.</summary>
    public ValueTask InvalidateAsync(Io io)
    {
        var invalidations = TakeInvalidations();
        return invalidations is null ? default : InvalidateAsync(invalidations, io);
    }

    /// <summary>Leaves the outcome to the transaction around a savepoint.</summary>
    public void MoveTo(TransactionCallbacks outer)
    {
        var (undo, hooks) = Take(isRolledBack: false);
        undo?.ForEach(outer.OnRollback);
        hooks?.ForEach(outer.OnCommit);
        foreach (var (key, invalidate) in TakeInvalidations() ?? [])
        {
            outer.OnChanged(key, invalidate);
        }
    }

    /// <summary>Restores what the transaction wrote into the user's objects, and drops the hooks.</summary>
    public void RolledBack()
    {
        // Latest first, so that an object that was written twice gets its first value back.
        var undo = Take(isRolledBack: true).Undo;
        undo?.Reverse();
        undo?.ForEach(action => action());
    }

    /// <summary>Runs every hook, even if one throws.</summary>
    public async ValueTask CommittedAsync(Io io)
    {
        await InvalidateAsync(io).ConfigureAwait(false);
        List<Exception>? errors = null;
        var hooks = Take(isRolledBack: false).Hooks ?? [];
        foreach (var hook in hooks)
        {
            try
            {
                await io.RunAsync(hook).ConfigureAwait(false);
            }
            catch (Exception error)
            {
                errors ??= [];
                errors.Add(error);
            }
        }

        if (errors is not null)
        {
            throw new AfterCommitException(
                "The transaction is committed, but a hook that ran afterwards threw (see the inner exception). Do not run the transaction again.",
                errors is [var only] ? only : new AggregateException(errors)
            );
        }
    }

    private ValueTask InvalidateAsync(Dictionary<object, Func<bool, Task>> all, Io io) =>
        io.RunAsync(() => Task.WhenAll(all.Values.Select(invalidate => invalidate(MayCommitLater))));

    private Dictionary<object, Func<bool, Task>>? TakeInvalidations() => Interlocked.Exchange(ref _invalidations, null);

    /// <summary>Hands over both lists and forgets them, so that nothing runs twice.</summary>
    private (List<Action>? Undo, List<Func<Task>>? Hooks) Take(bool isRolledBack)
    {
        lock (_lock)
        {
            var taken = (_undo, _hooks);
            _undo = null;
            _hooks = null;
            _isRolledBack = isRolledBack;
            return taken;
        }
    }
}
