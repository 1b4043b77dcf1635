using System.Data.Common;
using System.Text;
using Microsoft.Data.SqlClient;
using MySqlConnector;
using Npgsql;

namespace MapperGen.ZooKeeper.Tests;

/// <summary>Reads a node's text, and judges the result as the real drivers would.</summary>
internal static class Sample
{
    public static SourceSettings Read(string text) => NodeReader.Read(Encoding.UTF8.GetBytes(text));

    public static DbConnectionStringBuilder Parse(Provider? provider, string connectionString) =>
        provider switch
        {
            Provider.PostgreSql => new NpgsqlConnectionStringBuilder(connectionString),
            Provider.MySql => new MySqlConnectionStringBuilder(connectionString),
            Provider.SqlServer => new SqlConnectionStringBuilder(connectionString),
            _ => throw new ArgumentOutOfRangeException(nameof(provider)),
        };

    public static void AssertMeans(Provider provider, string expected, string node)
    {
        var source = Read(node);
        Assert.Equal(provider, source.Provider);
        AssertSame(provider, expected, source.ConnectionString);
    }

    public static void AssertSame(Provider provider, string expected, string actual) =>
        Assert.Equal(Pairs(provider, expected), Pairs(provider, actual));

    /// <summary>Samples use hunter2 as their password, which no refusal may show.</summary>
    public static void AssertRefused(string cause, string node)
    {
        var error = Assert.Throws<NodeException>(() => Read(node));
        Assert.Contains(cause, error.Message);
        Assert.DoesNotContain("hunter", error.ToString());
    }

    private static List<string> Pairs(Provider provider, string connectionString)
    {
        var pairs = new DbConnectionStringBuilder { ConnectionString = Parse(provider, connectionString).ConnectionString };
        return [.. pairs.Keys.Cast<string>().Select(key => $"{key}={pairs[key]}").Order(StringComparer.Ordinal)];
    }
}
