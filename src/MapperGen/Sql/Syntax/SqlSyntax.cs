namespace MapperGen.Sql.Syntax;

/// <summary>The ways in which databases differ about where quotes and comments end.</summary>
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
}
