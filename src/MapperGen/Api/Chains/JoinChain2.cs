using MapperGen.Operations;
using MapperGen.Querying;

namespace MapperGen;

/// <summary>A query over two tables. Lambdas take the first table alone, or all in order; strings and your own SQL call them <c>t1</c> to <c>t2</c>.</summary>
[LeadingCondition("Self")]
public sealed partial class JoinChain<T1, T2> : SelectChain<T1, JoinChain<T1, T2>>
{
    internal JoinChain(TableReader<T1> reader, QueryModel model)
        : base(reader, model) { }

    /// <summary>Adds a condition written with C#'s operators, as one group.</summary>
    public JoinChain<T1, T2> Where(Func<Columns<T1>, Columns<T2>, Condition> test) => Add(Over(test).Predicate);

    /// <summary>Adds a condition written with C#'s operators, as one group. Skipped unless <paramref name="condition"/> is true.</summary>
    public JoinChain<T1, T2> Where(bool condition, Func<Columns<T1>, Columns<T2>, Condition> test) =>
        Add(condition ? Over(test).Predicate : null);

    /// <summary>Any of the text columns contains <paramref name="keyword"/>. A null or blank keyword adds no condition.</summary>
    public JoinChain<T1, T2> Search(string? keyword, Func<Columns<T1>, Columns<T2>, Column[]> columns) =>
        AnyContains(keyword, Over(columns));

    /// <summary>Any of the text columns contains <paramref name="keyword"/>. Skipped unless <paramref name="condition"/> is true.</summary>
    public JoinChain<T1, T2> Search(bool condition, string? keyword, Func<Columns<T1>, Columns<T2>, Column[]> columns) =>
        AnyContains(condition ? keyword : null, Over(columns));

    /// <summary>Selects only these columns. Without it, the first table's are selected.</summary>
    public JoinChain<T1, T2> Select(Func<Columns<T1>, Columns<T2>, Column[]> columns) => Choose(Over(columns));

    /// <summary>Groups by the columns, after any earlier ones.</summary>
    public JoinChain<T1, T2> GroupBy(Func<Columns<T1>, Columns<T2>, Column[]> columns) => Group(Over(columns));

    /// <summary>Keeps the groups that pass <paramref name="test"/>, and every earlier one.</summary>
    public JoinChain<T1, T2> Having(Func<Columns<T1>, Columns<T2>, Condition> test) => KeepGroups(Over(test).Predicate);

    /// <summary>Sorts by the column, least first, after any earlier ones.</summary>
    public JoinChain<T1, T2> OrderByAsc(Func<Columns<T1>, Columns<T2>, Column> column) => Sort(true, [Over(column)]);

    /// <summary>Sorts by the column, greatest first, after any earlier ones.</summary>
    public JoinChain<T1, T2> OrderByDesc(Func<Columns<T1>, Columns<T2>, Column> column) => Sort(false, [Over(column)]);

    /// <summary>Joins another table, keeping the rows that have a match.</summary>
    public JoinChain<T1, T2, TNext> InnerJoin<TNext>(Func<Columns<T1>, Columns<T2>, Columns<TNext>, Condition> on) =>
        new(Reader, WithJoin<TNext>(isLeft: false, next => on(Table, Joined<T2>(0), next)));

    /// <summary>Joins another table, keeping rows without a match too.</summary>
    public JoinChain<T1, T2, TNext> LeftJoin<TNext>(Func<Columns<T1>, Columns<T2>, Columns<TNext>, Condition> on) =>
        new(Reader, WithJoin<TNext>(isLeft: true, next => on(Table, Joined<T2>(0), next)));

    private TResult Over<TResult>(Func<Columns<T1>, Columns<T2>, TResult> lambda) => Evaluate(first => lambda(first, Joined<T2>(0)));
}
