using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace MapperGen.Tests;

/// <summary>A server of a test's own, which it may kill and start again. A script in tests/servers runs it.</summary>
/// <param name="script">The script's name.</param>
/// <param name="greet">Completes if the server on that port is ready, and throws if it is not.</param>
/// <param name="options">Passed on to the script.</param>
internal sealed class ServerProcess(string script, Func<int, Task> greet, params string[] options) : IAsyncDisposable
{
    private static readonly ConcurrentDictionary<int, bool> TakenPorts = [];

    private readonly DirectoryInfo _folder = NewFolder();
    private readonly ConcurrentQueue<string> _output = [];
    private Process? _process;

    public int Port { get; } = FreePort();

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Below the range that the system hands to outgoing connections, so that it is still free after a restart.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = Random.Shared.Next(10_000, 20_000);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                if (TakenPorts.TryAdd(port, true))
                {
                    return port;
                }
            }
            catch (SocketException)
            {
                // Another process has it.
            }
        }
    }

    public async Task<ServerProcess> StartAsync()
    {
        var start = new ProcessStartInfo(
            "bash",
            [Path.Combine(AppContext.BaseDirectory, "servers", script), Path.Combine(_folder.FullName, "data"), $"{Port}", .. options]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _output.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _output.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(50))
        {
            try
            {
                await greet(Port);
                return this;
            }
            catch (Exception error) when (!_process.HasExited && waited.Elapsed < TimeSpan.FromMinutes(1))
            {
                _output.Enqueue(error.Message);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"{script} did not start:\n{string.Join('\n', _output.TakeLast(30))}", error);
            }
        }
    }

    /// <summary>Ends the server as a crash would.</summary>
    public async Task KillAsync()
    {
        using var process = Interlocked.Exchange(ref _process, null);
        process?.Kill(entireProcessTree: true);
        await (process?.WaitForExitAsync() ?? Task.CompletedTask);
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        _folder.Delete(recursive: true);
    }

    // The server may run as another user.
    private static DirectoryInfo NewFolder()
    {
        var folder = Directory.CreateTempSubdirectory("mappergen");
        if (!OperatingSystem.IsWindows())
        {
            folder.UnixFileMode |= UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        }

        return folder;
    }
}
