using MapperGen.Infrastructure;
using MapperGen.Sql;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sqlite;

/// <summary>MapperGen stores a Guid in upper case, and most other tools in lower case. A bound Guid stands for both.</summary>
internal static class GuidCases
{
    /// <summary>The SQL for a Guid. Null for a plain placeholder.</summary>
    public static Respelling? Respell(SqlScript script, BoundValue value)
    {
        // A name stands for one parameter, however often it is written.
        var name = FormattableString.Invariant($":guid{value.Index}");
        var both = $"{name}, lower({name})";
        var node = script.ParameterAt(value.Offset);
        if (node?.Parent is AssignmentNode assignment)
        {
            return Assigned(script, assignment, name) is { } text ? new Respelling(value.Offset, text) : null;
        }

        // No index serves another collation, so this is only for places that take no list.
        var isLeftSide = node?.Parent is ComparisonNode first && first.Left == node;
        if (node is null || value.Role == ValueRole.Loose || (value.Role == ValueRole.Compared && isLeftSide))
        {
            return new Respelling(value.Offset, " ? COLLATE NOCASE ");
        }

        if (node.Parent is BracketsNode { Parent: InNode })
        {
            return new Respelling(value.Offset, both);
        }

        if (
            isLeftSide || node.Parent is not ComparisonNode { Operator: ComparisonOperator.Equal or ComparisonOperator.NotEqual } comparison
        )
        {
            return null;
        }

        var sign = script.Tokens[comparison.Left.End];
        var negation = comparison.Operator == ComparisonOperator.NotEqual ? "NOT " : "";
        var space = script.Tokens[comparison.Left.End - 1].End == sign.Start ? " " : "";
        return new Respelling(sign.Start, $"{space}{negation}IN ({both})");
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
    private static string? Assigned(SqlScript script, AssignmentNode assignment, string name)
    {
        // Beside a second table, the column's bare name could be ambiguous.
        if (assignment.Parent is UpdateNode { From: not null } || assignment.Target is not ColumnNode)
        {
            return null;
        }

        var column = script.TextOf(assignment.Target);
        return $"CASE WHEN {column} = lower({name}) THEN {column} ELSE {name} END ";
    }
}
