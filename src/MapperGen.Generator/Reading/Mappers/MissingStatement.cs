using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>The problem of a method without SQL. One fix adds a statement, and another corrects an id that may be misspelt.</summary>
internal static class MissingStatement
{
    public static Problem For(MapperScope scope, IMethodSymbol method, string explanation)
    {
        var taken = new HashSet<string>(
            scope
                .Mapper.AllInterfaces.Prepend(scope.Mapper)
                .SelectMany(face => face.MemberNames)
                .SelectMany(name => (string[])[name, StatementFinder.WithoutAsync(name)]),
            StringComparer.OrdinalIgnoreCase
        );
        var (spare, wanted) = (
            scope.XmlStatements.Own.FindAll(entry => !taken.Contains(entry.Id)),
            StatementFinder.WithoutAsync(method.Name)
        );
        if (Spelling.Nearest(wanted, spare.Select(entry => entry.Id)) is not { } id)
        {
            return new Problem(Rules.UnusableMethod, Position.Of(method), method.Name, explanation)
            {
                Fix = StatementDraft.For(scope, method),
            };
        }

        var spot = spare.Find(entry => entry.Id == id).Tag.Attribute("id")!.Spot;
        var better = char.IsLower(id[0]) ? char.ToLowerInvariant(wanted[0]) + wanted.Substring(1) : wanted;
        return new Problem(
            Rules.UnusableMethod,
            Position.Of(method),
            method.Name,
            $"it has no SQL, but {Path.GetFileName(spot.Path)} has the id '{id}' at line {spot.Line}; did you mean '{better}' there? If not, add a statement"
        )
        {
            Fix = new Fix($"Change the id '{id}' to '{better}'", Position.Of(spot), id, better)
            {
                Alternative = StatementDraft.For(scope, method),
            },
        };
    }
}
