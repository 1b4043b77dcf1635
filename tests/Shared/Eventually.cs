using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace MapperGen.Tests;

/// <summary>Waits for what happens in the background. The limit only ends a test that has failed.</summary>
internal static class Eventually
{
    public static Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        TrueAsync(() => Task.FromResult(condition()), text);

    public static async Task TrueAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(20))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(1), $"This never became true: {text}");
        }
    }
}
