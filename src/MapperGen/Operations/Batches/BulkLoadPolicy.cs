using MapperGen.Execution;
using MapperGen.Providers;

namespace MapperGen.Operations;

/// <summary>
/// Decides whether a chunk is offered to the database's <see cref="BulkLoader"/>. If it is not, or if <see cref="BulkPlan"/>
/// or the loader then declines it, <see cref="ChunkInserter{T}"/> stores it.
/// </summary>
internal static class BulkLoadPolicy
{
    /// <summary>Fewer do not pay for the look at the catalog.</summary>
    private const int MinRows = 100;

    public static bool IsWorthwhile(int rows) => rows >= MinRows;

    /// <summary>What can be told before the catalog is read.</summary>
    public static bool Allows(Call call, int rows) => call.AllowsTransfer && IsWorthwhile(rows);

    /// <summary>A load is one statement, and cannot follow a row into another table.</summary>
    public static bool Allows(TableTraits traits) => !traits.MayRedirect && !traits.NeedsStatementForEachRow;
}
