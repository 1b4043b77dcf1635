namespace MapperGen.Cli.Terminal;

internal enum ExitCode
{
    Success = 0,

    /// <summary>The command ran, and found errors or drift.</summary>
    Findings = 1,

    /// <summary>An option, a settings file, a template or the project is wrong.</summary>
    BadInput = 2,

    Database = 3,

    /// <summary>A file has been edited, or cannot be read or written.</summary>
    Files = 4,
}
