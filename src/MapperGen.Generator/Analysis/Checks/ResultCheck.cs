using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Analysis.Variants;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Compares the columns that a statement selects with the members of its rows.</summary>
internal static class ResultCheck
{
    public static IEnumerable<Problem> Run(SqlStatement statement, List<SqlOutline> outlines)
    {
        if (statement.Result is not { } row || !outlines.TrueForAll(outline => outline.Statements is [{ Outputs.Count: > 0 }]))
        {
            return [];
        }

        var unread =
            from outline in outlines
            from output in outline.Statements[0]!.Outputs
            where
                output.Form is OutputForm.Column or OutputForm.Aliased
                && row.Find(outline.NameOf(output)) is null
                && !MayServeTheQuery(outline, output, outlines)
            select Unread(outline, output, row);
        var unselected =
            from member in row.Members
            where
                member.NeedsColumn
                && !outlines.Exists(outline =>
                    outline.Statements[0]!.Outputs.Exists(output =>
                        output.Form == OutputForm.Star || outline.MayBeNamed(output, name => row.Find(name) == member)
                    )
                )
            select new Problem(
                Rules.UnselectedMember,
                outlines[0].Locate(outlines[0].Statements[0]!.Start),
                statement.Name,
                $"{row.Name}.{member.Name}",
                member.Column
            );
        return unread.Concat(unselected);
    }

    // An alias can be there only to sort or to filter by, in any branch, and DISTINCT and UNION compare every column.
    private static bool MayServeTheQuery(SqlOutline outline, Output output, List<SqlOutline> outlines)
    {
        var block = outline.Statements[0]!;
        var isUnion = outline.Blocks.Exists(other => other != block && other.Leader == block);
        if (isUnion || block.Node is SelectNode { IsDistinct: true })
        {
            return true;
        }

        if (output.Form != OutputForm.Aliased)
        {
            return false;
        }

        var alias = outline.NameOf(output);
        var splicedTextMayUseIt = outline.Tokens.Any(output.End, outline.Tokens.Count, place =>
            outline.IsRaw(place) || outline.PartAt(place) is SegmentPart
        );
        return splicedTextMayUseIt
            || outlines.Exists(other =>
                other.Statements[0]!.Uses.Exists(use => use.Clause != Clause.Output && FilterCheck.Names(other, use, alias))
            );
    }

    private static Problem Unread(SqlOutline outline, Output output, RowFacts row)
    {
        var name = outline.NameOf(output);
        var position = outline.LocateName(output.NamePlace);
        var nearest = Spelling.Nearest(name, row.Members.Select(member => member.Column));
        return new Problem(Rules.UnreadColumn, position, row.Name, name, Spelling.Advice(nearest, "add one, or leave the column out"))
        {
            Fix = Fix.Rename(position, name, nearest),
        };
    }
}
