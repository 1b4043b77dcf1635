using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// What a bound value stands beside. Providers need it where one encoding cannot serve everywhere:
/// PostgreSQL takes a timestamp's type from its column, and SQLite stores a decimal as text but compares numbers.
/// </summary>
/// <remarks>The numbers are part of the keys of stored cache entries, so a new role goes last.</remarks>
internal enum ValueRole
{
    /// <summary>Stored in a column, or matched with one in its stored form.</summary>
    Column,

    /// <summary>One whole side of a comparison in hand-written SQL.</summary>
    Compared,

    /// <summary>Part of an expression, with nothing beside it to give it a type.</summary>
    Loose,

    /// <summary>In hand-written SQL. <see cref="ValueRoles"/> decides from the text around it.</summary>
    Written,

    /// <summary>A whole list, which its dialect has packed as SQL.</summary>
    Packed,
}

/// <summary>Tells the role of a hand-written value from its place in the tree.</summary>
internal static class ValueRoles
{
    public static ValueRole Of(ParameterNode? value, SqlTokens tokens) =>
        value?.Parent switch
        {
            AssignmentNode => ValueRole.Column,
            BracketsNode { Parent: InNode test } list when test.Set == list => ValueRole.Column,
            BracketsNode { Parent: ValuesNode rows } when IsInserted(rows) => ValueRole.Column,
            ComparisonNode comparison when IsComparedWithColumn(comparison, tokens) => ValueRole.Compared,
            BetweenNode => ValueRole.Compared,
            OperationNode operation when FacesArrow(operation, value) => ValueRole.Compared,
            _ => ValueRole.Loose,
        };

    private static bool IsInserted(ValuesNode rows) => rows.Parent is MergeActionNode or QueryNode { Parent: InsertNode };

    // Two values give each other no type, and neither does IS.
    private static bool IsComparedWithColumn(ComparisonNode comparison, SqlTokens tokens) =>
        comparison is not { Left: ParameterNode, Right: ParameterNode } && !tokens[comparison.Left.End].Is("IS");

    /// <summary>Operators such as <c>@&gt;</c>, <c>&lt;-&gt;</c> and <c>-&gt;&gt;</c> take a value's type from their other side.</summary>
    private static bool FacesArrow(OperationNode operation, ParameterNode value)
    {
        var position = operation.IndexOf(value);
        var symbol = operation.Operators[Math.Max(0, position - 1)];
        var other = operation.Operands[position == 0 ? 1 : position - 1];
        return other is not ParameterNode && symbol.AsSpan().ContainsAny('<', '>');
    }
}
