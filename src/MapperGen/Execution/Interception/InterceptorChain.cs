using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>One statement's way in through the interceptors, and out again in reverse.</summary>
internal sealed class InterceptorChain(StatementInterceptor[] interceptors, InterceptedStatement statement)
{
    // Only an interceptor whose BeforeAsync has returned sees the outcome.
    private int _entered;

    public InterceptedStatement Statement => statement;

    /// <summary>Calls the interceptors in order, until one supplies the result or throws.</summary>
    public async ValueTask BeforeAsync(Io io)
    {
        ShareTransaction();
        while (_entered < interceptors.Length && !statement.IsSupplied)
        {
            await CallAsync(interceptors[_entered], isBefore: true, io).ConfigureAwait(false);
            _entered++;
        }
    }

    /// <summary>Calls each that was entered, even if one throws. The first exception is returned.</summary>
    public async ValueTask<Exception?> AfterAsync(TimeSpan duration, Io io)
    {
        ShareTransaction();
        statement.Duration = duration;
        statement.HasRun = true;
        Exception? first = null;
        while (_entered > 0)
        {
            _entered--;
            try
            {
                await CallAsync(interceptors[_entered], isBefore: false, io).ConfigureAwait(false);
            }
            catch (Exception error)
            {
                first ??= error;
            }
        }

        return first;
    }

    // A batch has a transaction that user code does not see. An interceptor's own statements would wait for its locks.
    private void ShareTransaction()
    {
        if (statement.Call is { Transaction: { } transaction } call)
        {
            call.Executor.TransactionManager.Share(transaction);
        }
    }

    private ValueTask CallAsync(StatementInterceptor interceptor, bool isBefore, Io io)
    {
        var isSkipped = interceptor.CanBeSkipped && statement.Call.Statement.Handling?.Skips(interceptor.Name) == true;
        if (isSkipped)
        {
            return default;
        }

        return io.IsAsync ? Invoke(interceptor, isBefore, io) : InvokeAndWait(interceptor, isBefore, io);
    }

    // This is a method of its own so that an awaited call does not allocate the closure.
    private ValueTask InvokeAndWait(StatementInterceptor interceptor, bool isBefore, Io io) =>
        io.RunAsync(() => Invoke(interceptor, isBefore, io).AsTask());

    private ValueTask Invoke(StatementInterceptor interceptor, bool isBefore, Io io) =>
        isBefore ? interceptor.BeforeAsync(statement, io.Token) : interceptor.AfterAsync(statement);
}
