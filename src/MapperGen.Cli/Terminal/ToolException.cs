namespace MapperGen.Cli.Terminal;

/// <summary>Ends the command. Its message names the cause and the fix.</summary>
internal sealed class ToolException(string message, ExitCode code = ExitCode.BadInput) : Exception(message)
{
    public ExitCode Code => code;

    public Place? Place { get; init; }

    /// <summary>Another program's lines, which come before the message.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];
}
