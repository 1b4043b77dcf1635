namespace MapperGen.Sql.Syntax;

/// <summary>The ways in which databases differ about where quotes and comments end, and about what the same words mean.</summary>
[Flags]
internal enum SqlSyntax
{
    Standard = 0,

    /// <summary><c>'it\'s'</c></summary>
    BackslashEscapes = 1,

    /// <summary><c># remark</c>; also, <c>--</c> starts a comment only before a space.</summary>
    HashComments = 2,

    /// <summary><c>[name]</c></summary>
    BracketNames = 4,

    /// <summary><c>$tag$text$tag$</c> and <c>E'it\'s'</c></summary>
    DollarQuotes = 8,

    /// <summary><c>/* a /* b */ c */</c></summary>
    NestedComments = 16,

    /// <summary><c>#{name}</c> and <c>${name}</c>, which only the generator sees.</summary>
    Placeholders = 32,

    /// <summary><c>q'[it's]'</c></summary>
    AlternativeQuotes = 64,

    /// <summary>Operators of any symbols, and a type's name before any text.</summary>
    PostgreSqlGrammar = 128,

    /// <summary><c>||</c> means <c>OR</c>, and <c>"..."</c> is text.</summary>
    MySqlGrammar = 256,

    /// <summary>Statements need no semicolon between them, and <c>#name</c> is a table.</summary>
    TransactSqlGrammar = 512,

    /// <summary><c>a IN name</c> reads a table.</summary>
    SqliteGrammar = 1024,

    PostgreSql = DollarQuotes | NestedComments | PostgreSqlGrammar,
    MySql = BackslashEscapes | HashComments | MySqlGrammar,
    Sqlite = BracketNames | SqliteGrammar,
    SqlServer = BracketNames | NestedComments | TransactSqlGrammar,
    Oracle = AlternativeQuotes,
}
