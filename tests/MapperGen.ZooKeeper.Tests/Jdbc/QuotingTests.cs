using System.Text.Json.Nodes;
using CsCheck;

namespace MapperGen.ZooKeeper.Tests;

public sealed class QuotingTests
{
    [Theory]
    [InlineData("jdbc:postgresql://h/d")]
    [InlineData("jdbc:mysql://h/d")]
    [InlineData("jdbc:sqlserver://h")]
    public void Any_password_reaches_the_driver_unchanged(string url) =>
        Gen.String[Gen.Char["ab;='\"\\{}%&+#@ \t\né密"], 1, 12]
            .Sample(
                password =>
                {
                    var escaped = string.Concat(password.Select(c => $"\\u{(int)c:x4}"));
                    foreach (
                        var node in new[]
                        {
                            new JsonObject { ["url"] = url, ["password"] = password }.ToJsonString(),
                            $"url={url}\npassword={escaped}",
                        }
                    )
                    {
                        var source = Sample.Read(node);
                        Assert.Equal(password, Sample.Parse(source.Provider, source.ConnectionString)["Password"]);
                    }
                },
                iter: 1000,
                threads: 1
            );
}
