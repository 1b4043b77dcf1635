namespace MapperGen.Cli.Terminal;

/// <summary>A place in a file. Lines and columns count from 1.</summary>
internal sealed record Place(string Path, int Line, int Column)
{
    public static Place At(string path, string text, int offset)
    {
        var before = text[..Math.Min(offset, text.Length)].ReplaceLineEndings("\n");
        return new(path, before.Count('\n') + 1, before.Length - before.LastIndexOf('\n'));
    }

    public override string ToString() => $"{Path}({Line},{Column})";
}

/// <summary>The number is that of the id, as in MG0901. docs/cli.md explains each.</summary>
internal enum Rule
{
    Unmapped = 901,
    UnknownType = 902,
    UnusableKey = 903,
    UnsuitableColumn = 904,
    UnusedPattern = 905,
    ZonedColumn = 906,
    UnusedKeyDefault = 907,

    Refused = 911,
    WrongType = 912,
    UnfilledResult = 913,
    NarrowType = 914,
    UnreadColumn = 915,
    UnfilledMember = 916,
    Unchecked = 917,
    ShiftedInstant = 918,
}

/// <summary>An error or a warning, which prints in the form that MSBuild, IDEs and CI systems link.</summary>
internal sealed record Finding(string Id, bool IsError, string Message, Place? Place = null)
{
    public Finding(Rule rule, string message, Place? place = null)
        : this($"MG{(int)rule:0000}", rule is Rule.Refused or Rule.WrongType or Rule.UnfilledResult, message, place) { }

    public override string ToString() => $"{Place?.ToString() ?? "mappergen"}: {(IsError ? "error" : "warning")} {Id}: {Message}";
}
