using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>The problem of a method without SQL. One fix adds a statement, and another corrects an id that may be misspelt.</summary>
internal static class MissingStatement
{
    public static Problem For(MapperScope scope, IMethodSymbol method, string explanation)
    {
        var draft = StatementDraft.For(scope, method);
        if (FindMisspelt(scope, method) is not var (statement, better))
        {
            return new Problem(Rules.UnusableMethod, Position.Of(method), method.Name, explanation) { Fix = draft };
        }

        var id = statement.Id;
        var spot = statement.Tag.Attribute("id")!.Spot;
        var cause = $"it has no SQL, but {Path.GetFileName(spot.Path)} has the id '{id}' at line {spot.Line}";
        var advice = $"did you mean '{better}' there? If not, add a statement";
        return new Problem(Rules.UnusableMethod, Position.Of(method), method.Name, $"{cause}; {advice}")
        {
            Fix = new Fix($"Change the id '{id}' to '{better}'", Position.Of(spot), id, better) { Alternative = draft },
        };
    }

    /// <summary>
    /// The unclaimed statement whose id is nearly the method's name, with or without <c>Async</c>, and the id that it needs.
    /// </summary>
    private static (XmlEntry Statement, string Better)? FindMisspelt(MapperScope scope, IMethodSymbol method)
    {
        var claimed = new HashSet<string>(
            scope.Mapper.AndInterfaces().SelectMany(face => face.MemberNames).SelectMany(IdsFor),
            StringComparer.OrdinalIgnoreCase
        );
        var unclaimed = scope.XmlStatements.Own.FindAll(entry => entry.Id.Length > 0 && !claimed.Contains(entry.Id));
        foreach (var wanted in IdsFor(method.Name))
        {
            if (Spelling.Nearest(wanted, unclaimed.Select(entry => entry.Id)) is { } id)
            {
                // The file keeps its own style of capitals.
                var better = char.IsLower(id[0]) ? char.ToLowerInvariant(wanted[0]) + wanted.Substring(1) : wanted;
                return (unclaimed.Find(entry => entry.Id == id), better);
            }
        }

        return null;
    }

    private static IEnumerable<string> IdsFor(string method) =>
        new[] { StatementFinder.WithoutAsync(method), method }.Where(id => id.Length > 0);
}
