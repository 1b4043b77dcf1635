namespace MapperGen.Execution;

/// <summary>What the caller takes from a command.</summary>
internal enum ResultUse
{
    Count,
    List,
    Stream,
    SeveralResults,
}
