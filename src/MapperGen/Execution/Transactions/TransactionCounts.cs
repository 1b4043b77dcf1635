namespace MapperGen.Execution;

/// <summary>How a transaction has ended.</summary>
internal enum TransactionOutcome
{
    Committed,
    RolledBack,

    /// <summary>The commit got no answer.</summary>
    InDoubt,
}

/// <summary>How the transactions that the user began have ended.</summary>
internal sealed class TransactionCounts
{
    private long _open;
    private long _committed;
    private long _rolledBack;
    private long _inDoubt;

    public (long Open, long Committed, long RolledBack, long InDoubt) Read() =>
        (Volatile.Read(ref _open), Volatile.Read(ref _committed), Volatile.Read(ref _rolledBack), Volatile.Read(ref _inDoubt));

    public void Began() => Interlocked.Increment(ref _open);

    public void Ended(TransactionOutcome outcome)
    {
        Interlocked.Decrement(ref _open);
        switch (outcome)
        {
            case TransactionOutcome.Committed:
                Interlocked.Increment(ref _committed);
                break;
            case TransactionOutcome.RolledBack:
                Interlocked.Increment(ref _rolledBack);
                break;
            default:
                Interlocked.Increment(ref _inDoubt);
                break;
        }
    }
}
