using System.Runtime.CompilerServices;
using MapperGen.Querying;

namespace MapperGen;

// A lambda that returns a wrapper fits an Action too, which would drop it. So each group also has a form that takes the result.
[LeadingCondition("Add(null)")]
public abstract partial class ConditionWrapper<T, TSelf>
{
    /// <summary>Adds a condition written with C#'s operators, as one group.</summary>
    public TSelf Where(Func<Columns<T>, Condition> test) => Add(Evaluate(test).Predicate);

    /// <summary>Joins the next condition with <c>OR</c>. As in SQL, <c>a.Or().b.c</c> means <c>a OR (b AND c)</c>.</summary>
    public TSelf Or() => Connect(or: true);

    /// <summary><c>OR (...)</c>. An empty group vanishes.</summary>
    public TSelf Or(Action<TSelf> group) => Connect(or: true).Nested(group);

    /// <summary><c>OR (...)</c>, with the conditions of the wrapper that the lambda returns. An empty group vanishes.</summary>
    [OverloadResolutionPriority(1)]
    public TSelf Or(Func<TSelf, Wrapper<T>?> group) => Connect(or: true).Nested(group);

    /// <summary><c>AND (...)</c>. An empty group vanishes.</summary>
    public TSelf And(Action<TSelf> group) => Connect(or: false).Nested(group);

    /// <summary><c>AND (...)</c>, with the conditions of the wrapper that the lambda returns. An empty group vanishes.</summary>
    [OverloadResolutionPriority(1)]
    public TSelf And(Func<TSelf, Wrapper<T>?> group) => Connect(or: false).Nested(group);

    /// <summary><c>(...)</c>, joined like any other condition. An empty group vanishes.</summary>
    public TSelf Nested(Action<TSelf> group) => Nested(ReturningItself(group));

    /// <summary><c>(...)</c>, with the conditions of the wrapper that the lambda returns. An empty group vanishes.</summary>
    [OverloadResolutionPriority(1)]
    public TSelf Nested(Func<TSelf, Wrapper<T>?> group) => Add(Collect(group));

    /// <summary><c>NOT (...)</c>. An empty group vanishes.</summary>
    public TSelf Not(Action<TSelf> group) => Not(ReturningItself(group));

    /// <summary><c>NOT (...)</c>, with the conditions of the wrapper that the lambda returns. An empty group vanishes.</summary>
    [OverloadResolutionPriority(1)]
    public TSelf Not(Func<TSelf, Wrapper<T>?> group) => Add(Collect(group) is { } inner ? new Negation(inner) : null);

    private static Func<TSelf, Wrapper<T>?> ReturningItself(Action<TSelf> group) =>
        wrapper =>
        {
            group(wrapper);
            return wrapper;
        };

    private TSelf Connect(bool or)
    {
        Model.Conditions = Model.Conditions with { NextIsOr = or };
        return Self;
    }

    private Predicate? Collect(Func<TSelf, Wrapper<T>?> group)
    {
        var outer = Model.Conditions;
        Model.Conditions = default;
        try
        {
            var returned = group(Self);
            return returned is null || returned == this ? Model.Conditions.Predicate : ReturnedGroup.Of<T>(returned.Model, Model);
        }
        finally
        {
            Model.Conditions = outer;
        }
    }
}
