namespace MapperGen.Execution;

/// <summary>Ends a transaction from outside, as its timeout does.</summary>
internal sealed class AbortSignal : IDisposable
{
    private readonly CancellationTokenSource _source;
    private readonly Func<TransactionRolledBackException> _reason;

    public AbortSignal(TimeSpan after, Func<TransactionRolledBackException> reason)
    {
        (_source, _reason) = (new CancellationTokenSource(after), reason);
        Token = _source.Token;
    }

    public CancellationToken Token { get; }

    /// <summary>Null until it has fired.</summary>
    public TransactionRolledBackException? Reason => Token.IsCancellationRequested ? _reason() : null;

    public static AbortSignal? For(TimeSpan? timeout) =>
        timeout is not { } limit
            ? null
            : new(limit, () =>
                new TransactionTimeoutException(
                    FormattableString.Invariant(
                        $"The transaction is rolled back, because it was open for longer than its timeout of {limit.TotalSeconds} s. Raise the timeout, or do less in it."
                    )
                )
            );

    public void Fire() => _source.Cancel();

    public void Dispose() => _source.Dispose();
}
