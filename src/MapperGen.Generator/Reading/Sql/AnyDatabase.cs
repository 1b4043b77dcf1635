using MapperGen.Lexing;

namespace MapperGen.Generator.Reading;

/// <summary>Lexes SQL whose database is not known.</summary>
internal static class AnyDatabase
{
    public static readonly SqlSyntax[] Syntaxes = [SqlSyntax.DollarQuotes, SqlSyntax.BackslashEscapes | SqlSyntax.HashComments, SqlSyntax.BracketNames];

    /// <summary>The tokens under the first syntax in which every quote closes; if there is none, they end in an unclosed one.</summary>
    public static SqlTokens Lex(string sql) => Readings(sql).FirstOrDefault() ?? SqlLexer.Lex(sql, Syntaxes[0] | SqlSyntax.Placeholders);

    /// <summary>The tokens under each syntax in which every quote closes.</summary>
    public static IEnumerable<SqlTokens> Readings(string sql) =>
        Syntaxes.Select(syntax => SqlLexer.Lex(sql, syntax | SqlSyntax.Placeholders)).Where(tokens => tokens[tokens.Count - 1].Kind != SqlTokenKind.Unclosed);
}
