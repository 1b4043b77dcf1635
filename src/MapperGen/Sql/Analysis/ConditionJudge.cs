using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// Tells whether a condition in SQL, with its bound values, tells rows apart. It looks for the accidents that happen,
/// such as a leftover <c>1 = 1</c>, an empty list or an empty search text. It does not try to outwit the author.
/// </summary>
internal sealed class ConditionJudge(SqlTokens tokens, SqlValue[] values)
{
    private const int MaxDepth = 4 * Nesting.MaxDepth;

    private readonly ConditionValues _values = new(tokens, values);

    /// <summary>Judges the condition that begins at a token, up to the next clause.</summary>
    public Truth TruthAt(int start) => Judge(start, ConditionText.EndOf(tokens, start, tokens.Count), depth: 0, Truth.Always);

    private static Truth Of(bool holds) => holds ? Truth.Always : Truth.Never;

    /// <param name="start">The first token.</param>
    /// <param name="end">The index after the last.</param>
    /// <param name="depth">How deep the recursion is.</param>
    /// <param name="worst">What to assume of a test that names no column and cannot be worked out: whichever lets all rows through.</param>
    private Truth Judge(int start, int end, int depth, Truth worst)
    {
        if (depth > MaxDepth)
        {
            return Truth.Depends;
        }

        if (ConditionText.Split(tokens, start, end, "OR") is { Count: > 1 } alternatives)
        {
            return Truths.Combine(alternatives.ConvertAll(part => Judge(part.Start, part.End, depth + 1, worst)), decisive: Truth.Always);
        }

        if (ConditionText.Split(tokens, start, end, "AND") is { Count: > 1 } parts)
        {
            return Truths.Combine(parts.ConvertAll(part => Judge(part.Start, part.End, depth + 1, worst)), decisive: Truth.Never);
        }

        if (IsBracketed(start, end))
        {
            return Judge(start + 1, end - 1, depth + 1, worst);
        }

        if (tokens[start].Is("NOT"))
        {
            return Truths.Opposite(Judge(start + 1, end, depth + 1, Truths.Opposite(worst)));
        }

        return JudgeList(start, end, depth)
            ?? JudgePattern(start, end)
            ?? JudgeRegex(start, end)
            ?? JudgeTested(start, end, depth)
            ?? JudgeComparison(start, end)
            ?? JudgeValue(start, end)
            ?? (NamesColumn(start, end) ? Truth.Depends : worst);
    }

    /// <summary><c>IN</c>, <c>ANY</c>, <c>ALL</c> and <c>EXISTS</c> over nothing.</summary>
    private Truth? JudgeList(int start, int end, int depth)
    {
        var word = FindOutsideBrackets(start, end, token => token.IsAny("IN", "ANY", "SOME", "ALL", "EXISTS"));
        if (!IsBracketed(word + 1, end) || !IsEmptyList(word + 2, end - 1, depth))
        {
            return null;
        }

        return Of(tokens[word].Is("ALL") || (tokens[word].Is("IN") && tokens[word - 1].Is("NOT")));
    }

    private bool IsEmptyList(int start, int end, int depth)
    {
        if (start == end)
        {
            return true;
        }

        if (!tokens[start].Is("SELECT"))
        {
            // PostgreSQL's list is one array, perhaps with a cast.
            return _values.Of(start, FindOutsideBrackets(start, end, token => token.Is("::"))) is "{}";
        }

        // An aggregate or a union gives rows whatever the condition says.
        var where = FindOutsideBrackets(start, end, token => token.Is("WHERE"));
        var mayAddRows = tokens.Any(start, end, index => tokens[index].IsAny("UNION", "COUNT", "SUM", "AVG", "MIN", "MAX"));
        return where < end
            && !mayAddRows
            && Judge(where + 1, ConditionText.EndOf(tokens, where + 1, end), depth + 1, Truth.Depends) == Truth.Never;
    }

    /// <summary>A <c>LIKE</c> whose pattern is only wildcards, also one that is put together from an empty text.</summary>
    private Truth? JudgePattern(int start, int end)
    {
        var like = FindOutsideBrackets(start, end, token => token.IsAny("LIKE", "ILIKE"));
        var patternEnd = FindOutsideBrackets(start, end, token => token.Is("ESCAPE"));
        if (like >= patternEnd)
        {
            return null;
        }

        var isNegated = tokens[like - 1].Is("NOT");
        var isItself = AreSame(_values.Reduced(start, isNegated ? like - 1 : like), _values.Reduced(like + 1, patternEnd));
        var pattern = _values.TextOf(like + 1, patternEnd) ?? "";
        var isWildcards = pattern.Contains('%') && pattern.Replace("%", "") is "" or "_";
        return isItself || isWildcards ? Of(!isNegated) : null;
    }

    /// <summary>A regular expression that finds something in every text, as an empty one does.</summary>
    private Truth? JudgeRegex(int start, int end)
    {
        var match = FindOutsideBrackets(start, end, token => token.IsAny("~", "REGEXP", "RLIKE"));
        var patternStart = tokens[match + 1].Is("*") ? match + 2 : match + 1;
        if (patternStart >= end || _values.TextOf(patternStart, end) is not { } pattern)
        {
            return null;
        }

        var matchesAll = pattern is "^.*$" || pattern.Replace(".*", "") is "" or "^" or "$";
        return matchesAll ? Of(!tokens[match - 1].IsAny("NOT", "!")) : null;
    }

    /// <summary>A condition that is tested in turn, as in <c>(...) is true</c> and <c>(...) = false</c>.</summary>
    private Truth? JudgeTested(int start, int end, int depth)
    {
        var test = FindOutsideBrackets(start, end, token => token.IsAny("IS", "=", "<>", "!="));
        var isNot = tokens[test + 1].Is("NOT");
        var rightStart = isNot ? test + 2 : test + 1;
        if (rightStart >= end)
        {
            return null;
        }

        var isNegated = isNot || tokens[test].IsAny("<>", "!=");
        var truth = Tested(start, test, _values.Of(rightStart, end), depth) ?? Tested(rightStart, end, _values.Of(start, test), depth);
        return isNegated && truth is { } known ? Truths.Opposite(known) : truth;
    }

    private Truth? Tested(int start, int end, object? wanted, int depth)
    {
        if (wanted is not (0m or 1m) || !IsBracketed(start, end) || tokens[start + 1].IsAny("SELECT", "WITH"))
        {
            return null;
        }

        var truth = Judge(start, end, depth + 1, Truth.Depends);
        if (truth == Truth.Depends)
        {
            return null;
        }

        return wanted is 1m ? truth : Truths.Opposite(truth);
    }

    private Truth? JudgeComparison(int start, int end)
    {
        var at = FindOutsideBrackets(start, end, token => token.IsComparison);
        if (at == end)
        {
            return null;
        }

        int order;
        if (_values.Of(start, at) is decimal left && _values.Of(at + 1, end) is decimal right)
        {
            order = left.CompareTo(right);
        }
        else if (AreSame(_values.Reduced(start, at), _values.Reduced(at + 1, end)))
        {
            order = 0;
        }
        else
        {
            return null;
        }

        return Of(
            tokens[at].Text switch
            {
                "<" => order < 0,
                "<=" => order <= 0,
                ">" => order > 0,
                ">=" => order >= 0,
                "<>" or "!=" => order != 0,
                _ => order == 0,
            }
        );
    }

    /// <summary>A value by itself, or tested for null, as in <c>{name} is null or name = {name}</c>.</summary>
    private Truth? JudgeValue(int start, int end)
    {
        var test = FindOutsideBrackets(start, end, token => token.Is("IS"));
        var value = _values.Of(start, test);
        if (test == end)
        {
            return value is decimal number ? Of(number != 0) : null;
        }

        return value is not null && tokens[end - 1].Is("NULL") ? Of((value is DBNull) != tokens[test + 1].Is("NOT")) : null;
    }

    private bool AreSame((int Start, int End) left, (int Start, int End) right) =>
        tokens.Same(left.Start, left.End, right.Start, right.End)
        && NamesColumn(left.Start, left.End) == NamesColumn(right.Start, right.End);

    private bool NamesColumn(int start, int end) =>
        tokens.Any(start, end, index =>
            tokens[index].IsName && !tokens[index].IsAny("TRUE", "FALSE", "NULL", "NOT", "IS", "IN", "LIKE", "BETWEEN", "AND")
        );

    private bool IsBracketed(int start, int end) => start < end && tokens[start].Is("(") && tokens.Closing(start) == end - 1;

    private int FindOutsideBrackets(int start, int end, Func<SqlToken, bool> test) =>
        tokens.Find(start, end, index => tokens[index].Depth == tokens[start].Depth && test(tokens[index]));
}
