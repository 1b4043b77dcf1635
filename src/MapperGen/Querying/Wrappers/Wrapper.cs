using MapperGen.Metadata;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>Conditions and other clauses for a statement on <typeparamref name="T"/>. Running a wrapper never changes it.</summary>
public abstract class Wrapper<T>
{
    private protected Wrapper(QueryModel model) => Model = model;

    /// <summary>Whether no condition has been chained.</summary>
    public bool EmptyOfNormal => Model.Conditions.Predicate is null;

    /// <summary>Whether no entity gives a condition.</summary>
    public bool EmptyOfEntity => Model.Example?.Invoke(new ScopedTable(Model.Slot, MapRegistry.Get<T>(), null)) is null;

    /// <summary>Whether there is no condition of either kind.</summary>
    public bool EmptyOfWhere => EmptyOfNormal && EmptyOfEntity;

    /// <summary>The opposite of <see cref="EmptyOfNormal"/>.</summary>
    public bool NonEmptyOfNormal => !EmptyOfNormal;

    /// <summary>The opposite of <see cref="EmptyOfEntity"/>.</summary>
    public bool NonEmptyOfEntity => !EmptyOfEntity;

    /// <summary>The opposite of <see cref="EmptyOfWhere"/>.</summary>
    public bool NonEmptyOfWhere => !EmptyOfWhere;

    /// <summary>The conditions and what follows them in standard SQL, with <c>?</c> for each value. It is for people to read.</summary>
    public string TargetSql => Segments.Describe(Model, MapRegistry.Get<T>());

    internal QueryModel Model { get; private protected set; }

    private protected Columns<T> Table => new(Model.Slot);

    private protected TResult Evaluate<TResult>(Func<Columns<T>, TResult> lambda) => LambdaGuard.Run(lambda, Table);
}
