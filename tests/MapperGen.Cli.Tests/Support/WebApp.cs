using System.Diagnostics;
using System.Net;
using System.Runtime.Loader;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace MapperGen.Cli.Tests;

/// <summary>A scaffolded project, running in this process on a free port of loopback.</summary>
internal sealed class WebApp : IAsyncDisposable
{
    private static readonly AsyncLocal<TaskCompletionSource<IHost>> Built = new();

    private readonly IHostApplicationLifetime _lifetime;
    private readonly Task _running;
    private readonly HttpClient _client;

    // The program keeps its host to itself, but hosting announces each one that it builds.
    static WebApp() =>
        DiagnosticListener.AllListeners.Subscribe(
            new Observer<DiagnosticListener>(listener =>
                _ =
                    listener.Name != "Microsoft.Extensions.Hosting"
                        ? null
                        : listener.Subscribe(
                            new Observer<KeyValuePair<string, object?>>(news =>
                                _ = news.Value is IHost host && Built.Value!.TrySetResult(host)
                            )
                        )
            )
        );

    private WebApp(IHost host, Task running)
    {
        (_lifetime, _running) = (host.Services.GetRequiredService<IHostApplicationLifetime>(), running);
        _client = new()
        {
            BaseAddress = new(
                host.Services.GetRequiredService<IServer>().Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single()
            ),
        };
    }

    public string? LastLocation { get; private set; }

    public static async Task<WebApp> StartAsync(Sandbox sandbox)
    {
        var compilation = await Compiler.CompileAsync(sandbox);
        using var image = new MemoryStream();
        Assert.True(compilation.Emit(image).Success);
        image.Position = 0;
        var main = AssemblyLoadContext.Default.LoadFromStream(image).EntryPoint!;
        string[] arguments =
        [
            "--urls=http://127.0.0.1:0",
            $"--contentRoot={sandbox.PathOf("out")}",
            $"--applicationName={compilation.AssemblyName}",
            "--hostBuilder:reloadConfigOnChange=false",
            $"--ConnectionStrings:Default={sandbox.ConnectionString}",
            "--WorkerId=1",
            "--Logging:LogLevel:Default=None",
            "--Logging:LogLevel:Microsoft.AspNetCore=Error",
        ];

        var (built, started) = (
            Built.Value = new(TaskCreationOptions.RunContinuationsAsynchronously),
            new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)
        );
        var running = Task.Factory.StartNew(() => main.Invoke(null, [arguments]), TaskCreationOptions.LongRunning);
        await await Task.WhenAny(built.Task, running);
        var host = await built.Task;
        host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStarted.Register(started.SetResult);
        await await Task.WhenAny(started.Task, running);
        return new(host, running);
    }

    /// <summary>Sends a request such as <c>GET /book/1</c>, and requires the status.</summary>
    public async Task<JsonNode> SendAsync(string line, HttpStatusCode expected, string? json = null)
    {
        using var request = new HttpRequestMessage(new(line.Split(' ')[0]), line.Split(' ')[1])
        {
            Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json"),
        };
        using var response = await _client.SendAsync(request);
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{line} gave {response.StatusCode}, not {expected}: {body}");
        LastLocation = response.Headers.Location?.AbsolutePath;
        return JsonNode.Parse(body.Length == 0 ? "{}" : body)!;
    }

    public async ValueTask DisposeAsync()
    {
        _client.Dispose();
        _lifetime.StopApplication();
        await _running;
    }

    private sealed class Observer<T>(Action<T> next) : IObserver<T>
    {
        public void OnNext(T value) => next(value);

        public void OnError(Exception error) => throw error;

        public void OnCompleted()
        {
            // A listener ends once its host is built.
        }
    }
}
