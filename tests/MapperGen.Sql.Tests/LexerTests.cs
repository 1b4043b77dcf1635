namespace MapperGen.Sql.Tests;

public class LexerTests
{
    [Theory]
    [InlineData("MySql", @"'a\'b' c", @"'a\'b'|c")]
    [InlineData("PostgreSql", @"'a\' e'b\'c'", @"'a\'|e'b\'c'")]
    [InlineData("MySql", "a # it's\nb --c", "a|b|-|-|c")]
    [InlineData("PostgreSql", "a # b --c", "a|#|b")]
    [InlineData("PostgreSql", "/* a /* b */ it's */ c", "c")]
    [InlineData("Sqlite", "/* a /* b */ c", "c")]
    [InlineData("PostgreSql", "$a$ $$ $a$ $1 $${}$$", "$a$ $$ $a$|$|1|$${}$$")]
    [InlineData("SqlServer", "[a]]b] [c]", "[a]]b]|[c]")]
    [InlineData("Oracle", "q'[it's]' nq'!it's!' q", "q'[it's]'|nq'!it's!'|q")]
    [InlineData("Standard", "1.5e-3-.5 0x1e-1 t.1", "1.5e-3|-|.5|0x1e|-|1|t|.|1")]
    [InlineData("Standard", "\uFEFFcafe\u0301\u00A0名前", "cafe\u0301|名前")]
    [InlineData("MySql, Placeholders", "#{a} t_${b} # #{c}", "#{a}|t_|${b}")]
    public void Tokens_end_where_their_database_ends_them(string syntax, string sql, string expected)
    {
        var tokens = SqlLexer.Lex(sql, Enum.Parse<SqlSyntax>(syntax));

        Assert.Equal(expected, string.Join('|', tokens.Range(0, tokens.Count).Select(token => token.Text)));
    }
}
