using MapperGen.Metadata;
using MapperGen.Querying;

namespace MapperGen;

[LeadingCondition("Add(null)")]
public abstract partial class ConditionWrapper<T, TSelf>
{
    /// <summary>The column is one of <paramref name="values"/>. An empty list matches no row.</summary>
    public TSelf In<TValue>(Func<Columns<T>, Column<TValue>> column, IEnumerable<TValue?> values) =>
        InList(Evaluate(column), values, negated: false);

    /// <summary>The column is one of <paramref name="values"/>. An empty list matches no row.</summary>
    public TSelf In<TValue>(Func<Columns<T>, Column<TValue>> column, IEnumerable<TValue?> values)
        where TValue : struct => InNullableList(Evaluate(column), values, negated: false);

    /// <summary>The column is one of <paramref name="values"/>. An empty list matches no row.</summary>
    public TSelf In<TValue>(string column, IEnumerable<TValue> values) => InList(new NamedOperand(column), values, negated: false);

    /// <summary>The column is among the values that <paramref name="select"/> takes from the <paramref name="rows"/> of another table.</summary>
    public TSelf In<TValue, TOther>(
        Func<Columns<T>, Column<TValue>> column,
        Wrapper<TOther> rows,
        Func<Columns<TOther>, Column<TValue>> select
    ) => Add(new SubqueryTest(Evaluate(column).Operand, Values(rows, select), negated: false));

    /// <summary>The column is none of <paramref name="values"/>. An empty list matches every row; one with a null, as in SQL, none.</summary>
    public TSelf NotIn<TValue>(Func<Columns<T>, Column<TValue>> column, IEnumerable<TValue?> values) =>
        InList(Evaluate(column), values, negated: true);

    /// <summary>The column is none of <paramref name="values"/>. An empty list matches every row; one with a null, as in SQL, none.</summary>
    public TSelf NotIn<TValue>(Func<Columns<T>, Column<TValue>> column, IEnumerable<TValue?> values)
        where TValue : struct => InNullableList(Evaluate(column), values, negated: true);

    /// <summary>The column is none of <paramref name="values"/>. An empty list matches every row; one with a null, as in SQL, none.</summary>
    public TSelf NotIn<TValue>(string column, IEnumerable<TValue> values) => InList(new NamedOperand(column), values, negated: true);

    /// <summary>The column is not among the values that <paramref name="select"/> takes from the <paramref name="rows"/> of another table.</summary>
    public TSelf NotIn<TValue, TOther>(
        Func<Columns<T>, Column<TValue>> column,
        Wrapper<TOther> rows,
        Func<Columns<TOther>, Column<TValue>> select
    ) => Add(new SubqueryTest(Evaluate(column).Operand, Values(rows, select), negated: true));

    /// <summary>Some row of another table passes <paramref name="match"/>.</summary>
    public TSelf Exists<TOther>(Func<Columns<T>, Columns<TOther>, Condition> match) =>
        Add(new SubqueryTest(null, Matches(match), negated: false));

    /// <summary>No row of another table passes <paramref name="match"/>.</summary>
    public TSelf NotExists<TOther>(Func<Columns<T>, Columns<TOther>, Condition> match) =>
        Add(new SubqueryTest(null, Matches(match), negated: true));

    private static Subquery Values<TOther>(Wrapper<TOther> rows, Func<Columns<TOther>, Column> select) =>
        new(rows.Model.Clone(), MapRegistry.GetEntity<TOther>, LambdaGuard.Run(select, new Columns<TOther>(rows.Model.Slot)).Operand);

    private Subquery Matches<TOther>(Func<Columns<T>, Columns<TOther>, Condition> match)
    {
        var rows = new QueryModel();
        rows.Conditions = rows.Conditions.Add(Evaluate(table => match(table, new Columns<TOther>(rows.Slot))).Predicate);
        return new Subquery(rows, MapRegistry.GetEntity<TOther>, null);
    }

    private TSelf InList<TValue>(Column<TValue> column, IEnumerable<TValue?> values, bool negated) =>
        Add(new InList(column.Operand, ValueList.Of(column.Codec, values), negated));

    private TSelf InNullableList<TValue>(Column<TValue> column, IEnumerable<TValue?> values, bool negated)
        where TValue : struct => Add(new InList(column.Operand, ValueList.OfNullable(column.Codec, values), negated));

    private TSelf InList<TValue>(NamedOperand column, IEnumerable<TValue> values, bool negated) =>
        Add(new InList(column, ValueList.Of(column, values), negated));
}
