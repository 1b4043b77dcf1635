using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Binding;

/// <summary>Binds the clauses that queries and writes share, and whatever stands between them.</summary>
internal sealed class ClauseBinder(SqlOutline outline, Block block)
{
    public void BindAll(IEnumerable<SqlNode> clauses)
    {
        foreach (var clause in clauses)
        {
            Bind(clause);
        }
    }

    private void Bind(SqlNode node)
    {
        switch (node)
        {
            case ConditionNode condition:
                block.Conditions.Add(new ConditionClause(condition));
                Names(Clause.Condition).Bind(condition);
                break;
            case ClauseNode clause:
                BindClause(clause);
                break;
            case SpliceNode splice:
                BindSplice(splice);
                break;
            case UnknownNode:
                // It may hold joins as well as conditions.
                block.IsOpen = true;
                Names(Clause.Condition).Bind(node);
                break;
            default:
                Names(Clause.Other).Bind(node);
                break;
        }
    }

    private NameBinder Names(Clause clause) => new(outline, block, clause);

    // After an order or a limit, spliced text can bring no more tables or conditions.
    private void BindSplice(SpliceNode splice)
    {
        var isAfterOrder = splice.Parent is QueryNode { Tail: [var first, ..] } && first.Start < splice.Start;
        if (isAfterOrder)
        {
            return;
        }

        block.Splices.Add(splice.Start);
        var followsAssignments = splice.Parent is UpdateNode { From: null };
        block.IsOpen |= outline.PartAt(splice.Start) is not SegmentPart && !followsAssignments;
    }

    private void BindClause(ClauseNode clause)
    {
        switch (clause.Kind)
        {
            case ClauseKind.Top or ClauseKind.Limit:
                block.IsNarrowed = true;
                break;
            case ClauseKind.Hierarchy:
                // It brings columns such as LEVEL.
                block.IsOpen = true;
                break;
            case ClauseKind.Into or ClauseKind.Format:
                block.Outputs.Clear();
                block.Outputs.Add(new Output(OutputForm.Unknown, clause));
                break;
            case ClauseKind.Returning when !clause.Children.OfType<ClauseNode>().Any():
                new OutputBinder(outline, block).Bind(clause.Children);
                break;
            case ClauseKind.GroupBy or ClauseKind.OrderBy or ClauseKind.Window:
                Names(Clause.Other).Bind(clause);
                break;
        }
    }
}
