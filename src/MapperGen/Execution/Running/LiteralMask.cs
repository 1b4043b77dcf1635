using System.Runtime.CompilerServices;
using System.Text;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Execution;

/// <summary>A statement's text with <c>?</c> for each literal and without comments, since either may hold a secret.</summary>
internal static class LiteralMask
{
    private static readonly ConditionalWeakTable<CommandShape, string> Masked = [];

    public static string Of(CommandShape shape, SqlDialect dialect) =>
        Masked.GetOrAdd(shape, static (shape, dialect) => Mask(shape.Text, dialect), dialect);

    private static string Mask(string sql, SqlDialect dialect)
    {
        var tokens = SqlLexer.Lex(sql, dialect.Syntax);
        var quotesAreClear = !tokens.Any(0, tokens.Count, index => IsUnclearQuote(tokens, index));
        var masked = new StringBuilder(sql.Length);
        var copied = 0;
        for (var index = 0; index < tokens.Count; index++)
        {
            var token = tokens[index];
            var gap = sql.AsSpan(copied, token.Start - copied);
            masked.Append(gap.IsWhiteSpace() ? gap : " ");
            copied = token.End;
            if (!IsLiteral(tokens, index, dialect))
            {
                masked.Append(sql, token.Start, token.End - token.Start);
                continue;
            }

            masked.Append('?');
            if (!quotesAreClear && token.Kind is not (SqlTokenKind.Number or SqlTokenKind.Word))
            {
                // The server may end this quote elsewhere, so whatever follows may be inside one.
                break;
            }
        }

        return masked.ToString();
    }

    private static bool IsLiteral(SqlTokens tokens, int index, SqlDialect dialect) =>
        tokens[index].Kind switch
        {
            SqlTokenKind.Text or SqlTokenKind.Unclosed => true,

            // $1, ?1 and :1 are placeholders.
            SqlTokenKind.Number => !(tokens[index - 1].IsAny("$", "?", ":") && tokens[index - 1].End == tokens[index].Start),

            // MySQL, which quotes names with backticks, takes double quotes for text.
            SqlTokenKind.QuotedName => dialect.Quotes.Open == '`' && tokens[index].Source[tokens[index].Start] == '"',
            _ => tokens[index].IsAny("TRUE", "FALSE"),
        };

    /// <summary>An open quote, Oracle's <c>q'[it's]'</c>, or a backslash before a quote, whose meaning is a setting of the server.</summary>
    private static bool IsUnclearQuote(SqlTokens tokens, int index) =>
        tokens[index].Kind switch
        {
            SqlTokenKind.Unclosed => true,
            SqlTokenKind.Text => tokens[index].Text.Contains("\\'", StringComparison.Ordinal)
                || (tokens[index - 1].IsAny("Q", "NQ") && tokens[index - 1].End == tokens[index].Start),
            _ => false,
        };
}
