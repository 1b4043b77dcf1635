namespace MapperGen.Execution;

/// <summary>Which cache was asked for a statement's rows: a scope's own, or the shared one.</summary>
internal enum CacheLevel
{
    None,
    First,
    Second,
}
