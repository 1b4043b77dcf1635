using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sqlite;

/// <summary>MapperGen stores a Guid in upper case, and most other tools in lower case. A bound Guid stands for both.</summary>
internal static class GuidCases
{
    /// <summary>The SQL for the Guid at <paramref name="token"/>, and the first token that it replaces. Null for a plain placeholder.</summary>
    public static (int FirstToken, string Text)? Respell(SqlTokens tokens, ValueRoles roles, int token, BoundValue value)
    {
        // A name stands for one parameter, however often it is written.
        var name = FormattableString.Invariant($":guid{value.Index}");
        if (roles.IsAssigned(token))
        {
            return Assigned(tokens, token, name);
        }

        // No index serves another collation, so this is only for places that take no list.
        if (value.Role == ValueRole.Loose || (value.Role == ValueRole.Compared && tokens[token + 1].IsComparison))
        {
            return (token, " ? COLLATE NOCASE ");
        }

        var both = $"{name}, lower({name})";
        var before = tokens[token - 1];
        if (before.IsAny("(", ",") && tokens[roles.BracketAround(token) - 1].Is("IN"))
        {
            return (token, both);
        }

        if (!before.IsAny("=", "==", "<>", "!="))
        {
            return null;
        }

        var negation = before.IsAny("<>", "!=") ? "NOT " : "";
        var space = tokens[token - 2].End == before.Start ? " " : "";
        return (token - 1, $"{space}{negation}IN ({both})");
    }

    public static SqlValue[] Both(SqlValue value)
    {
        if (value.IsNull || value.Kind != ValueKind.Guid)
        {
            return [value];
        }

        var text = SqliteEncoding.ToText(value);
        return [SqlValue.Of(text), SqlValue.Of(text.ToLowerInvariant())];
    }

    /// <summary>A column that has the Guid keeps its spelling, on which joins and foreign keys depend.</summary>
    private static (int FirstToken, string Text)? Assigned(SqlTokens tokens, int token, string name)
    {
        // Beside a second table, the column's bare name could be ambiguous.
        var depth = tokens[token].Depth;
        var hasSecondTable = tokens.Any(token, tokens.Count, index => tokens[index].Is("FROM") && tokens[index].Depth == depth);
        if (hasSecondTable || !tokens[token - 2].IsName)
        {
            return null;
        }

        var column = tokens[token - 2].Text;
        return (token, $"CASE WHEN {column} = lower({name}) THEN {column} ELSE {name} END ");
    }
}
