using System.Collections.Concurrent;
using System.Diagnostics;

namespace MapperGen.Failure.Tests.Distributed;

/// <summary>An instance of the Teller application, and all that it prints.</summary>
internal sealed class TellerProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = [];

    public TellerProcess(string mode, Bank bank, Wires? wires = null)
    {
        string[] servers = wires is null
            ? [bank.Postgres.ConnectionString, bank.MariaDb.ConnectionString, bank.Log.ConnectionString]
            : [wires.Postgres.ConnectionString, wires.MariaDb.ConnectionString, wires.Log.ConnectionString];
        _process = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "Teller.dll"), mode, bank.Application, .. servers])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public IEnumerable<string> Acknowledged =>
        _lines.Where(line => line.StartsWith("Acknowledged ", StringComparison.Ordinal)).Select(line => line.Split(' ')[1]);

    public int Count(string text) => _lines.Count(line => line.Contains(text));

    public void AssertRunning() => Assert.False(_process.HasExited, string.Join('\n', _lines.TakeLast(30)));

    public Task KillAsync()
    {
        _process.Kill();
        return _process.WaitForExitAsync();
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
