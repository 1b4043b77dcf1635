using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;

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
            let changesAll = block is { Where: null, IsNarrowed: false, IsOpen: false, Sources: [{ IsTable: true }] }
                && !block.Splices.Exists(place =>
                    outline.IsRaw(place)
                    || outline.PartAt(place) is SegmentPart { Kind: SegmentKind.CustomSqlSegment or SegmentKind.SqlSegment }
                )
            select (position, changesAll && !outlines.Says("AllRows") ? new Problem(Rules.NoCondition, position, statement.Name) : null)
        );

    public static IEnumerable<Problem> SecondWheres(SqlOutline outline)
    {
        foreach (var block in outline.Blocks)
        {
            var (where, end) = block.Where ?? (int.MaxValue, 0);
            foreach (
                var place in block.Splices.Where(place =>
                    place > where && place < end && outline.PartAt(place) is SegmentPart { Kind: SegmentKind.CustomSqlSegment }
                )
            )
            {
                // Two branches may exclude each other.
                if (!outline.IsConditional(where) || !outline.IsConditional(place))
                {
                    yield return SecondWhere(outline, where, place);
                }
            }
        }
    }

    /// <summary>Whether an <c>AND</c> beside these conditions would bind to only a part of them.</summary>
    public static bool HasOr(SqlOutline outline, int start, int end) =>
        outline.Find(start, end, place => outline.Tokens[place].IsAny("OR", "XOR", "||")) < end;

    private static Problem SecondWhere(SqlOutline outline, int where, int place)
    {
        var written = outline.Tokens[place].Text;
        var better =
            $"{(outline.Tokens[place - 1].IsAny("WHERE", "AND", "OR") ? "" : "and ")}{written.Substring(0, written.IndexOf('.'))}.sqlSegment}}";
        return new Problem(Rules.SecondWhere, outline.Locate(place), written, better)
        {
            Fix = HasOr(outline, where, place) ? null : Fix.Of($"Change to {better}", outline.Locate(place), written, better),
        };
    }
}
