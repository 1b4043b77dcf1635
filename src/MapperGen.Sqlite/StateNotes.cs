using MapperGen.Core;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sqlite;

/// <summary>SQLite has no reset, so a connection with a setting, an attached database or a temporary table is closed.</summary>
internal sealed class StateNotes : IAttachment
{
    public StateNotes(CommandShape shape) => LeavesState = !shape.IsBuiltIn && MayLeaveState(shape.Tree);

    private StateNotes() { }

    /// <summary>For MapperGen's own statements, whose settings it takes back itself.</summary>
    public static StateNotes Stateless { get; } = new();

    public bool LeavesState { get; }

    private static bool MayLeaveState(SqlScript script) =>
        !script.IsUnderstood || script.All<OtherStatementNode>().Exists(statement => MayLeaveState(statement, script.Tokens));

    private static bool MayLeaveState(OtherStatementNode statement, SqlTokens tokens)
    {
        if (statement.Kind != OtherKind.Definition)
        {
            // Some pragmas take effect even under EXPLAIN.
            return tokens[statement.Start].Is("ATTACH") || tokens.Mentions("PRAGMA", statement.Start, statement.End);
        }

        // CREATE TEMP TABLE, or CREATE TABLE temp.name
        bool IsTemporarySchema(int index) => tokens.Mentions("temp", index, index + 1) && tokens[index + 1].Is(".");
        return tokens[statement.Start + 1].IsAny("TEMP", "TEMPORARY") || tokens.Any(statement.Start, statement.End, IsTemporarySchema);
    }
}
