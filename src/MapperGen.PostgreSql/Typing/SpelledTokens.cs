using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>A value's placeholder: its token, the index of its value, and where it ends in the text.</summary>
internal readonly record struct Placeholder(int Token, int Value, int End);

/// <summary>The tokens of a text that is sent, in which each placeholder is one token. It also finds what stands around one.</summary>
internal sealed class SpelledTokens
{
    public SpelledTokens(string text, int valueCount)
    {
        Text = text;
        var plain = SqlLexer.Lex(text, PostgreSqlDialect.Instance.Syntax);
        var merged = new List<SqlToken>(plain.Count);
        for (var index = 0; index < plain.Count; index++)
        {
            var token = plain[index];
            if (NumberOf(token, plain[index + 1]) is > 0 and var number && number <= valueCount)
            {
                index++;
                Placeholders.Add(new Placeholder(merged.Count, number - 1, plain[index].End));
                token = token with { Kind = SqlTokenKind.Parameter, End = plain[index].End };
            }

            merged.Add(token);
        }

        Tokens = new SqlTokens(text, merged);
    }

    public string Text { get; }

    public SqlTokens Tokens { get; }

    public List<Placeholder> Placeholders { get; } = [];

    /// <summary>The name that the server takes a token to mean.</summary>
    public string NameAt(int index) =>
        Tokens[index].Kind == SqlTokenKind.Word ? PostgreSqlDialect.Instance.FoldCase(Tokens[index].Text) : Tokens[index].Name;

    /// <summary>A table's name as it is written, with its schema.</summary>
    public string TableAt(int index) => Tokens[index - 1].Is(".") ? $"{Tokens[index - 2].Text}.{Tokens[index].Text}" : Tokens[index].Text;

    /// <summary>Whether the token could be a column: a name that is no function, qualifier, alias or type.</summary>
    public bool IsColumnAt(int index) => Tokens[index].IsName && !Tokens[index + 1].IsAny("(", ".") && !Tokens[index - 1].IsAny("AS", "::");

    /// <summary>The token that opens the innermost bracket around this one, or -1.</summary>
    public int BracketAround(int token)
    {
        var index = token - 1;
        while (index >= 0 && Tokens[index].Depth >= Tokens[token].Depth)
        {
            index--;
        }

        return index;
    }

    /// <summary>The expressions that hold a token, from the innermost outwards, as far as its own query. Each ends at a comma or a keyword.</summary>
    public IEnumerable<(int Start, int End)> ExpressionsAround(int token)
    {
        for (var depth = Tokens[token].Depth; depth >= 0; depth--)
        {
            var start = token;
            while (Continues(start - 1, depth))
            {
                start--;
            }

            var end = token + 1;
            while (Continues(end, depth))
            {
                end++;
            }

            yield return (start, end);

            var first = token;
            while (Tokens[first - 1].Depth >= depth)
            {
                first--;
            }

            // A row of VALUES is left before its neighbours are looked at.
            var isOwnQuery = Tokens[first].IsAny("SELECT", "VALUES", "WITH") || Tokens[first - 2].Is("VALUES");
            if (isOwnQuery || (Tokens[first - 2].Is(",") && Tokens[first - 3].Is(")")))
            {
                yield break;
            }
        }
    }

    /// <summary>Whether two tokens stand in the same comparison, or among the same arguments of a function.</summary>
    public bool HaveSameNeighbours(int one, int other)
    {
        var level = Tokens[one - 1].IsAny("(", ",") && Tokens[one].Depth > 0 ? 1 : 0;
        var (start, end) = ExpressionsAround(one).Take(level + 1).Last();
        var shift = other - one;

        // A selected expression may go on with an alias, and an ordered one with a direction.
        end = Tokens.Find(one, end, index => Tokens[index].IsName && Tokens[index].Depth == Tokens[start].Depth);
        return !Tokens.Any(start, end, index =>
            Tokens[index].Kind == SqlTokenKind.Parameter
                ? Tokens[index + shift].Kind != SqlTokenKind.Parameter
                : !string.Equals(Tokens[index].Name, Tokens[index + shift].Name, StringComparison.OrdinalIgnoreCase)
        );
    }

    private static int NumberOf(SqlToken sign, SqlToken next)
    {
        if (sign.End != next.Start || !sign.IsAny("$", "@"))
        {
            return 0;
        }

        var digits = sign.Is("@") && next.Text.StartsWith('p') ? next.Text[1..] : next.Text;
        return (sign.Is("$") || next.Kind == SqlTokenKind.Word) && int.TryParse(digits, out var number) ? number : 0;
    }

    private bool Continues(int index, int depth)
    {
        var token = Tokens[index];
        if (token.Depth != depth)
        {
            return token.Depth > depth;
        }

        if (token.Is("AND"))
        {
            return Tokens[index - 2].Is("BETWEEN");
        }

        if (token.IsAny("DISTINCT", "FROM"))
        {
            return Tokens[index - 1].IsAny("IS", "NOT", "DISTINCT");
        }

        return !token.IsAny(
                ",",
                ";",
                "OR",
                "CASE",
                "WHEN",
                "THEN",
                "ELSE",
                "END",
                "SELECT",
                "WHERE",
                "SET",
                "ON",
                "JOIN",
                "BY",
                "GROUP",
                "ORDER"
            ) && !token.IsAny("HAVING", "VALUES", "RETURNING", "UNION", "EXCEPT", "INTERSECT", "AS", "LIMIT", "OFFSET");
    }
}
