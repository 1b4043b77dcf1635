namespace MapperGen.Execution;

internal enum CacheLevel
{
    None,
    First,
    Second,
}
