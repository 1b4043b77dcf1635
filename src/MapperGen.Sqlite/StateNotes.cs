using MapperGen.Core;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sqlite;

/// <summary>SQLite has no reset, so a connection with a setting, an attached database or a temporary table is closed.</summary>
internal sealed class StateNotes : IAttachment
{
    public StateNotes(CommandShape shape)
    {
        var tokens = SqlLexer.Lex(shape.MarkedText, SqliteDialect.Instance.Syntax);
        LeavesState = tokens.Any(0, tokens.Count, index => tokens[index].IsAny("PRAGMA", "ATTACH") || IsTemporary(tokens, index));
    }

    private StateNotes() { }

    /// <summary>For MapperGen's own statements, whose settings it takes back itself.</summary>
    public static StateNotes Stateless { get; } = new();

    public bool LeavesState { get; }

    private static bool IsTemporary(SqlTokens tokens, int index) =>
        tokens[index].IsName
        && tokens[index].Name.ToUpperInvariant() is "TEMP" or "TEMPORARY"
        && (tokens[index - 1].Is("CREATE") || tokens[index + 1].Is("."));
}
