namespace MapperGen;

/// <summary>How <c>UpdateWithRetry</c> answers version conflicts.</summary>
public sealed class RetryOptions
{
    /// <summary>How often to try again after the first attempt.</summary>
    public int MaxRetries
    {
        get;
        init => field = value >= 0 ? value : throw Negative(nameof(MaxRetries));
    } = 20;

    /// <summary>The pause before each retry.</summary>
    public TimeSpan Interval
    {
        get;
        init => field = value >= TimeSpan.Zero ? value : throw Negative(nameof(Interval));
    } = TimeSpan.FromMilliseconds(10);

    /// <summary>The most that is added to each pause at random, so that rivals do not meet again.</summary>
    public TimeSpan Jitter
    {
        get;
        init => field = value >= TimeSpan.Zero ? value : throw Negative(nameof(Jitter));
    } = TimeSpan.FromMilliseconds(100);

    /// <summary>Called at the first conflict.</summary>
    public Action<RetryState>? OnFirstConflict { get; init; }

    /// <summary>Called once the row is written.</summary>
    public Action<RetryState>? OnSuccess { get; init; }

    /// <summary>Called if the row is not written: the retries ran out, it does not exist, or something threw.</summary>
    public Action<RetryState>? OnFailure { get; init; }

    /// <summary>Called after <see cref="OnFailure"/> if the retries ran out. Its result is returned in place of the conflict's.</summary>
    public Func<RetryState, int>? Fallback { get; init; }

    /// <summary>True to return 0 at once and work outside the caller's transaction. The callbacks tell the outcome, and disposing the context waits for it.</summary>
    public bool InBackground { get; init; }

    private static ArgumentOutOfRangeException Negative(string name) => new(name, $"{name} cannot be negative.");
}

/// <summary>How far <c>UpdateWithRetry</c> has come.</summary>
public sealed class RetryState
{
    internal RetryState(object id) => Id = id;

    /// <summary>The row's key.</summary>
    public object Id { get; }

    /// <summary>The attempts so far.</summary>
    public int Attempts { get; internal set; }

    /// <summary>The entity as it was last read and changed; null if there is no such row.</summary>
    public object? Entity { get; internal set; }

    /// <summary>What was thrown, if anything.</summary>
    public Exception? Error { get; internal set; }
}
