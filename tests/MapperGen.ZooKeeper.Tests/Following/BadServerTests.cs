using static MapperGen.ZooKeeper.Tests.FakeServer;

namespace MapperGen.ZooKeeper.Tests;

public sealed class BadServerTests
{
    // The client's first requests are sync, exists and getChildren.
    private static readonly byte[][] UpToTheListing = [Greeting(), Reply(1).ToFrame(), Reply(2).Bytes(new byte[64]).ToFrame()];

    private static readonly Dictionary<string, (byte[][] Replies, string Cause)> Faults = new()
    {
        ["a frame of 2 GiB"] = (
            [
                [0x7F, 0xFF, 0xFF, 0xFF],
            ],
            "length is outside"
        ),
        ["a negative length"] = ([Greeting(), [0xFF, 0xFF, 0xFF, 0xF0]], "length is outside"),
        ["an empty frame"] = (
            [
                [0, 0, 0, 0],
            ],
            "does not fit its frame"
        ),
        ["no session"] = ([Greeting(timeoutMilliseconds: 0)], "grants no session"),
        ["a stray reply"] = ([Greeting(), Reply(77).ToFrame()], "a reply to no request"),
        ["an unknown error"] = ([Greeting(), Reply(1, error: -115).ToFrame()], "error -115"),
        ["a list longer than its frame"] = ([.. UpToTheListing, Reply(3).Int(int.MaxValue).ToFrame()], "does not fit its frame"),
        ["a name longer than its frame"] = ([.. UpToTheListing, Reply(3).Int(1).Int(int.MaxValue).ToFrame()], "does not fit its frame"),
        ["a list of negative length"] = ([.. UpToTheListing, Reply(3).Int(-5).ToFrame()], "negative length"),
        ["half a frame"] = ([Greeting(timeoutMilliseconds: 300), [0, 0, 0, 16, 1]], "did not answer in time"),
        ["no answer to a ping"] = (
            [Greeting(timeoutMilliseconds: 1500), .. UpToTheListing[1..], Reply(3).Int(0).ToFrame()],
            "did not answer in time"
        ),
    };

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(FaultNames))]
    public async Task A_fault_is_logged_and_the_client_connects_again(string fault)
    {
        using var server = Answering(Faults[fault].Replies);

        using var app = new Follower(server.Address, "/sources", options =>
            (options.Optional, options.LoadTimeout) = (true, TimeSpan.FromMilliseconds(50))
        );

        await app.LogsAsync(Faults[fault].Cause);
        await Eventually.TrueAsync(() => server.Connections > 1);
        Assert.Empty(app.Keys);
    }

    [Fact]
    public void The_first_load_gives_up_and_names_each_server_but_no_password()
    {
        using var dead = Dead();
        using var silent = Answering();
        using var log = new RecordedLog();

        var error = Assert.Throws<InvalidOperationException>(() => new Follower($"{dead.Address},{silent.Address}", "/sources", options =>
            {
                (options.User, options.Password, options.LoggerFactory) = ("shop", "hunter2", log);
                options.LoadTimeout = TimeSpan.FromMilliseconds(300);
            }));

        Assert.Contains("No ZooKeeper server delivered /sources within 0.3 s", error.Message);
        Assert.Contains($"{dead.Address}: ", error.Message);
        Assert.Contains($"{silent.Address}: ", error.Message);
        Assert.DoesNotContain("hunter2", error + log.Text);
    }
}
