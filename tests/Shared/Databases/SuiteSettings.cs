namespace MapperGen.Tests;

/// <summary>Switches that a whole run adds to each context's connection string. See <c>tests/run --settings</c>.</summary>
internal static class SuiteSettings
{
    public static string For(Target target)
    {
        var variable = target switch
        {
            Target.Sqlite => "MAPPERGEN_SQLITE_SETTINGS",
            Target.PostgreSql => "MAPPERGEN_POSTGRES_SETTINGS",
            Target.MariaDb => "MAPPERGEN_MYSQL_SETTINGS",
            _ => null,
        };
        return variable is not null && Environment.GetEnvironmentVariable(variable) is { Length: > 0 } settings ? ";" + settings : "";
    }

    public static bool Has(Target target, string keyword) => For(target).Contains(keyword, StringComparison.OrdinalIgnoreCase);

    /// <summary>Skips a test of what happens without one of these switches.</summary>
    public static void RequireNone(Target target, params string[] keywords) =>
        Assert.SkipWhen(
            keywords.Any(keyword => Has(target, keyword)),
            $"This run sets {For(target).TrimStart(';')}, and the test is about the default."
        );

    /// <summary>Skips a test of a write that sees past its transaction's snapshot, where the server refuses that.</summary>
    public static void RequireNoSnapshotIsolation(Target target) =>
        Assert.SkipWhen(
            target == Target.MariaDb && MySqlServer.HasSnapshotIsolation(),
            "With innodb_snapshot_isolation, the server makes the transaction start again."
        );
}
