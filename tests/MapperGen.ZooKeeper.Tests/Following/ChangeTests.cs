using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Primitives;

namespace MapperGen.ZooKeeper.Tests;

public sealed class ChangeTests(SharedServer shared) : IClassFixture<SharedServer>
{
    [Fact]
    public async Task The_first_load_gives_exactly_the_promised_keys()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/bare", "Host=a");
        await server.SetAsync($"{root}/bare/nested", "Host=ignored");
        await server.SetAsync(
            $"{root}/订单",
            """{"provider": "postgres", "connectionString": "Host=b", "replicas": [{"connectionString": "Host=c", "weight": 3}, "Host=d"]}"""
        );

        using var app = new Follower(server.Address, root);

        Assert.Equal(
            [
                "bare:ConnectionString = Host=a",
                "订单:ConnectionString = Host=b",
                "订单:Provider = PostgreSql",
                "订单:Replicas:0:ConnectionString = Host=c",
                "订单:Replicas:0:Weight = 3",
                "订单:Replicas:1:ConnectionString = Host=d",
            ],
            app.Keys
        );
    }

    [Fact]
    public async Task Create_change_and_delete_are_followed()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync(root, "");
        using var app = new Follower(server.Address, root);

        await server.SetAsync($"{root}/main", "Host=a");
        await app.SeesAsync("main", "Host=a");
        await server.SetAsync($"{root}/main", "Host=b");
        await app.SeesAsync("main", "Host=b");
        await server.DeleteAsync($"{root}/main");
        await app.SeesAsync("main", null);

        await Eventually.TrueAsync(() => app.Reloads == 3);
        Assert.Empty(app.Keys);
    }

    [Fact]
    public async Task A_burst_of_changes_ends_on_the_last()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync(root, "");
        using var app = new Follower(server.Address, root);

        for (var change = 0; change < 60; change++)
        {
            await server.SetAsync($"{root}/s{change % 3}", $"Host=h{change}");
        }

        await Eventually.TrueAsync(() =>
            app.Keys is ["s0:ConnectionString = Host=h57", "s1:ConnectionString = Host=h58", "s2:ConnectionString = Host=h59"]
        );
    }

    [Fact]
    public async Task A_write_that_changes_no_key_raises_no_reload()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/main", "Host=a");
        using var app = new Follower(server.Address, root);

        await server.SetAsync($"{root}/main", "# A comment\nconnection-string=Host=a");

        // A new session is announced only after a full read, which shows that the write was seen.
        var expired = await server.ExpireSessionAsync(app.Configuration);
        await Eventually.TrueAsync(() => app.Session != expired);
        await server.SetAsync($"{root}/main", "Host=b");
        await app.SeesAsync("main", "Host=b");
        await Eventually.TrueAsync(() => app.Reloads > 0);

        app.Dispose();
        Assert.Equal(1, app.Reloads);
    }

    [Theory]
    [InlineData("{\"password\": hunter2}", "JSON is malformed")]
    [InlineData("", "It is empty")]
    public async Task A_broken_node_keeps_its_last_keys_and_spares_the_others(string broken, string cause)
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/main", "Host=a");
        using var app = new Follower(server.Address, root);

        await server.SetAsync($"{root}/main", broken);
        await server.SetAsync($"{root}/other", "Host=b");
        await app.SeesAsync("other", "Host=b");
        await Eventually.TrueAsync(() => app["main:Error"] is not null);

        Assert.Equal("Host=a", app["main:ConnectionString"]);
        Assert.Contains($"{root}/main", app["main:Error"]);
        Assert.Contains(cause, app["main:Error"]);
        Assert.DoesNotContain("hunter2", app["main:Error"] + app.Log.Text);

        await server.SetAsync($"{root}/main", "Host=c");
        await app.SeesAsync("main", "Host=c");
        Assert.Null(app["main:Error"]);
    }

    [Fact]
    public async Task A_node_too_large_for_a_frame_fails_alone()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/huge", new string('#', FrameReader.MaxBytes + 1));
        await server.SetAsync($"{root}/main", "Host=a");

        using var app = new Follower(server.Address, root);

        Assert.Contains("more than 1 MiB", app["huge:Error"]);
        Assert.Equal("Host=a", app["main:ConnectionString"]);
    }

    [Fact]
    public async Task Names_that_configuration_cannot_hold_are_errors_of_their_own()
    {
        var (server, root) = await shared.NewRootAsync();
        foreach (var name in new[] { "main", "main:Replicas", "twin", "TWIN" })
        {
            await server.SetAsync($"{root}/{name}", "Host=a");
        }

        using var app = new Follower(server.Address, root);

        Assert.Equal(["main:ConnectionString = Host=a"], app.Keys.Where(key => key.StartsWith("main:", StringComparison.Ordinal)));
        Assert.Contains("colon", app["main%3AReplicas:Error"]);
        Assert.Contains("letter case", app["twin:Error"]);
        Assert.Null(app["twin:ConnectionString"]);
    }

    [Fact]
    public async Task A_missing_root_fails_the_first_load()
    {
        var (server, root) = await shared.NewRootAsync();

        var error = Assert.Throws<InvalidOperationException>(() => new Follower(server.Address, root));

        Assert.Contains($"{root} cannot be read. It does not exist", error.Message);
    }

    [Fact]
    public async Task An_optional_root_may_be_created_later()
    {
        var (server, root) = await shared.NewRootAsync();
        using var app = new Follower(server.Address, $"{root}/deep/sources", options => options.Optional = true);
        Assert.Empty(app.Keys);
        Assert.Contains("does not exist", app.Log.Text);

        await server.SetAsync($"{root}/deep/sources/main", "Host=a");

        await app.SeesAsync("main", "Host=a");
    }

    [Fact]
    public async Task A_root_that_vanishes_deletes_no_source()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/main", "Host=a");
        using var app = new Follower(server.Address, root);

        await server.DeleteAsync(root);
        await Eventually.TrueAsync(() => app["main:Error"] is not null);
        Assert.Contains("does not exist", app["main:Error"]);
        Assert.Equal("Host=a", app["main:ConnectionString"]);

        await server.SetAsync($"{root}/other", "Host=b");
        await Eventually.TrueAsync(() => app.Keys is ["other:ConnectionString = Host=b"]);
    }

    [Theory]
    [InlineData("/shop", "/sources")]
    [InlineData("/shop/", "/sources/")]
    [InlineData("/shop/sources", "/")]
    public async Task A_chroot_comes_before_the_root(string chroot, string rootPath)
    {
        var (server, top) = await shared.NewRootAsync();
        await server.SetAsync($"{top}/shop/sources/main", "Host=a");
        using var app = new Follower($"{server.Address}{top}{chroot}", rootPath);
        Assert.Equal("Host=a", app["main:ConnectionString"]);

        await server.SetAsync($"{top}/shop/sources/main", "Host=b");

        await app.SeesAsync("main", "Host=b");
    }

    [Fact]
    public async Task A_listener_that_throws_does_not_stop_the_watcher()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/main", "Host=a");
        using var app = new Follower(server.Address, root);
        using var listener = ChangeToken.OnChange(app.Configuration.GetReloadToken, () => throw new FormatException("Password=hunter2"));

        await server.SetAsync($"{root}/main", "Host=b");
        await app.LogsAsync("threw System.FormatException");
        await server.SetAsync($"{root}/main", "Host=c");

        await Eventually.TrueAsync(() => app.Reloads == 2);
        Assert.Equal("Host=c", app["main:ConnectionString"]);
        Assert.DoesNotContain("hunter2", app.Log.Text);
    }

    [Fact]
    public async Task Reloading_keeps_the_session_and_disposing_closes_it()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/main", "Host=a");
        using var configuration = new ConfigurationManager();
        configuration.AddMapperGenZooKeeper(server.Address, root, options => options.SessionTimeout = TimeSpan.FromMinutes(5));
        var session = ZooKeeperServer.SessionOf(configuration);

        ((IConfigurationRoot)configuration).Reload();
        Assert.Equal(session, ZooKeeperServer.SessionOf(configuration));
        Assert.True(await server.HasSessionAsync(session));

        configuration.Dispose();
        await Eventually.TrueAsync(async () => !await server.HasSessionAsync(session));
    }
}
