using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Primitives;

namespace MapperGen.ZooKeeper.Tests;

/// <summary>An application's configuration, with its log and a count of its reloads.</summary>
internal sealed class Follower : IDisposable
{
    private int _reloads;

    public Follower(string servers, string root, Action<ZooKeeperOptions>? configure = null)
    {
        Configuration = (ConfigurationRoot)
            new ConfigurationBuilder()
                .AddMapperGenZooKeeper(servers, root, options =>
                {
                    // Longer than a test waits, so that only a watch can deliver a change, and not the periodic read.
                    options.SessionTimeout = TimeSpan.FromMinutes(5);

                    // This also bounds each attempt to connect. If a starting server leaves one unanswered, the next must fit in a test's wait.
                    options.LoadTimeout = TimeSpan.FromSeconds(25);
                    options.LoggerFactory = Log;
                    configure?.Invoke(options);
                })
                .Build();
        ChangeToken.OnChange(Configuration.GetReloadToken, () => Interlocked.Increment(ref _reloads));
    }

    public ConfigurationRoot Configuration { get; }

    public RecordedLog Log { get; } = new();

    public int Reloads => Volatile.Read(ref _reloads);

    public long Session => ZooKeeperServer.SessionOf(Configuration);

    /// <summary>Every key below the sources, with its value.</summary>
    public string[] Keys =>
        [
            .. Configuration
                .GetSection("MapperGen:Sources")
                .AsEnumerable(makePathsRelative: true)
                .Where(key => key.Value is not null)
                .Select(key => $"{key.Key} = {key.Value}")
                .Order(StringComparer.Ordinal),
        ];

    public string? this[string key] => Configuration[$"MapperGen:Sources:{key}"];

    public Task SeesAsync(string source, string? connectionString) =>
        Eventually.TrueAsync(() => this[$"{source}:ConnectionString"] == connectionString);

    public Task LogsAsync(string text) => Eventually.TrueAsync(() => Log.Text.Contains(text));

    public void Dispose() => Configuration.Dispose();
}
