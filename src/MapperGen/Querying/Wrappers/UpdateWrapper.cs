using MapperGen.Querying;

namespace MapperGen;

/// <summary>Describes an update, for a mapper's method to run.</summary>
public sealed class UpdateWrapper<T> : SetWrapper<T, UpdateWrapper<T>>
{
    /// <summary>Starts with no condition.</summary>
    public UpdateWrapper()
        : base(new QueryModel()) { }

    /// <summary>Starts with a condition for each member of <paramref name="entity"/> that has a value.</summary>
    public UpdateWrapper(T? entity)
        : this() => Entity(entity);
}
