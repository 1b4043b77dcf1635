namespace MapperGen.Operations;

/// <summary>What came of writing an entity's row, or the rows of a query.</summary>
/// <param name="Rows">How many rows were written.</param>
/// <param name="IsConflict">Whether none was, because the version was stale.</param>
internal readonly record struct WriteOutcome(int Rows, bool IsConflict)
{
    public static WriteOutcome Conflict => new(0, IsConflict: true);

    public static WriteOutcome Written(int rows) => new(rows, IsConflict: false);
}
