using MapperGen.Querying;

namespace MapperGen;

/// <summary>The operators that every wrapper and chain has. Extend this type to add your own.</summary>
/// <typeparam name="T">The entity.</typeparam>
/// <typeparam name="TSelf">The wrapper's own type, which each operator returns.</typeparam>
public abstract partial class ConditionWrapper<T, TSelf> : Wrapper<T>
    where TSelf : ConditionWrapper<T, TSelf>
{
    private protected ConditionWrapper(QueryModel model)
        : base(model) { }

    private protected TSelf Self => (TSelf)this;

    /// <summary>A copy that can be added to without changing this one.</summary>
    public TSelf Clone()
    {
        var copy = (TSelf)MemberwiseClone();
        copy.Model = Model.Clone();
        return copy;
    }

    /// <summary>Adds a condition. Null is one that was skipped, which uses up a pending <c>Or()</c>.</summary>
    private protected TSelf Add(Predicate? predicate)
    {
        Model.Conditions = Model.Conditions.Add(predicate);
        return Self;
    }
}
