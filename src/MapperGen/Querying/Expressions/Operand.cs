using MapperGen.Infrastructure;

namespace MapperGen.Querying;

/// <summary>Something that has a value in SQL. Operands never change, so wrappers can share them.</summary>
internal abstract class Operand
{
    public virtual int Depth => 0;

    public virtual bool IsAggregate => false;

    /// <summary>The mapped column that this is, if it is one.</summary>
    public virtual ResolvedColumn? ColumnIn(QueryScope scope) => null;

    /// <summary>How its values are bound and read, if that is known.</summary>
    public virtual Codec? CodecIn(QueryScope scope) => ColumnIn(scope)?.Info.Codec;

    public ValueKind KindIn(QueryScope scope) => CodecIn(scope)?.Kind ?? ValueKind.Unknown;

    /// <summary>The same operand, with any values that have no column of their own stored as <paramref name="wanted"/> says.</summary>
    /// <param name="wanted">The codec of what it is compared with, assigned to or read into.</param>
    /// <param name="beside">That other operand, if there is one.</param>
    public virtual Operand StoredAs(Codec wanted, Operand? beside) => this;

    /// <summary>The stored value that it has in every row, if that is known and is not null.</summary>
    public virtual object? ConstantIn(QueryScope scope) => null;

    public abstract void Write(QueryScope scope);

    /// <summary>Writes it inside a function, where no column beside it tells its type.</summary>
    public virtual void WriteArgument(QueryScope scope) => Write(scope);

    /// <summary>Throws if both are columns whose stored forms cannot be compared or combined.</summary>
    public void RequireSameEncoding(Operand? other, QueryScope scope)
    {
        if (other?.CodecIn(scope) is { } theirs && CodecIn(scope) is { } mine && !mine.EncodesLike(theirs))
        {
            throw new ArgumentException(
                $"Two {mine.ModelType} columns that are stored in different ways cannot be compared or combined. Give both the same converter, or write that part in SQL."
            );
        }
    }

    /// <summary>Whether both are spelled alike and bind the same values.</summary>
    public bool IsSame(Operand other, QueryScope scope)
    {
        if (IsSameColumn(other, scope))
        {
            return true;
        }

        if (GetType() != other.GetType() || ColumnIn(scope) is not null)
        {
            return false;
        }

        return scope.Sql.Preview(() => Write(scope)) == scope.Sql.Preview(() => other.Write(scope));
    }

    public bool IsSameColumn(Operand other, QueryScope scope) =>
        this == other
        || (ColumnIn(scope) is { } mine && other.ColumnIn(scope) is { } theirs && mine.Info == theirs.Info && mine.Table == theirs.Table);
}
