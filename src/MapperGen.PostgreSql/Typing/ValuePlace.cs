using MapperGen.Sql.Syntax;

namespace MapperGen.PostgreSql;

/// <summary>The column that an expression is stored in: by its name, or by its position in the table of an insert.</summary>
internal sealed record Target(string? Table, string? Column, int Position = 0);

/// <summary>Where an expression stands in its statement.</summary>
internal sealed class ValuePlace
{
    private readonly SqlTokens _tokens;

    public ValuePlace(ExpressionNode value, SqlTokens tokens)
    {
        _tokens = tokens;
        Value = value;
        var (target, isUnchanged) = FindTarget(value, offset: 0);
        Target = target;
        IsStoredAsItIs = target is not null && isUnchanged;
    }

    public ExpressionNode Value { get; }

    /// <summary>The column that the expression around it is stored in.</summary>
    public Target? Target { get; }

    /// <summary>Whether only choices such as <c>COALESCE</c> and <c>CASE</c> lie between it and that column.</summary>
    public bool IsStoredAsItIs { get; }

    /// <summary>Whether it is a whole item of a row that is compared with, or assigned to, a row of columns.</summary>
    public bool FacesColumnOfRow => Value.Parent is BracketsNode row && IsComparedRow(row);

    /// <summary>Whether the server would give it the type of what stands beside it, and text if nothing does.</summary>
    public bool TakesTypeFromOthers =>
        Value.Parent switch
        {
            CaseNode choice => choice.Subject != Value,
            CallNode call => IsChoice(call),
            ComparisonNode { Operator: ComparisonOperator.Is or ComparisonOperator.IsNot } comparison => comparison.Right == Value,
            _ => FacesColumnOfRow,
        };

    /// <summary>Whether it is in a clause whose expressions must be the same as those that are selected.</summary>
    public bool IsInGroupOrOrder
    {
        get
        {
            for (SqlNode node = Value; node.Parent is { } parent; node = parent)
            {
                if (parent is ClauseNode { Kind: ClauseKind.GroupBy or ClauseKind.OrderBy })
                {
                    return true;
                }

                if (parent is SelectNode select)
                {
                    return node == select.Having || node == select.DistinctOn;
                }
            }

            return false;
        }
    }

    /// <summary>Where an insert stores the column at <paramref name="offset"/> of those that this star selects.</summary>
    public Target? TargetBehindStar(int offset) => FindTarget(Value, offset).Target;

    private static bool IsChoice(CallNode call) => call.Name.IsAny("COALESCE", "NULLIF", "GREATEST", "LEAST");

    private static bool IsComparedRow(BracketsNode row) =>
        row.Parent switch
        {
            ComparisonNode comparison => comparison.Right == row,
            InNode test => test.Set == row,
            AssignmentNode or ConstructNode { Kind: ConstructKind.Quantified } => true,
            BracketsNode outer => IsComparedRow(outer),
            _ => false,
        };

    /// <summary>Whether <paramref name="parent"/> may give the value of <paramref name="child"/> as it is.</summary>
    private static bool PassesOn(SqlNode parent, SqlNode child) =>
        parent switch
        {
            CallNode call => IsChoice(call),
            CaseNode choice => choice.Results.Contains(child),
            _ => parent is BracketsNode { Items.Count: 1 },
        };

    private static string? NameOf(SqlNode? column) =>
        column is ColumnNode named ? PostgreSqlDialect.Instance.NameOf(named.Name.Last) : null;

    private (Target? Target, bool IsUnchanged) FindTarget(SqlNode value, int offset)
    {
        var isUnchanged = true;
        var node = value;
        while (node.Parent is ExpressionNode parent && RowItem.Of(node) is null && !IsAssignedRow(parent))
        {
            isUnchanged &= PassesOn(parent, node);
            node = parent;
        }

        if (node.Parent is AssignmentNode assignment)
        {
            return (assignment.Value == node ? Assigned(assignment, position: 0) : null, isUnchanged);
        }

        if (node.Parent is BracketsNode { Parent: AssignmentNode rowAssignment } row)
        {
            return (rowAssignment.Value == row ? Assigned(rowAssignment, row.IndexOf(node)) : null, isUnchanged);
        }

        return (RowItem.Of(node) is { } item ? TargetOf(item, item.Position + offset) : null, isUnchanged);
    }

    // SET (a, b) = (1, 2)
    private static bool IsAssignedRow(SqlNode node) => node is BracketsNode { Parent: AssignmentNode { Target: BracketsNode } };

    private Target? TargetOf(RowItem item, int position)
    {
        switch (item.Rows.Parent)
        {
            case InsertNode insert:
                return new Target(TableOf(insert), NameOf(insert.Columns?.ElementAtOrDefault(position)), position);
            case MergeActionNode action:
                return new Target(TableOf(action), NameOf(action.Columns?.ElementAtOrDefault(position)), position);
            case SubqueryNode { Parent: AssignmentNode assignment }:
                return Assigned(assignment, position);
            case SubqueryNode subquery:
                // The subquery's one value is stored only if the subquery's own is.
                var (target, isUnchanged) = FindTarget(subquery, offset: 0);
                return isUnchanged ? target : null;
            default:
                return null;
        }
    }

    private Target? Assigned(AssignmentNode assignment, int position)
    {
        var column = assignment.Target is BracketsNode row ? row.Items.ElementAtOrDefault(position) : assignment.Target;
        return NameOf(column) is { } name ? new Target(TableOf(assignment), name) : null;
    }

    /// <summary>The table that the write around a node changes, as the statement writes it.</summary>
    private string? TableOf(SqlNode node)
    {
        var source = (node as WriteNode ?? node.Enclosing<WriteNode>()) switch
        {
            InsertNode insert => insert.Target,
            MergeNode merge => merge.Target,
            UpdateNode update => update.Target.First,
            _ => null,
        };
        return source is TableNode table ? _tokens.Text(table.Name.Start, table.Name.End) : null;
    }
}
