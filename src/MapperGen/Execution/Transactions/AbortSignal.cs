using System.Globalization;

namespace MapperGen.Execution;

/// <summary>Ends a transaction from outside, as its timeout does.</summary>
internal sealed class AbortSignal : IDisposable
{
    private readonly CancellationTokenSource _source;
    private readonly Func<TransactionRolledBackException> _reason;

    public AbortSignal(TimeSpan after, Func<TransactionRolledBackException> reason)
    {
        _source = new CancellationTokenSource(after);
        _reason = reason;

        // The source gives no token once it is disposed.
        Token = _source.Token;
    }

    public CancellationToken Token { get; }

    /// <summary>Null until it has fired.</summary>
    public TransactionRolledBackException? Reason => Token.IsCancellationRequested ? _reason() : null;

    /// <summary>The signal for a transaction's timeout; null if it has none.</summary>
    public static AbortSignal? For(TimeSpan? timeout) => timeout is { } limit ? new AbortSignal(limit, () => TimedOut(limit)) : null;

    public void Fire() => _source.Cancel();

    public void Dispose() => _source.Dispose();

    private static TransactionTimeoutException TimedOut(TimeSpan limit)
    {
        var seconds = limit.TotalSeconds.ToString(CultureInfo.InvariantCulture);
        return new TransactionTimeoutException(
            $"The transaction is rolled back, because it was open for longer than its timeout of {seconds} s. Raise the timeout, or do less in it."
        );
    }
}
