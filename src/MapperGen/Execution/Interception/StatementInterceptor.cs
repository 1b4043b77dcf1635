using MapperGen.Execution;

namespace MapperGen;

/// <summary>Sees each statement before and after it runs. One instance serves all callers, so keep a call's own data in <see cref="InterceptedStatement.Items"/>.</summary>
/// <param name="name">What <see cref="SkipInterceptorsAttribute"/> calls it.</param>
/// <param name="order">Lower numbers see a statement earlier, and its outcome later. Equal ones keep the order in which they were added.</param>
public abstract class StatementInterceptor(string name, int order = 0)
{
    /// <summary>What <see cref="SkipInterceptorsAttribute"/> calls it.</summary>
    public string Name { get; } = name ?? throw new ArgumentNullException(nameof(name));

    /// <summary>Its place in the pipeline.</summary>
    public int Order => order;

    /// <summary>Whether it is one of ours, which needs no values of a batch and runs no statement.</summary>
    internal virtual bool IsBuiltIn => false;

    /// <summary>False for a cache, which would go stale if it missed a write.</summary>
    internal virtual bool CanBeSkipped => true;

    /// <summary>Tells a cache that a source has committed writes which no statement here has made. It must not throw.</summary>
    internal virtual Task OnUnseenCommitAsync(Executor executor, string source) => Task.CompletedTask;

    /// <summary>May change the SQL, supply the result, or refuse by throwing.</summary>
    public virtual ValueTask BeforeAsync(InterceptedStatement statement, CancellationToken cancellationToken) => default;

    /// <summary>Sees the outcome, if <see cref="BeforeAsync"/> has returned. An exception reaches the caller and dooms a transaction, but undoes nothing outside one.</summary>
    public virtual ValueTask AfterAsync(InterceptedStatement statement) => default;
}
