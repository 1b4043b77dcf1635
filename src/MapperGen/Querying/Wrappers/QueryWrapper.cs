using MapperGen.Querying;

namespace MapperGen;

/// <summary>Describes a query, or the rows of a delete, for a mapper's method to run.</summary>
public sealed class QueryWrapper<T> : SelectWrapper<T, QueryWrapper<T>>
{
    /// <summary>Starts with no condition.</summary>
    public QueryWrapper()
        : base(new QueryModel()) { }

    /// <summary>Starts with a condition for each member of <paramref name="entity"/> that has a value.</summary>
    public QueryWrapper(T? entity)
        : this() => Entity(entity);
}
