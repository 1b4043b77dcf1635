using System.Diagnostics.CodeAnalysis;
using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>A lock that can be held across <c>await</c>, and that blocking calls can wait for too.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never used holds no resource.")]
internal sealed class AsyncLock
{
    private readonly SemaphoreSlim _free = new(1, 1);

    public bool IsFree => _free.CurrentCount > 0;

    public Task TakeAsync(Io io)
    {
        if (io.IsAsync)
        {
            return _free.WaitAsync(io.Token);
        }

        _free.Wait(io.Token);
        return Task.CompletedTask;
    }

    /// <summary>False if it has not come free within <paramref name="limit"/>.</summary>
    public ValueTask<bool> TryTakeAsync(TimeSpan limit, Io io) =>
        io.IsAsync ? new(_free.WaitAsync(limit, io.Token)) : new(_free.Wait(limit, io.Token));

    public void Release() => _free.Release();
}
