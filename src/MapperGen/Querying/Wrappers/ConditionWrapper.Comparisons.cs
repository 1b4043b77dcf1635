using MapperGen.Querying;

namespace MapperGen;

[LeadingCondition("Add(null)")]
public abstract partial class ConditionWrapper<T, TSelf>
{
    /// <summary>The column equals <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Eq<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value) => Compare(Evaluate(column), "=", value);

    /// <summary>The column equals <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Eq<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value)
        where TValue : struct => CompareNullable(Evaluate(column), "=", value);

    /// <summary>The column equals <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Eq(string column, object? value) => Add(Compare(column, "=", value));

    /// <summary>The column differs from <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Ne<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value) => Compare(Evaluate(column), "<>", value);

    /// <summary>The column differs from <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Ne<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value)
        where TValue : struct => CompareNullable(Evaluate(column), "<>", value);

    /// <summary>The column differs from <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Ne(string column, object? value) => Add(Compare(column, "<>", value));

    /// <summary>The column is greater than <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Gt<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value) => Compare(Evaluate(column), ">", value);

    /// <summary>The column is greater than <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Gt<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value)
        where TValue : struct => CompareNullable(Evaluate(column), ">", value);

    /// <summary>The column is greater than <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Gt(string column, object? value) => Add(Compare(column, ">", value));

    /// <summary>The column is at least <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Ge<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value) => Compare(Evaluate(column), ">=", value);

    /// <summary>The column is at least <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Ge<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value)
        where TValue : struct => CompareNullable(Evaluate(column), ">=", value);

    /// <summary>The column is at least <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Ge(string column, object? value) => Add(Compare(column, ">=", value));

    /// <summary>The column is less than <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Lt<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value) => Compare(Evaluate(column), "<", value);

    /// <summary>The column is less than <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Lt<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value)
        where TValue : struct => CompareNullable(Evaluate(column), "<", value);

    /// <summary>The column is less than <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Lt(string column, object? value) => Add(Compare(column, "<", value));

    /// <summary>The column is at most <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Le<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value) => Compare(Evaluate(column), "<=", value);

    /// <summary>The column is at most <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Le<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? value)
        where TValue : struct => CompareNullable(Evaluate(column), "<=", value);

    /// <summary>The column is at most <paramref name="value"/>. Null matches no row.</summary>
    public TSelf Le(string column, object? value) => Add(Compare(column, "<=", value));

    /// <summary>The column lies from <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    public TSelf Between<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? low, TValue? high) =>
        InRange(Evaluate(column), (target, value) => target.Value(value), low, high, negated: false);

    /// <summary>The column lies from <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    public TSelf Between<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? low, TValue? high)
        where TValue : struct => InRange(Evaluate(column), (target, value) => target.Value(value), low, high, negated: false);

    /// <summary>The column lies from <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    public TSelf Between(string column, object? low, object? high) => InRange(new NamedOperand(column), low, high, negated: false);

    /// <summary>The column lies below <paramref name="low"/> or above <paramref name="high"/>.</summary>
    public TSelf NotBetween<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? low, TValue? high) =>
        InRange(Evaluate(column), (target, value) => target.Value(value), low, high, negated: true);

    /// <summary>The column lies below <paramref name="low"/> or above <paramref name="high"/>.</summary>
    public TSelf NotBetween<TValue>(Func<Columns<T>, Column<TValue>> column, TValue? low, TValue? high)
        where TValue : struct => InRange(Evaluate(column), (target, value) => target.Value(value), low, high, negated: true);

    /// <summary>The column lies below <paramref name="low"/> or above <paramref name="high"/>.</summary>
    public TSelf NotBetween(string column, object? low, object? high) => InRange(new NamedOperand(column), low, high, negated: true);

    /// <summary>The column is null.</summary>
    public TSelf IsNull(Func<Columns<T>, Column> column) => Add(new NullTest(Evaluate(column).Operand, negated: false));

    /// <summary>The column is null.</summary>
    public TSelf IsNull(string column) => Add(new NullTest(new NamedOperand(column), negated: false));

    /// <summary>The column is not null.</summary>
    public TSelf IsNotNull(Func<Columns<T>, Column> column) => Add(new NullTest(Evaluate(column).Operand, negated: true));

    /// <summary>The column is not null.</summary>
    public TSelf IsNotNull(string column) => Add(new NullTest(new NamedOperand(column), negated: true));

    /// <summary>Each named column equals its value, as one group. A null value matches no row, unless <paramref name="nullMeansIsNull"/>.</summary>
    public TSelf AllEq(IReadOnlyDictionary<string, object?> values, bool nullMeansIsNull = false) =>
        AllEq((_, _) => true, values, nullMeansIsNull);

    /// <summary>Each named column that passes <paramref name="filter"/> equals its value, as one group.</summary>
    public TSelf AllEq(Func<string, object?, bool> filter, IReadOnlyDictionary<string, object?> values, bool nullMeansIsNull = false)
    {
        ArgumentNullException.ThrowIfNull(values);
        Predicate? all = null;
        foreach (var (column, value) in values)
        {
            if (!filter(column, value))
            {
                continue;
            }

            var testsNull = nullMeansIsNull && value is null or DBNull;
            Predicate test = testsNull ? new NullTest(new NamedOperand(column), negated: false) : Compare(column, "=", value);
            all = Junction.And(all, test);
        }

        return Add(all);
    }

    private protected static Column[] Named(string[] columns) => Array.ConvertAll(columns, name => new Column(new NamedOperand(name)));

    private static Comparison Compare(string name, string comparison, object? value)
    {
        var column = new NamedOperand(name);
        return new Comparison(column, comparison, new UnconvertedOperand(column, value));
    }

    private TSelf Compare<TValue>(Column<TValue> column, string comparison, TValue? value) =>
        Add(new Comparison(column.Operand, comparison, column.Value(value)));

    private TSelf CompareNullable<TValue>(Column<TValue> column, string comparison, TValue? value)
        where TValue : struct => Add(new Comparison(column.Operand, comparison, column.Value(value)));

    private TSelf InRange<TValue, TBound>(
        Column<TValue> column,
        Func<Column<TValue>, TBound, Operand> bind,
        TBound low,
        TBound high,
        bool negated
    ) => Add(new BetweenPredicate(column.Operand, bind(column, low), bind(column, high), negated));

    private TSelf InRange(NamedOperand column, object? low, object? high, bool negated) =>
        Add(new BetweenPredicate(column, new UnconvertedOperand(column, low), new UnconvertedOperand(column, high), negated));
}
