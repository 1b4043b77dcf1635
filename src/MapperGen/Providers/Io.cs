using System.ComponentModel;
using System.Diagnostics;

namespace MapperGen.Infrastructure;

/// <summary>
/// Whether a call blocks or awaits. Both forms run the same <c>async</c> code and part only at the driver,
/// so the task of a blocking call is complete when it is returned.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Io
{
    private Io(bool isAsync, CancellationToken token)
    {
        IsAsync = isAsync;
        Token = token;
    }

    internal bool IsAsync { get; }

    internal CancellationToken Token { get; }

    /// <summary>The same form without the token, for clean-up, which must run even after cancellation.</summary>
    internal Io Uncancellable => new(IsAsync, default);

    /// <summary>A blocking call.</summary>
    public static Io Blocking(CancellationToken cancellationToken = default) => new(false, cancellationToken);

    /// <summary>An awaited call.</summary>
    public static Io Async(CancellationToken cancellationToken = default) => new(true, cancellationToken);

    /// <summary>The result of a blocking call.</summary>
    public static T Result<T>(ValueTask<T> call)
    {
        Debug.Assert(call.IsCompleted, "A blocking call awaited something.");
        return call.GetAwaiter().GetResult();
    }

    internal static void Result(ValueTask call)
    {
        Debug.Assert(call.IsCompleted, "A blocking call awaited something.");
        call.GetAwaiter().GetResult();
    }

    internal Io With(CancellationToken token) => new(IsAsync, token);

    /// <summary>Waits for a task. A blocking call keeps it off the caller's synchronization context, where it could never finish.</summary>
    internal ValueTask RunAsync(Func<Task> start)
    {
        if (IsAsync)
        {
            return new(start());
        }

        var task = SynchronizationContext.Current is null ? start() : Task.Run(start);
        task.GetAwaiter().GetResult();
        return default;
    }

    internal ValueTask PauseAsync(TimeSpan pause)
    {
        if (IsAsync)
        {
            return new(Task.Delay(pause, Token));
        }

        if (!Token.CanBeCanceled)
        {
            Thread.Sleep(pause);
            return default;
        }

        Token.WaitHandle.WaitOne(pause);
        Token.ThrowIfCancellationRequested();
        return default;
    }

    internal ValueTask DisposeAsync<T>(T? resource)
        where T : class, IDisposable, IAsyncDisposable
    {
        if (IsAsync && resource is not null)
        {
            return resource.DisposeAsync();
        }

        resource?.Dispose();
        return default;
    }
}
