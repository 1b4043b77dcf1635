using System.Diagnostics.CodeAnalysis;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>The operators of a query: what it selects, and how it groups, sorts, limits and locks.</summary>
/// <typeparam name="T">The entity.</typeparam>
/// <typeparam name="TSelf">The wrapper's own type, which each operator returns.</typeparam>
[LeadingCondition("Self")]
public abstract partial class SelectWrapper<T, TSelf> : ConditionWrapper<T, TSelf>
    where TSelf : SelectWrapper<T, TSelf>
{
    private protected SelectWrapper(QueryModel model)
        : base(model) { }

    /// <summary>Selects only this column.</summary>
    public TSelf Select(Func<Columns<T>, Column> column) => Choose([Evaluate(column)]);

    /// <summary>Selects only these columns: <c>u =&gt; [u.Id, u.Name.As("Title")]</c>.</summary>
    public TSelf Select(Func<Columns<T>, Column[]> columns) => Choose(Evaluate(columns));

    /// <summary>Selects only these columns.</summary>
    public TSelf Select(params string[] columns) => Choose(Named(columns));

    /// <summary>Selects the key, and the columns whose member names pass <paramref name="memberFilter"/>.</summary>
    public TSelf SelectWhere(Func<string, bool> memberFilter) => Choose([], (column, _) => column.IsKey || memberFilter(column.Member));

    /// <summary>Selects all columns but these.</summary>
    public TSelf SelectExcept(Func<Columns<T>, Column[]> columns) => Exclude(Evaluate(columns));

    /// <summary>Selects all columns but these.</summary>
    public TSelf SelectExcept(params string[] columns) => Exclude(Named(columns));

    /// <summary>Adds SQL of your own to the columns that <c>Select</c> chose: <c>$"max(age) as oldest"</c>.</summary>
    public TSelf SelectSql([StringSyntax("sql")] SqlText sql) =>
        Choose([.. Model.Selection, new Column(new RawOperand(sql, bracketed: false))]);

    /// <summary>Returns equal rows once.</summary>
    public TSelf Distinct()
    {
        Model.IsDistinct = true;
        return Self;
    }

    /// <summary>Groups by the column, after any earlier ones.</summary>
    public TSelf GroupBy(Func<Columns<T>, Column> column) => Group([Evaluate(column)]);

    /// <summary>Groups by the columns, after any earlier ones.</summary>
    public TSelf GroupBy(Func<Columns<T>, Column[]> columns) => Group(Evaluate(columns));

    /// <summary>Groups by the columns, after any earlier ones.</summary>
    public TSelf GroupBy(params string[] columns) => Group(Named(columns));

    /// <summary>Keeps the groups that pass <paramref name="test"/>, and every earlier one.</summary>
    public TSelf Having(Func<Columns<T>, Condition> test) => KeepGroups(Evaluate(test).Predicate);

    /// <summary>Keeps the groups that pass a test in your own SQL, and every earlier one.</summary>
    public TSelf Having([StringSyntax("sql")] SqlText sql) => KeepGroups(new RawPredicate(sql));

    /// <summary>Sorts by the column, least first, after any earlier ones.</summary>
    public TSelf OrderByAsc(Func<Columns<T>, Column> column) => Sort(true, [Evaluate(column)]);

    /// <summary>Sorts by the columns, least first, after any earlier ones.</summary>
    public TSelf OrderByAsc(Func<Columns<T>, Column[]> columns) => Sort(true, Evaluate(columns));

    /// <summary>Sorts by the columns, least first, after any earlier ones.</summary>
    public TSelf OrderByAsc(params string[] columns) => Sort(true, Named(columns));

    /// <summary>Sorts by the column, greatest first, after any earlier ones.</summary>
    public TSelf OrderByDesc(Func<Columns<T>, Column> column) => Sort(false, [Evaluate(column)]);

    /// <summary>Sorts by the columns, greatest first, after any earlier ones.</summary>
    public TSelf OrderByDesc(Func<Columns<T>, Column[]> columns) => Sort(false, Evaluate(columns));

    /// <summary>Sorts by the columns, greatest first, after any earlier ones.</summary>
    public TSelf OrderByDesc(params string[] columns) => Sort(false, Named(columns));

    /// <summary>If <paramref name="condition"/> is true, sorts by the column in a direction that is chosen at run time.</summary>
    public TSelf OrderBy(bool condition, bool ascending, Func<Columns<T>, Column> column) =>
        condition ? Sort(ascending, [Evaluate(column)]) : Self;

    /// <summary>If <paramref name="condition"/> is true, sorts by the columns in a direction that is chosen at run time.</summary>
    public TSelf OrderBy(bool condition, bool ascending, params string[] columns) => condition ? Sort(ascending, Named(columns)) : Self;

    /// <summary>Keeps <paramref name="count"/> rows, after passing over <paramref name="offset"/>.</summary>
    public TSelf Limit(long count, long offset = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNegative(offset);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(offset, long.MaxValue - count);
        Model.Limit = new RowRange(offset, count);
        return Self;
    }

    /// <summary>Locks the entity's rows that are read, until the transaction ends. Outside a transaction the query throws.</summary>
    public TSelf ForUpdate(RowLock mode = RowLock.Wait)
    {
        Model.Lock = mode;
        return Self;
    }

    /// <summary>Starts the query with SQL of your own, such as a hint or a <c>WITH</c>. The latest call wins.</summary>
    public TSelf Prefix([StringSyntax("sql")] SqlText sql)
    {
        Model.Prefix = sql;
        return Self;
    }

    private protected TSelf Choose(Column[] columns, Func<Infrastructure.ColumnInfo, QueryScope, bool>? filter = null)
    {
        Model.Selection = [.. columns];
        Model.ColumnFilter = filter;
        return Self;
    }

    private protected TSelf Group(Column[] columns)
    {
        Model.Groups = [.. Model.Groups, .. Array.ConvertAll(columns, column => column.Operand)];
        return Self;
    }

    private protected TSelf KeepGroups(Predicate test)
    {
        Model.Having = Junction.And(Model.Having, test);
        return Self;
    }

    private protected TSelf Sort(bool ascending, Column[] columns)
    {
        Model.Orders = [.. Model.Orders, .. Array.ConvertAll(columns, column => new OrderTerm(column.Operand, ascending))];
        return Self;
    }

    private TSelf Exclude(Column[] columns) =>
        Choose([], (candidate, scope) => !Array.Exists(columns, column => column.Operand.ColumnIn(scope)?.Info == candidate));
}
