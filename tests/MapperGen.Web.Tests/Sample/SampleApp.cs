using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Reflection;
using System.Text.Json.Nodes;

namespace MapperGen.Web.Tests.Sample;

/// <summary>The sample application as a process. MAPPERGEN_SAMPLE can name another build of it, such as the native one.</summary>
internal sealed class SampleApp : IDisposable
{
    private static readonly string Program = Environment.GetEnvironmentVariable("MAPPERGEN_SAMPLE")
        ?? typeof(SampleApp).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "Sample").Value!;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("mappergen");
    private readonly ConcurrentQueue<string> _output = [];

    private SampleApp(TestDatabase? server)
    {
        Client = new HttpClient
        {
            BaseAddress = new($"http://127.0.0.1:{ServerProcess.FreePort()}"),
            DefaultRequestHeaders = { { "X-User", "clerk" } },
        };
        string[] source = server is null
            ? []
            :
            [
                $"--MapperGen:Sources:exams:Provider={(server.IsPostgres ? "PostgreSql" : "MySql")}",
                $"--MapperGen:Sources:exams:ConnectionString={server.ConnectionString}",
            ];
        Process = Process.Start(
            new ProcessStartInfo(
                Program,
                [$"--Urls={Client.BaseAddress}", $"--contentRoot={Path.GetDirectoryName(Program)}", "--environment=Development", .. source]
            )
            {
                WorkingDirectory = _folder.FullName,
                RedirectStandardOutput = true,
            }
        )!;
        Process.OutputDataReceived += (_, line) => (_output.Count < 200 ? _output : null)?.Enqueue(line.Data ?? "");
        Process.BeginOutputReadLine();
    }

    public HttpClient Client { get; }

    public Process Process { get; }

    /// <summary>Without a server, it runs as it comes.</summary>
    public static async Task<SampleApp> StartAsync(TestDatabase? server)
    {
        var app = new SampleApp(server);
        await Eventually.TrueAsync(() => app.Process.HasExited || app._output.Any(line => line.Contains("Now listening")));
        Assert.False(app.Process.HasExited, string.Join('\n', app._output));
        return app;
    }

    public async Task<JsonNode> GetAsync(string path) => (await Client.GetFromJsonAsync<JsonNode>(path))!;

    public async Task<(HttpStatusCode Status, JsonNode? Body)> SendAsync(HttpMethod method, string path, object? body = null)
    {
        using var response = await Client.SendAsync(new(method, path) { Content = body is null ? null : JsonContent.Create(body) });
        return (response.StatusCode, await response.Content.ReadAsStringAsync() is ['{', ..] text ? JsonNode.Parse(text) : null);
    }

    public Task<(HttpStatusCode Status, JsonNode? Body)> PostAsync(string path, object? body = null) =>
        SendAsync(HttpMethod.Post, path, body);

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
        Client.Dispose();
        _folder.Delete(recursive: true);
    }
}
