using System.Globalization;

namespace MapperGen.Sql.Syntax;

/// <summary>
/// Splits SQL into tokens, leaving out white space and comments. It knows no grammar and never throws.
/// The generator compiles this same source, so it keeps to .NET Standard 2.0.
/// </summary>
internal sealed class SqlLexer
{
    /// <summary>Stands for a bound value until a dialect spells it. No database accepts this character in SQL.</summary>
    public const char ParameterMark = '\0';

    private const char ByteOrderMark = '\uFEFF';
    private const int Unclosed = -1;

    private readonly string _sql;
    private readonly SqlSyntax _syntax;

    private SqlLexer(string sql, SqlSyntax syntax)
    {
        _sql = sql;
        _syntax = syntax;
    }

    public static SqlTokens Lex(string sql, SqlSyntax syntax) => new(sql, new SqlLexer(sql, syntax).ReadAll());

    private static bool IsWordPart(char c) => char.IsLetterOrDigit(c) || c == '_' || (c > 127 && IsWordSign(c));

    // The databases take what lies beyond ASCII for letters: combining accents, emoji and the like.
    private static bool IsWordSign(char c) =>
        char.IsSymbol(c)
        || char.IsSurrogate(c)
        || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private List<SqlToken> ReadAll()
    {
        var tokens = new List<SqlToken>();
        var depth = 0;
        var start = 0;
        while (start < _sql.Length)
        {
            var (kind, end) = Read(start);
            if (end == Unclosed)
            {
                kind = SqlTokenKind.Unclosed;
                end = _sql.Length;
            }

            if (kind is { } found)
            {
                var symbol = found == SqlTokenKind.Symbol ? _sql[start] : ' ';
                depth -= symbol is ')' or ']' ? 1 : 0;
                tokens.Add(new SqlToken(_sql, found, start, end, depth));
                depth += symbol is '(' or '[' ? 1 : 0;
            }

            start = end;
        }

        return tokens;
    }

    // A null kind is white space or a comment.
    private (SqlTokenKind? Kind, int End) Read(int at) =>
        (_sql[at], Peek(at + 1)) switch
        {
            (ParameterMark, _) => (SqlTokenKind.Parameter, Math.Min(at + 2, _sql.Length)),
            ('#' or '$', '{') when Has(SqlSyntax.Placeholders) => (SqlTokenKind.Placeholder, After("}", at)),
            ('-', '-') when !Has(SqlSyntax.HashComments) || char.IsWhiteSpace(Peek(at + 2)) => (null, LineEnd(at)),
            ('#', _) when Has(SqlSyntax.HashComments) => (null, LineEnd(at)),
            ('/', '*') => (null, CommentEnd(at)),
            ('\'', _) => (SqlTokenKind.Text, QuoteEnd(at, '\'', Has(SqlSyntax.BackslashEscapes))),
            ('E' or 'e', '\'') when Has(SqlSyntax.DollarQuotes) => (SqlTokenKind.Text, QuoteEnd(at + 1, '\'', backslashes: true)),
            ('Q' or 'q', '\'') when Has(SqlSyntax.AlternativeQuotes) => (SqlTokenKind.Text, AlternativeQuoteEnd(at + 2)),
            ('N' or 'n', 'Q' or 'q') when Has(SqlSyntax.AlternativeQuotes) && Peek(at + 2) == '\'' => (
                SqlTokenKind.Text,
                AlternativeQuoteEnd(at + 3)
            ),
            ('"', _) => (SqlTokenKind.QuotedName, QuoteEnd(at, '"', Has(SqlSyntax.BackslashEscapes))),
            ('`', _) => (SqlTokenKind.QuotedName, QuoteEnd(at, '`', backslashes: false)),
            ('[', _) when Has(SqlSyntax.BracketNames) => (SqlTokenKind.QuotedName, QuoteEnd(at, ']', backslashes: false)),
            ('$', _) when Has(SqlSyntax.DollarQuotes) && DollarTag(at) is { } tag => (SqlTokenKind.Text, After(tag, at + tag.Length)),
            ('<', '=' or '>') or ('>' or '!' or '=', '=') or (':', ':') or ('|', '|') => (SqlTokenKind.Symbol, at + 2),
            ('.', >= '0' and <= '9') when !FollowsName(at) => (SqlTokenKind.Number, NumberEnd(at)),
            (var c, _) when char.IsWhiteSpace(c) || c == ByteOrderMark => (null, at + 1),
            (var c, _) when char.IsDigit(c) && !StartsNameWithDigit(at) => (SqlTokenKind.Number, NumberEnd(at)),
            (var c, _) when IsWordPart(c) => (SqlTokenKind.Word, WordEnd(at, also: '$')),
            _ => (SqlTokenKind.Symbol, at + 1),
        };

    private bool Has(SqlSyntax feature) => (_syntax & feature) != 0;

    private char Peek(int at) => at < _sql.Length ? _sql[at] : ' ';

    private bool FollowsName(int at) => at > 0 && (IsWordPart(_sql[at - 1]) || _sql[at - 1] is '`' or '"' or ']');

    private int After(string text, int from)
    {
        var found = _sql.IndexOf(text, from, StringComparison.Ordinal);
        return found < 0 ? Unclosed : found + text.Length;
    }

    private int LineEnd(int at)
    {
        var found = _sql.IndexOf('\n', at);
        return found < 0 ? _sql.Length : found;
    }

    private int WordEnd(int at, char also)
    {
        while (IsWordPart(Peek(at)) || (Peek(at) == also && Peek(at + 1) != '{'))
        {
            at++;
        }

        return at;
    }

    /// <summary>MySQL takes <c>2fa</c> for a name, since it is no number.</summary>
    private bool StartsNameWithDigit(int at)
    {
        if (!Has(SqlSyntax.MySqlGrammar) || (_sql[at] == '0' && Peek(at + 1) is 'x' or 'b'))
        {
            return false;
        }

        while (char.IsDigit(Peek(at)))
        {
            at++;
        }

        var hasExponent = Peek(at) is 'e' or 'E' && (char.IsDigit(Peek(at + 1)) || Peek(at + 1) is '+' or '-');
        return IsWordPart(Peek(at)) && !hasExponent;
    }

    // Letters count, for 0xFF and 1e5.
    private int NumberEnd(int at)
    {
        var end = WordEnd(at, also: '.');
        var isHexadecimal = Peek(at + 1) is 'x' or 'X';
        var hasSignedExponent = _sql[end - 1] is 'e' or 'E' && Peek(end) is '+' or '-' && char.IsDigit(Peek(end + 1));
        return hasSignedExponent && !isHexadecimal ? WordEnd(end + 1, also: '.') : end;
    }

    /// <summary>The <c>$tag$</c> that begins here. <c>$1</c> is a parameter.</summary>
    private string? DollarTag(int at)
    {
        if (char.IsDigit(Peek(at + 1)))
        {
            return null;
        }

        var end = WordEnd(at + 1, also: '_');
        var opensPlaceholder = Has(SqlSyntax.Placeholders) && Peek(end + 1) == '{' && end > at + 1;
        return Peek(end) == '$' && !opensPlaceholder ? _sql.Substring(at, end + 1 - at) : null;
    }

    private int QuoteEnd(int at, char quote, bool backslashes)
    {
        for (at++; at < _sql.Length; at++)
        {
            var escapesNext = (backslashes && _sql[at] == '\\') || (_sql[at] == quote && Peek(at + 1) == quote);
            if (escapesNext)
            {
                at++;
            }
            else if (_sql[at] == quote)
            {
                return at + 1;
            }
        }

        return Unclosed;
    }

    private int AlternativeQuoteEnd(int delimiter)
    {
        if (delimiter >= _sql.Length)
        {
            return Unclosed;
        }

        var closing = _sql[delimiter] switch
        {
            '[' => ']',
            '(' => ')',
            '{' => '}',
            '<' => '>',
            var same => same,
        };
        return After($"{closing}'", delimiter + 1);
    }

    private int CommentEnd(int at)
    {
        var open = 1;
        for (at += 2; at < _sql.Length; at++)
        {
            if (_sql[at] == '*' && Peek(at + 1) == '/')
            {
                at++;
                open--;
                if (open == 0)
                {
                    return at + 1;
                }
            }
            else if (_sql[at] == '/' && Peek(at + 1) == '*' && Has(SqlSyntax.NestedComments))
            {
                at++;
                open++;
            }
        }

        return Unclosed;
    }
}
