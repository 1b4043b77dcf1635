namespace MapperGen.Cli.Settings;

/// <summary>The working folder and the environment variables of a run.</summary>
internal sealed record ToolEnvironment(string Folder, Func<string, string?> Lookup)
{
    /// <summary>Null if it is unset or empty, as a missing secret is in CI.</summary>
    public string? Variable(string name) => Lookup(name) is { Length: > 0 } value ? value : null;
}
