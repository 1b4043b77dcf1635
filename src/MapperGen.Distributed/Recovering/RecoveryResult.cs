namespace MapperGen;

/// <summary>What one recovery did, and what it had to leave.</summary>
public sealed class RecoveryResult
{
    internal RecoveryResult(int committed, int rolledBack, IReadOnlyList<InDoubtBranch> inDoubt, IReadOnlyList<string> unreachable)
    {
        Committed = committed;
        RolledBack = rolledBack;
        InDoubt = inDoubt;
        UnreachableSources = unreachable;
    }

    /// <summary>The number of branches that it committed.</summary>
    public int Committed { get; }

    /// <summary>The number of branches that it rolled back.</summary>
    public int RolledBack { get; }

    /// <summary>The branches that are still prepared.</summary>
    public IReadOnlyList<InDoubtBranch> InDoubt { get; }

    /// <summary>The sources that could not be asked, and so may hold more.</summary>
    public IReadOnlyList<string> UnreachableSources { get; }
}

/// <summary>One source's part of a transaction, which is prepared and holds its locks.</summary>
public sealed class InDoubtBranch
{
    internal InDoubtBranch(string transactionId, string branchId, string source, InDoubtState state)
    {
        TransactionId = transactionId;
        BranchId = branchId;
        Source = source;
        State = state;
    }

    /// <summary>The id that logs and <see cref="CommitInDoubtException"/> give.</summary>
    public string TransactionId { get; }

    /// <summary>The id that the database lists.</summary>
    public string BranchId { get; }

    /// <summary>The data source.</summary>
    public string Source { get; }

    /// <summary>What the log says of it.</summary>
    public InDoubtState State { get; }
}

/// <summary>What the log says of a prepared branch.</summary>
public enum InDoubtState
{
    /// <summary>There is no commit. Recovery rolls it back, unless its coordinator still lives and commits.</summary>
    NotCommitted,

    /// <summary>Its transaction is committed, and recovery will commit the branch.</summary>
    Committed,

    /// <summary>It belongs to another log, so recovery leaves it alone.</summary>
    OtherLog,
}
