using Microsoft.Extensions.Primitives;

namespace MapperGen.ZooKeeper.Tests;

public sealed class OutageTests(SharedServer shared) : IClassFixture<SharedServer>
{
    [Fact]
    public async Task Dead_silent_and_foreign_servers_are_passed_over()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/main", "Host=a");
        using var dead = FakeServer.Dead();
        using var silent = FakeServer.Answering();
        using var foreign = FakeServer.Answering("HTTP/1.1 400 Bad Request\r\n\r\n"u8.ToArray());

        using var app = new Follower($"{dead.Address}, {silent.Address},{foreign.Address},{server.Address}", root, options =>
            options.SessionTimeout = TimeSpan.FromSeconds(4)
        );

        Assert.Equal("Host=a", app["main:ConnectionString"]);
        Assert.Contains($"{dead.Address} is unavailable", app.Log.Text);
        Assert.Contains($"{silent.Address} is unavailable. It did not answer in time", app.Log.Text);
    }

    [Fact]
    public async Task The_data_outlasts_a_restart_and_changes_are_followed_after_it()
    {
        await using var server = await ZooKeeperServer.StartAsync();
        await server.SetAsync("/sources/main", "Host=a");
        using var app = new Follower(server.Address, "/sources");
        var first = app.Session;

        await server.KillAsync();
        await app.LogsAsync("is unavailable");
        Assert.Equal(["main:ConnectionString = Host=a"], app.Keys);

        await server.RestartAsync();
        await Eventually.TrueAsync(() => app.Session != first);
        Assert.Equal(0, app.Reloads);
        await server.SetAsync("/sources/main", "Host=b");
        await app.SeesAsync("main", "Host=b");
    }

    [Fact]
    public async Task A_server_that_returns_without_its_data_is_followed_again()
    {
        await using var server = await ZooKeeperServer.StartAsync();

        // These put the old server's last transaction beyond any that the new one reaches.
        for (var write = 0; write < 50; write++)
        {
            await server.SetAsync("/sources/main", "Host=a");
        }

        using var app = new Follower(server.Address, "/sources");
        await server.RestartAsync(wipe: true);
        await Eventually.TrueAsync(() => app["main:Error"] is not null);
        Assert.Equal("Host=a", app["main:ConnectionString"]);

        await server.SetAsync("/sources/main", "Host=b");
        await Eventually.TrueAsync(() => app.Keys is ["main:ConnectionString = Host=b"]);
    }

    [Fact]
    public async Task The_next_server_takes_over_with_what_changed_meanwhile()
    {
        var (second, root) = await shared.NewRootAsync();
        await using var first = await ZooKeeperServer.StartAsync();
        await first.SetAsync($"{root}/main", "Host=a");
        await second.SetAsync($"{root}/main", "Host=b");
        using var app = new Follower($"{first.Address},{second.Address}", root);
        Assert.Equal("Host=a", app["main:ConnectionString"]);

        await first.KillAsync();

        await app.SeesAsync("main", "Host=b");
    }

    [Fact]
    public async Task An_optional_source_starts_without_a_server_and_catches_up()
    {
        await using var server = await ZooKeeperServer.StartAsync();
        await server.SetAsync("/sources/main", "Host=a");
        await server.KillAsync();

        using var app = new Follower(server.Address, "/sources", options =>
            (options.Optional, options.LoadTimeout) = (true, TimeSpan.FromMilliseconds(100))
        );
        Assert.Empty(app.Keys);
        Assert.Contains("Starting without", app.Log.Text);

        await server.RestartAsync();
        await app.SeesAsync("main", "Host=a");
    }

    [Fact]
    public async Task Changes_made_while_the_session_had_expired_are_picked_up()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/changed", "Host=a");
        await server.SetAsync($"{root}/deleted", "Host=a");
        using var app = new Follower(server.Address, root, options => options.SessionTimeout = TimeSpan.FromSeconds(1));

        // A listener that blocks stops the pings, as a paused process would.
        var paused = new TaskCompletionSource();
        var resumed = new TaskCompletionSource();
        using var listener = ChangeToken.OnChange(app.Configuration.GetReloadToken, () =>
        {
            paused.TrySetResult();
            resumed.Task.Wait();
        });
        await server.SetAsync($"{root}/changed", "Host=b");
        await Eventually.TrueAsync(() => paused.Task.IsCompleted);
        var expired = app.Session;
        await Eventually.TrueAsync(async () => !await server.HasSessionAsync(expired));

        await server.SetAsync($"{root}/changed", "Host=c");
        await server.SetAsync($"{root}/created", "Host=d");
        await server.DeleteAsync($"{root}/deleted");
        resumed.SetResult();

        await Eventually.TrueAsync(() => app.Keys is ["changed:ConnectionString = Host=c", "created:ConnectionString = Host=d"]);
        Assert.NotEqual(expired, app.Session);
    }
}
