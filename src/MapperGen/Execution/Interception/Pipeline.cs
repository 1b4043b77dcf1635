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
        if (_interceptors.Contains(interceptor))
        {
            return;
        }

        lock (_changing)
        {
            // Union covers another thread's adding it since the check. OrderBy is stable, so equal orders stay as they were added.
            _interceptors = [.. _interceptors.Union([interceptor]).OrderBy(each => each.Order)];
        }
    }

    /// <inheritdoc cref="StatementInterceptor.OnUnseenCommitAsync"/>
    public Task OnUnseenCommitAsync(Executor executor, string source) =>
        Task.WhenAll(_interceptors.Select(interceptor => interceptor.OnUnseenCommitAsync(executor, source)));

    /// <summary>Starts a statement's way through the interceptors. Null if there is none, which spares the statement all of this.</summary>
    public InterceptorChain? Enter(CommandRun run, ResultUse use)
    {
        var interceptors = _interceptors;
        return interceptors.Length == 0 ? null : new InterceptorChain(interceptors, new InterceptedStatement(run, use));
    }
}
