using System.Reflection;
using Xunit.Sdk;
using Xunit.v3;

namespace MapperGen.Tests;

/// <summary>Where a conformance test runs.</summary>
public enum Target
{
    Sqlite,
    PostgreSql,
    MariaDb,

    /// <summary>PostgreSQL again, through the standard dialect and plain ADO.NET.</summary>
    Standard,

    /// <summary>Only when MAPPERGEN_SQLSERVER names a server.</summary>
    SqlServer,
}

/// <summary>Runs a theory on every database but those named.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class EachDatabaseAttribute(params Target[] except) : DataAttribute
{
    public IReadOnlyList<Target> Except => except;

    public override ValueTask<IReadOnlyCollection<ITheoryDataRow>> GetData(MethodInfo testMethod, DisposalTracker disposalTracker) =>
        new([
            .. Enum.GetValues<Target>()
                .Except(except)
                .Where(target => target != Target.SqlServer || Environment.GetEnvironmentVariable("MAPPERGEN_SQLSERVER") is { Length: > 0 })
                .Select(target => new TheoryDataRow<Target>(target)),
        ]);

    public override bool SupportsDiscoveryEnumeration() => true;
}

internal static class Targets
{
    /// <summary>Whether MySQL itself stands in for MariaDB. It has no <c>RETURNING</c> and no sequences.</summary>
    public static bool IsMySql(this Target target) => target == Target.MariaDb && !MySqlServer.IsMariaDb;
}
