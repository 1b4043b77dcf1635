using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Finds a write with no <c>WHERE</c>, and a statement with two.</summary>
internal static class ConditionCheck
{
    public static IEnumerable<Problem> UnconditionalWrites(SqlStatement statement, List<SqlOutline> outlines) =>
        Findings.InEveryVariant(
            from outline in outlines
            from block in outline.Blocks
            where block.Kind is BlockKind.Update or BlockKind.Delete
            let position = outline.Locate(block.Start)
            let isAccident = ChangesEveryRow(outline, block) && !outlines.Says("AllRows")
            select (position, isAccident ? new Problem(Rules.NoCondition, position, statement.Name) : null)
        );

    public static IEnumerable<Problem> SecondWheres(SqlOutline outline)
    {
        foreach (var block in outline.Blocks)
        {
            if (block.Where is not { } where)
            {
                continue;
            }

            var segments = block.Splices.Where(place => outline.PartAt(place) is SegmentPart { Kind: SegmentKind.CustomSqlSegment });
            foreach (var place in segments.Where(where.Contains))
            {
                // Two branches may exclude each other.
                if (!outline.IsConditional(where.Start) || !outline.IsConditional(place))
                {
                    yield return SecondWhere(outline, where, place);
                }
            }
        }
    }

    /// <summary>Whether an <c>AND</c> beside these conditions would bind to only a part of them.</summary>
    public static bool HasOr(ConditionNode where) => HasOr(where.Condition);

    // The statement may be for MySQL, which reads || as OR.
    private static bool HasOr(SqlNode node) =>
        node switch
        {
            LogicalNode { Operator: not LogicalOperator.And } => true,
            OperationNode operation => operation.Operators.Contains("||"),
            LogicalNode or NotNode or ComparisonNode or TestNode => node.Children.Any(HasOr),
            _ => false,
        };

    private static bool ChangesEveryRow(SqlOutline outline, Block write)
    {
        bool MayBringConditions(int place) =>
            outline.IsRaw(place) || outline.PartAt(place) is SegmentPart { Kind: SegmentKind.CustomSqlSegment or SegmentKind.SqlSegment };

        return write is { Where: null, IsNarrowed: false, IsOpen: false, Sources: [{ IsTable: true }] }
            && !write.Splices.Exists(MayBringConditions);
    }

    private static Problem SecondWhere(SqlOutline outline, ConditionNode where, int place)
    {
        var written = outline.Tokens[place].Text;
        var connector = outline.Tokens[place - 1].IsAny("WHERE", "AND", "OR") ? "" : "and ";
        var wrapper = written.Substring(0, written.IndexOf('.'));
        var better = $"{connector}{wrapper}.sqlSegment}}";
        return new Problem(Rules.SecondWhere, outline.Locate(place), written, better)
        {
            Fix = HasOr(where) ? null : Fix.Of($"Change to {better}", outline.Locate(place), written, better),
        };
    }
}
