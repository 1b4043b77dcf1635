namespace MapperGen;

/// <summary>A transaction was rolled back because something in it failed, although the caller went on.</summary>
public class TransactionRolledBackException(string message, Exception? innerException = null) : MapperException(message, innerException);

/// <summary>A transaction was rolled back because it outlasted its timeout.</summary>
public sealed class TransactionTimeoutException(string message) : TransactionRolledBackException(message);

/// <summary>The answer to a commit was lost. The transaction is either committed whole or not at all, and it is not known which.</summary>
public sealed class CommitInDoubtException(string message, Exception? innerException = null, string? transactionId = null)
    : MapperException(message, innerException)
{
    /// <summary>The id under which recovery reports a distributed transaction; null for a local one.</summary>
    public string? TransactionId => transactionId;
}

/// <summary>A transaction is committed, and hooks that ran afterwards threw. Their exceptions are inside.</summary>
public sealed class AfterCommitException(string message, Exception? innerException = null) : MapperException(message, innerException);
