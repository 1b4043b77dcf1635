using MapperGen.Metadata;

namespace MapperGen.Querying;

/// <summary>The conditions of a group whose lambda returns another wrapper than the one that it was given.</summary>
internal static class ReturnedGroup
{
    public static Predicate? Of<T>(QueryModel returned, QueryModel given)
    {
        if (ClauseBeyondConditions(returned, given) is { } clause)
        {
            throw new ArgumentException(
                $"The wrapper that a group returns has {clause}, and a group holds only conditions. "
                    + "Put that on the query itself, or use Exists or In with a subquery."
            );
        }

        var example =
            returned.Example == given.Example
                ? null
                : returned.Example?.Invoke(new ScopedTable(given.Slot, MapRegistry.Get<T>(), Alias: null));
        var conditions = returned.Conditions.Predicate;

        // A clone shares the table, and already has what the lambda added before it was made.
        if (returned.Slot == given.Slot)
        {
            return Junction.And(example, conditions);
        }

        var borrowed = conditions is null ? null : new BorrowedPredicate(conditions, returned.Slot, given.Slot);
        return Junction.And(given.Conditions.Predicate, Junction.And(example, borrowed));
    }

    /// <summary>An order or a selection does not change which rows fit, so neither counts.</summary>
    private static string? ClauseBeyondConditions(QueryModel returned, QueryModel given) =>
        returned switch
        {
            { Joins.Length: > 0 } when returned.Joins != given.Joins => "a join",
            { Groups.Length: > 0 } when returned.Groups != given.Groups => "a GroupBy",
            { Having: not null } when returned.Having != given.Having => "a Having",
            { Limit: not null } when returned.Limit != given.Limit => "a Limit",
            { Lock: not null } when returned.Lock != given.Lock => "a ForUpdate",
            { Prefix: not null } when returned.Prefix != given.Prefix => "a Prefix",
            { Last: not null } when returned.Last != given.Last => "a Last",
            { Assignments.Length: > 0 } when returned.Assignments != given.Assignments => "a Set",
            { ExpectedVersion: not null } when returned.ExpectedVersion != given.ExpectedVersion => "an ExpectVersion",
            { Deleted: not DeletedRows.Hidden } when returned.Deleted != given.Deleted => "an IncludeDeleted or an OnlyDeleted",
            _ => null,
        };
}
