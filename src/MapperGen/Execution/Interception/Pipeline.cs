using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>A context's interceptors, in their order. A change replaces the whole list, so a statement keeps the one that it began with.</summary>
internal sealed class Pipeline
{
    private readonly Lock _changing = new();
    private volatile StatementInterceptor[] _interceptors = [];

    /// <summary>Whether the user's code looks at statements, which then must carry their values.</summary>
    public bool HasUsersOwn => Array.Exists(_interceptors, interceptor => !interceptor.IsBuiltIn);

    public T? Find<T>() => _interceptors.OfType<T>().FirstOrDefault();

    /// <summary>Adds it, unless it is there already.</summary>
    public void Add(StatementInterceptor interceptor)
    {
        if (!_interceptors.Contains(interceptor))
        {
            lock (_changing)
            {
                _interceptors = [.. _interceptors.Union([interceptor]).OrderBy(each => each.Order)];
            }
        }
    }

    /// <inheritdoc cref="StatementInterceptor.OnUnseenCommitAsync"/>
    public Task OnUnseenCommitAsync(Executor executor, string source) =>
        Task.WhenAll(_interceptors.Select(interceptor => interceptor.OnUnseenCommitAsync(executor, source)));

    /// <summary>Null if there is no interceptor.</summary>
    public InterceptorChain? Enter(CommandRun run, ResultUse use) =>
        _interceptors is [_, ..] all ? new(all, new InterceptedStatement(run, use)) : null;
}

/// <summary>One statement's way in through the interceptors, and out again in reverse.</summary>
internal sealed class InterceptorChain(StatementInterceptor[] interceptors, InterceptedStatement statement)
{
    private int _entered;

    public InterceptedStatement Statement => statement;

    public async ValueTask BeforeAsync(Io io)
    {
        ShareTransaction();
        for (; _entered < interceptors.Length && !statement.IsSupplied; _entered++)
        {
            await CallAsync(interceptors[_entered], isBefore: true, io).ConfigureAwait(false);
        }
    }

    /// <summary>Calls each, even if one throws. The first exception is returned.</summary>
    public async ValueTask<Exception?> AfterAsync(TimeSpan duration, Io io)
    {
        ShareTransaction();
        (statement.Duration, statement.HasRun) = (duration, true);
        Exception? first = null;
        while (_entered > 0)
        {
            try
            {
                await CallAsync(interceptors[--_entered], isBefore: false, io).ConfigureAwait(false);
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

    private ValueTask CallAsync(StatementInterceptor interceptor, bool isBefore, Io io) =>
        interceptor.CanBeSkipped && statement.Call.Statement.Handling?.Skips(interceptor.Name) == true ? default
        : io.IsAsync ? Invoke(interceptor, isBefore, io)
        : Block(interceptor, isBefore, io);

    private ValueTask Block(StatementInterceptor interceptor, bool isBefore, Io io) =>
        io.RunAsync(() => Invoke(interceptor, isBefore, io).AsTask());

    private ValueTask Invoke(StatementInterceptor interceptor, bool isBefore, Io io) =>
        isBefore ? interceptor.BeforeAsync(statement, io.Token) : interceptor.AfterAsync(statement);
}
