using System.Globalization;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// Works out the values in a condition's SQL. A whole number or a truth value is a <see cref="decimal"/>,
/// and SQL's null is <see cref="DBNull"/>.
/// </summary>
internal sealed class ConditionValues(SqlTokens tokens, SqlValue[] values)
{
    /// <summary>The value that a range consists of; null if it is anything else.</summary>
    public object? Of(int start, int end) => Of(start, end, depth: 0);

    /// <summary>What is left of an operand without its brackets, and without the nulls that begin a <c>COALESCE</c>.</summary>
    public (int Start, int End) Reduced(int start, int end) => Reduced(start, end, depth: 0);

    /// <summary>The text that a range joins together from values; null if it holds anything else.</summary>
    public string? TextOf(int start, int end)
    {
        var operand = Reduced(start, end);
        var text = "";
        for (var index = operand.Start; index < operand.End; index++)
        {
            if (tokens[index].IsAny("(", ")", ",", "||", "+", "CONCAT", "LOWER", "UPPER", "$"))
            {
                continue;
            }

            if (At(index) is not string piece)
            {
                return null;
            }

            text += piece;
        }

        return text;
    }

    private object? Of(int start, int end, int depth)
    {
        if (depth > Nesting.MaxDepth)
        {
            return null;
        }

        var operand = Reduced(start, end, depth);
        if (operand.End - operand.Start == (tokens[operand.Start].Is("$") ? 2 : 1))
        {
            return At(operand.End - 1);
        }

        return GivesNull(operand.Start, operand.End, depth + 1) ? DBNull.Value : null;
    }

    private (int Start, int End) Reduced(int start, int end, int depth)
    {
        if (depth > Nesting.MaxDepth)
        {
            return (start, end);
        }

        if (start < end && tokens[start].Is("(") && tokens.Closing(start) == end - 1)
        {
            return Reduced(start + 1, end - 1, depth + 1);
        }

        var arguments = ArgumentsOf(start, end, "COALESCE", "IFNULL", "ISNULL", "NVL");
        var first = arguments.FindIndex(argument => Of(argument.Start, argument.End, depth + 1) is not DBNull);
        var isOnlyChoice = first > 0 && first == arguments.Count - 1;
        return isOnlyChoice ? Reduced(arguments[first].Start, arguments[first].End, depth + 1) : (start, end);
    }

    /// <summary>A null with a cast, which PostgreSQL often needs, or a <c>NULLIF</c> of equal values.</summary>
    private bool GivesNull(int start, int end, int depth)
    {
        if (ArgumentsOf(start, end, "NULLIF") is [var left, var right])
        {
            var value = Of(left.Start, left.End, depth);
            return value is DBNull || (value is not null && value.Equals(Of(right.Start, right.End, depth)));
        }

        if (ArgumentsOf(start, end, "CAST") is [var cast])
        {
            return Of(cast.Start, tokens.Find(cast.Start, cast.End, index => tokens[index].Is("AS")), depth) is DBNull;
        }

        return end - start > 2 && tokens[end - 2].Is("::") && Of(start, end - 2, depth) is DBNull;
    }

    /// <summary>Empty unless the range is a call of one of the functions.</summary>
    private List<(int Start, int End)> ArgumentsOf(int start, int end, params ReadOnlySpan<string> functions) =>
        tokens[start].IsAny(functions) && tokens[start + 1].Is("(") && tokens.Closing(start + 1) == end - 1
            ? tokens.Split(start + 2, end - 1, ",")
            : [];

    private object? At(int index)
    {
        var token = tokens[index];
        if (token.Kind == SqlTokenKind.Parameter)
        {
            return Bound(token.Source.AsSpan(0, token.Start).Count(SqlLexer.ParameterMark));
        }

        if (token.Kind == SqlTokenKind.Number && int.TryParse(token.Text, CultureInfo.InvariantCulture, out var number))
        {
            // A text that an interceptor has rewritten has PostgreSQL's own placeholders.
            return tokens[index - 1].Is("$") ? Bound(number - 1) : (decimal)number;
        }

        if (token.IsAny("TRUE", "FALSE"))
        {
            return token.Is("TRUE") ? 1m : 0m;
        }

        if (token.Is("NULL"))
        {
            return DBNull.Value;
        }

        return token.Kind == SqlTokenKind.Text ? token.Name : null;
    }

    private object? Bound(int position) =>
        position < 0 || position >= values.Length
            ? null
            : values[position].Box() switch
            {
                null => DBNull.Value,
                bool flag => flag ? 1m : 0m,
                long number => (decimal)number,
                var other => other,
            };
}
