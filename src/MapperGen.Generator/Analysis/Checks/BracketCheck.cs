using MapperGen.Generator.Analysis.Binding;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Reading;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Analysis.Checks;

/// <summary>Finds a bracket without its partner.</summary>
internal static class BracketCheck
{
    public static IEnumerable<Problem> Run(List<SqlOutline> outlines)
    {
        foreach (var outline in outlines.Where(outline => outline.Statements.Count == 0))
        {
            if (Unpaired(outline) is not { } place || MayBeMadeUpFor(outline, outlines))
            {
                continue;
            }

            var fault = outline.Tokens[place].Is("(")
                ? "opens a bracket that is never closed. Add a )"
                : "closes a bracket that was never opened. Remove it, or add a (";
            yield return new Problem(Rules.MalformedSql, outline.Locate(place), outline.Variant.Statement.Name, fault);
        }
    }

    /// <summary>The place of a round bracket that has no partner, whichever database reads the text and whatever is spliced into it.</summary>
    private static int? Unpaired(SqlOutline outline)
    {
        var tokens = outline.Tokens;
        if (tokens[tokens.Count - 1].Kind == SqlTokenKind.Unclosed || tokens.Any(0, tokens.Count, outline.IsRaw))
        {
            return null;
        }

        if (tokens.UnpairedBracket() is not { } place || !tokens[place].IsAny("(", ")"))
        {
            return null;
        }

        return AnyDatabase.Readings(outline.Variant.Text).Any(reading => reading.UnpairedBracket() is null) ? null : place;
    }

    // Tests that look independent may not be, so that another choice of branches would make up for the bracket.
    private static bool MayBeMadeUpFor(SqlOutline outline, List<SqlOutline> outlines)
    {
        var inBranches = Surplus(outline, conditional: true);
        if (inBranches == 0)
        {
            return outlines.Exists(other => Surplus(other, conditional: true) != 0);
        }

        return Surplus(outline, conditional: false) != 0 || outlines.Exists(other => Surplus(other, conditional: true) * inBranches < 0);
    }

    /// <summary>How many more brackets open than close, either inside the branches or outside them.</summary>
    private static int Surplus(SqlOutline outline, bool conditional)
    {
        var places = Enumerable.Range(0, outline.Tokens.Count).Where(place => outline.IsConditional(place) == conditional).ToList();
        return places.Count(place => outline.Tokens[place].Is("(")) - places.Count(place => outline.Tokens[place].Is(")"));
    }
}
