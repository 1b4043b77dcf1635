using System.Runtime.CompilerServices;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>Lexes SQL whose database is not known.</summary>
internal static class AnyDatabase
{
    public static readonly SqlSyntax[] Syntaxes =
    [
        SqlSyntax.DollarQuotes,
        SqlSyntax.BackslashEscapes | SqlSyntax.HashComments,
        SqlSyntax.BracketNames,
    ];

    /// <summary>The tokens under the first syntax in which every quote closes; if there is none, they end in an unclosed one.</summary>
    public static SqlTokens Lex(string sql) =>
        SqlLexer.Lex(sql, Syntaxes[0] | SqlSyntax.Placeholders) is var first && IsClosed(first)
            ? first
            : Readings(sql).FirstOrDefault() ?? first;

    /// <summary>False if the text has nothing that the syntaxes treat differently: no backslash, square bracket, comment or <c>E'...'</c>, and # and $ only in placeholders.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool MayDisagreeOn(string sql)
    {
        for (var at = 0; at < sql.Length; at++)
        {
            if (
                (sql[at], at + 1 < sql.Length ? sql[at + 1] : ' ')
                is
                    ('\\' or '[', _)
                    or
                    ('#' or '$', not '{')
                    or
                    ('-', '-')
                    or
                    ('/', '*')
                    or
                    ('E' or 'e', '\'')
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The tokens under each syntax in which every quote closes.</summary>
    public static IEnumerable<SqlTokens> Readings(string sql) =>
        Syntaxes.Select(syntax => SqlLexer.Lex(sql, syntax | SqlSyntax.Placeholders)).Where(IsClosed);

    private static bool IsClosed(SqlTokens tokens) => tokens[tokens.Count - 1].Kind != SqlTokenKind.Unclosed;
}
