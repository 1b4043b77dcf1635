using MapperGen.Lexing;

namespace MapperGen;

/// <summary>A condition in the user's own SQL.</summary>
internal sealed class RawPredicate(SqlText text) : Predicate
{
    private readonly RawOperand _operand = new(text, bracketed: true);

    public override void Write(QueryScope scope) => _operand.Write(scope);

    public override Truth TruthIn(QueryScope scope)
    {
        var sql = SqlBuilder.Rent(scope.Sql.Dialect);
        text.WriteTo(sql);
        var tokens = SqlLexer.Lex(sql.Build().Shape.MarkedText, scope.Sql.Dialect.Syntax);
        return Judge(tokens, 0, tokens.Count, depth: 0);
    }

    // It looks for the accidents that happen, such as a leftover 1=1. It does not try to outwit the author.
    public static Truth Judge(SqlTokens tokens, int start, int end, int depth)
    {
        Nesting.Check(depth);
        if (tokens.Split(start, end, "OR") is { Count: > 1 } alternatives)
        {
            return Combine(alternatives.ConvertAll(part => Judge(tokens, part.Start, part.End, depth + 1)), decisive: Truth.Always);
        }

        if (tokens.Split(start, end, "AND") is { Count: > 1 } parts)
        {
            return Combine(parts.ConvertAll(part => Judge(tokens, part.Start, part.End, depth + 1)), decisive: Truth.Never);
        }

        if (tokens[start].Is("(") && tokens.Closing(start) == end - 1)
        {
            return Judge(tokens, start + 1, end - 1, depth + 1);
        }

        return tokens[start].Is("NOT") && Judge(tokens, start + 1, end, depth + 1) is var inner && inner != Truth.Depends ? Opposite(inner) : JudgeTest(tokens, start, end);
    }

    private static Truth JudgeTest(SqlTokens tokens, int start, int end)
    {
        var comparison = tokens.Find(start, end, index => tokens[index].IsComparison);
        var holdsIfEqual = tokens[comparison].IsAny("=", "==", "<=", ">=");
        if (comparison < end && tokens.Same(start, comparison, comparison + 1, end))
        {
            return holdsIfEqual ? Truth.Always : Truth.Never;
        }

        if (tokens.Any(start, end, index => tokens[index].IsName && !tokens[index].IsAny("TRUE", "FALSE", "NULL", "NOT", "IS", "IN", "LIKE", "BETWEEN")))
        {
            return Truth.Depends;
        }

        // It names no column. Only the usual spellings of "no row" are let through.
        var isFalse = end - start == 1
            ? tokens[start].Is("FALSE") || tokens[start].Text == "0"
            : end - start == 3 && tokens[comparison].Is("=") && tokens[start].Text is "0" or "1" && tokens[end - 1].Text is "0" or "1" or "2";
        return isFalse ? Truth.Never : Truth.Always;
    }
}
