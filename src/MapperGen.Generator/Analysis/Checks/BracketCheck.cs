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
            var tokens = outline.Tokens;
            if (
                Unmatched(tokens) is not { } place
                || tokens.Any(0, tokens.Count, outline.IsRaw)
                || AnyDatabase.Readings(outline.Variant.Text).Any(reading => Unmatched(reading) is null)
            )
            {
                continue;
            }

            // Tests that look independent may not be, so that another choice of branches would make up for it.
            var (always, sometimes) = (Surplus(outline, conditional: false), Surplus(outline, conditional: true));
            if (
                sometimes == 0
                    ? outlines.TrueForAll(other => Surplus(other, conditional: true) == 0)
                    : always == 0 && !outlines.Exists(other => Surplus(other, conditional: true) * sometimes < 0)
            )
            {
                var fault = tokens[place].Is("(")
                    ? "opens a bracket that is never closed. Add a )"
                    : "closes a bracket that was never opened. Remove it, or add a (";
                yield return new Problem(Rules.MalformedSql, outline.Locate(place), outline.Variant.Statement.Name, fault);
            }
        }
    }

    private static int Surplus(SqlOutline outline, bool conditional) =>
        Enumerable
            .Range(0, outline.Tokens.Count)
            .Sum(place =>
                !outline.Tokens[place].IsAny("(", ")") || outline.IsConditional(place) != conditional ? 0
                : outline.Tokens[place].Is("(") ? 1
                : -1
            );

    private static int? Unmatched(SqlTokens tokens)
    {
        var open = new Stack<int>();
        for (var place = 0; place < tokens.Count; place++)
        {
            if (tokens[place].Is("("))
            {
                open.Push(place);
            }
            else if (tokens[place].Is(")"))
            {
                if (open.Count == 0)
                {
                    return place;
                }

                open.Pop();
            }
        }

        return open.Count > 0 && tokens[tokens.Count - 1].Kind != SqlTokenKind.Unclosed ? open.Peek() : null;
    }
}
