using System.Diagnostics.CodeAnalysis;
using MapperGen.Execution;
using MapperGen.Infrastructure;

namespace MapperGen.Hosting;

/// <summary>Tries a source's new setting until its primary answers, or until a newer setting ends the trial.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A token source without a timer holds no resource.")]
internal sealed class SourceTrial(SourceSetting setting, SourceFactory factory)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _ended = new();

    public SourceSetting Setting => setting;

    public void End() => _ = _ended.CancelAsync();

    /// <summary><paramref name="accept"/> takes over the source that has answered, and <paramref name="reject"/> learns of each failure.</summary>
    public async Task RunAsync(Action<Source> accept, Action<string> reject, CancellationToken closing)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(closing, _ended.Token);
        while (!either.IsCancellationRequested)
        {
            try
            {
                accept(await OpenAsync(either.Token).ConfigureAwait(false));
                return;
            }
            catch (Exception error) when (!either.IsCancellationRequested)
            {
                // Any other is from the user's password callback, and may say anything.
                reject(error is MapperException or ArgumentException ? error.Message : $"Connecting threw {error.GetType()}.");
                await Task.Delay(Pause, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            catch (Exception)
            {
                // Nobody wants this setting any more.
            }
        }
    }

    private async Task<Source> OpenAsync(CancellationToken token)
    {
        var source = factory.Create([setting.ToDefinition()], setting.Name)[0];
        try
        {
            // A dead replica is no reason to refuse: after a failover it may be the old primary.
            await source.Primary.PingAsync(Io.Async(token)).ConfigureAwait(false);
            return source;
        }
        catch
        {
            source.Retire();
            throw;
        }
    }
}
