namespace MapperGen.Querying;

/// <summary>Conditions as they are chained. As in SQL, <c>AND</c> binds tighter than <c>OR</c>.</summary>
/// <param name="Earlier">The alternatives before the latest <c>Or()</c>.</param>
/// <param name="Run">The conditions since then.</param>
/// <param name="NextIsOr">Whether the next condition starts a new alternative.</param>
internal readonly record struct ConditionList(Predicate? Earlier, Predicate? Run, bool NextIsOr)
{
    public Predicate? Predicate => Junction.Or(Earlier, Run);

    /// <summary>Null is a condition that was skipped or empty. It takes its connector with it.</summary>
    public ConditionList Add(Predicate? next)
    {
        if (next is not null && NextIsOr)
        {
            return new(Earlier: Predicate, Run: next, NextIsOr: false);
        }

        return this with
        {
            Run = Junction.And(Run, next),
            NextIsOr = false,
        };
    }
}
