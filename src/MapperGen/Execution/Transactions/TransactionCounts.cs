namespace MapperGen.Execution;

/// <summary>How the transactions that the user began have ended.</summary>
internal sealed class TransactionCounts
{
    private long _open;
    private long _committed;
    private long _rolledBack;
    private long _inDoubt;

    public (long Open, long Committed, long RolledBack, long InDoubt) Read() =>
        (Volatile.Read(ref _open), Volatile.Read(ref _committed), Volatile.Read(ref _rolledBack), Volatile.Read(ref _inDoubt));

    public TransactionCounts Began()
    {
        Interlocked.Increment(ref _open);
        return this;
    }

    /// <summary>Null means that nobody knows.</summary>
    public void Ended(bool? isCommitted)
    {
        Interlocked.Decrement(ref _open);
        Interlocked.Increment(ref isCommitted is null ? ref _inDoubt : ref isCommitted.Value ? ref _committed : ref _rolledBack);
    }
}
