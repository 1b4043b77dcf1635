using Microsoft.Extensions.Configuration;

namespace MapperGen.ZooKeeper.Tests;

// No configuration is built here, so nothing connects.
public sealed class ArgumentTests
{
    [Fact]
    public void Servers_take_the_default_port_and_IPv6()
    {
        var source = new ZooKeeperSource(" zk1, [::1]:2182 ,zk_3:2183,/shop", "/sources", new());

        Assert.Equal([new("zk1", 2181), new("::1", 2182), new HostAndPort("zk_3", 2183)], source.Servers);
        Assert.Equal("/shop/sources", source.Root);
    }

    [Theory]
    [InlineData("", "/a", "servers")]
    [InlineData("zk:0", "/a", "servers")]
    [InlineData("zk:65536", "/a", "servers")]
    [InlineData("zk1:2181;zk2:2181", "/a", "servers")]
    [InlineData("zookeeper://zk:2181", "/a", "servers")]
    [InlineData("shop:hunter2@zk:2181", "/a", "servers")]
    [InlineData("zk/a//b", "/a", "servers")]
    [InlineData("zk", "", "rootPath")]
    [InlineData("zk", "hunter2", "rootPath")]
    [InlineData("zk", "/a/../b", "rootPath")]
    public void A_malformed_argument_is_refused_without_being_quoted(string servers, string rootPath, string parameter)
    {
        var error = Assert.Throws<ArgumentException>(parameter, () => new ConfigurationBuilder().AddMapperGenZooKeeper(servers, rootPath));

        Assert.DoesNotContain("hunter2", error.ToString());
    }

    [Fact]
    public void A_bad_option_is_named()
    {
        Assert.Contains("Set both or neither", Refusal(options => options.User = "shop"));
        Assert.Contains("Set both or neither", Refusal(options => options.Password = "hunter2"));
        Assert.Contains("without a colon", Refusal(options => (options.User, options.Password) = ("a:b", "c")));
        Assert.Contains("SessionTimeout", Refusal(options => options.SessionTimeout = TimeSpan.Zero));
        Assert.Contains("LoadTimeout", Refusal(options => options.LoadTimeout = Timeout.InfiniteTimeSpan));

        static string Refusal(Action<ZooKeeperOptions> configure) =>
            Assert.Throws<ArgumentException>(() => new ConfigurationBuilder().AddMapperGenZooKeeper("zk", "/a", configure)).Message;
    }
}
