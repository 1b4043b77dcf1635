using MapperGen.Querying;

namespace MapperGen;

[LeadingCondition("Add(null)")]
public abstract partial class ConditionWrapper<T, TSelf>
{
    /// <summary>The column contains <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf Like(Func<Columns<T>, Column<string>> column, string? text) =>
        Add(new TextMatch(Evaluate(column).Operand, text, TextPlace.Anywhere, negated: false));

    /// <summary>The column contains <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf Like(string column, string? text) =>
        Add(new TextMatch(new NamedOperand(column), text, TextPlace.Anywhere, negated: false));

    /// <summary>The column does not contain <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf NotLike(Func<Columns<T>, Column<string>> column, string? text) =>
        Add(new TextMatch(Evaluate(column).Operand, text, TextPlace.Anywhere, negated: true));

    /// <summary>The column does not contain <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf NotLike(string column, string? text) =>
        Add(new TextMatch(new NamedOperand(column), text, TextPlace.Anywhere, negated: true));

    /// <summary>The column ends with <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf LikeLeft(Func<Columns<T>, Column<string>> column, string? text) =>
        Add(new TextMatch(Evaluate(column).Operand, text, TextPlace.End, negated: false));

    /// <summary>The column ends with <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf LikeLeft(string column, string? text) => Add(new TextMatch(new NamedOperand(column), text, TextPlace.End, negated: false));

    /// <summary>The column does not end with <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf NotLikeLeft(Func<Columns<T>, Column<string>> column, string? text) =>
        Add(new TextMatch(Evaluate(column).Operand, text, TextPlace.End, negated: true));

    /// <summary>The column does not end with <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf NotLikeLeft(string column, string? text) =>
        Add(new TextMatch(new NamedOperand(column), text, TextPlace.End, negated: true));

    /// <summary>The column starts with <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf LikeRight(Func<Columns<T>, Column<string>> column, string? text) =>
        Add(new TextMatch(Evaluate(column).Operand, text, TextPlace.Start, negated: false));

    /// <summary>The column starts with <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf LikeRight(string column, string? text) =>
        Add(new TextMatch(new NamedOperand(column), text, TextPlace.Start, negated: false));

    /// <summary>The column does not start with <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf NotLikeRight(Func<Columns<T>, Column<string>> column, string? text) =>
        Add(new TextMatch(Evaluate(column).Operand, text, TextPlace.Start, negated: true));

    /// <summary>The column does not start with <paramref name="text"/>, in which <c>%</c> and <c>_</c> are plain characters.</summary>
    public TSelf NotLikeRight(string column, string? text) =>
        Add(new TextMatch(new NamedOperand(column), text, TextPlace.Start, negated: true));

    /// <summary>The column fits <paramref name="pattern"/>, in which <c>%</c> and <c>_</c> are wildcards.</summary>
    public TSelf LikePattern(Func<Columns<T>, Column<string>> column, string? pattern) =>
        Add(new TextMatch(Evaluate(column).Operand, pattern, TextPlace.Pattern, negated: false));

    /// <summary>The column fits <paramref name="pattern"/>, in which <c>%</c> and <c>_</c> are wildcards.</summary>
    public TSelf LikePattern(string column, string? pattern) =>
        Add(new TextMatch(new NamedOperand(column), pattern, TextPlace.Pattern, negated: false));

    /// <summary>The column does not fit <paramref name="pattern"/>, in which <c>%</c> and <c>_</c> are wildcards.</summary>
    public TSelf NotLikePattern(Func<Columns<T>, Column<string>> column, string? pattern) =>
        Add(new TextMatch(Evaluate(column).Operand, pattern, TextPlace.Pattern, negated: true));

    /// <summary>The column does not fit <paramref name="pattern"/>, in which <c>%</c> and <c>_</c> are wildcards.</summary>
    public TSelf NotLikePattern(string column, string? pattern) =>
        Add(new TextMatch(new NamedOperand(column), pattern, TextPlace.Pattern, negated: true));

    /// <summary>Any of the text columns contains <paramref name="keyword"/>. A null or blank keyword adds no condition.</summary>
    public TSelf Search(string? keyword, Func<Columns<T>, Column[]> columns) => AnyContains(keyword, Evaluate(columns));

    /// <summary>Any of the text columns contains <paramref name="keyword"/>. A null or blank keyword adds no condition.</summary>
    public TSelf Search(string? keyword, params string[] columns) => AnyContains(keyword, Named(columns));

    private protected TSelf AnyContains(string? keyword, Column[] columns)
    {
        if (columns.Length == 0)
        {
            throw new ArgumentException("Search was given no column. Name at least one after the keyword.", nameof(columns));
        }

        if (string.IsNullOrWhiteSpace(keyword))
        {
            return Add(null);
        }

        Predicate? any = null;
        foreach (var column in columns)
        {
            any = Junction.Or(any, TextMatch.Of(column.Operand, keyword, TextPlace.Anywhere));
        }

        return Add(any);
    }
}
