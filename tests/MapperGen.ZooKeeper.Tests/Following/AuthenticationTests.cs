namespace MapperGen.ZooKeeper.Tests;

public sealed class AuthenticationTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private const string Reader = "shop:hunter2:x";

    [Fact]
    public async Task The_right_credentials_read_and_follow_in_every_session()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync(root, "", Reader);
        await server.SetAsync($"{root}/main", "Host=a;Password=hunter3", Reader);
        using var app = new Follower(server.Address, root, options => (options.User, options.Password) = ("shop", "hunter2:x"));
        Assert.Equal("Host=a;Password=hunter3", app["main:ConnectionString"]);

        var expired = await server.ExpireSessionAsync(app.Configuration);
        await Eventually.TrueAsync(() => app.Session != expired);
        await server.SetAsync($"{root}/main", "Host=b");

        await app.SeesAsync("main", "Host=b");
        Assert.Contains("Connected", app.Log.Text);
        Assert.DoesNotContain("hunter", app.Log.Text);
    }

    [Theory]
    [InlineData("shop", "hunter9", "refuses these credentials")]
    [InlineData(null, null, "refuses an anonymous session")]
    public async Task Wrong_or_missing_credentials_fail_the_first_load(string? user, string? password, string cause)
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync(root, "", Reader);
        using var log = new RecordedLog();

        var error = Assert.Throws<InvalidOperationException>(() =>
            new Follower(server.Address, root, options => (options.User, options.Password, options.LoggerFactory) = (user, password, log))
        );

        Assert.Contains(cause, error.Message);
        Assert.Contains(cause, log.Text);
        Assert.DoesNotContain("hunter", error + log.Text);
    }

    [Fact]
    public async Task A_refused_node_fails_alone_until_its_ACL_allows_reading()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/open", "Host=a");
        await server.SetAsync($"{root}/secret", "Host=b", Reader);
        using var app = new Follower(server.Address, root, options => options.SessionTimeout = TimeSpan.FromSeconds(2));
        Assert.Equal("Host=a", app["open:ConnectionString"]);
        Assert.Contains("refuses", app["secret:Error"]);

        await server.RestrictAsync($"{root}/secret", reader: null);

        await app.SeesAsync("secret", "Host=b");
        Assert.Null(app["secret:Error"]);
    }

    [Fact]
    public async Task A_root_that_is_refused_later_deletes_no_source()
    {
        var (server, root) = await shared.NewRootAsync();
        await server.SetAsync($"{root}/main", "Host=a");
        using var app = new Follower(server.Address, root, options => options.SessionTimeout = TimeSpan.FromSeconds(2));

        await server.RestrictAsync(root, Reader);

        await Eventually.TrueAsync(() => app["main:Error"] is not null);
        Assert.Contains("refuses", app["main:Error"]);
        Assert.Contains($"Error: The ZooKeeper root {root}", app.Log.Text);
        Assert.Equal("Host=a", app["main:ConnectionString"]);
    }
}
