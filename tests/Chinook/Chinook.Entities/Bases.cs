using MapperGen;

namespace Chinook;

// No part of Chinook: tests need a generic base class and a generic interface that lie in another assembly.
public abstract class Row<TKey>
    where TKey : struct, IComparable<TKey>
{
    public TKey Id { get; protected set; }
}

public interface IFinder<T>
{
    [Select("select * from ${entity.table} where id = #{id}")]
    T? Find(long id);

    [Select("select * from ${entity.table} where label = #{label}")]
    T? Find(string label);
}
