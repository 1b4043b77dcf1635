namespace MapperGen.Cli.Databases;

internal static class SourceName
{
    /// <summary>As in the runtime, case does not matter, and the source without a name is also called "default".</summary>
    public static bool AreSame(string? first, string? second) =>
        string.Equals(
            first ?? Generator.Analysis.Checks.Databases.DefaultName,
            second ?? Generator.Analysis.Checks.Databases.DefaultName,
            StringComparison.OrdinalIgnoreCase
        );
}
