using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>
/// An entity as a mapper or its own <c>[TableName]</c> uses it. <paramref name="MemberPositions"/> follow the order of its facts' members.
/// </summary>
internal sealed record EntityUse(string TypeName, RowFacts Facts, Position? Position, EquatableArray<Position?> MemberPositions)
{
    public bool HasMapper { get; init; }

    /// <summary>Whether its mapper can insert it.</summary>
    public bool IsWritten { get; init; }

    /// <summary>The data source that attributes give its mapper.</summary>
    public string? Source { get; init; }

    /// <summary>What another assembly declares is reported at <paramref name="usedAt"/>.</summary>
    public static EntityUse Of(Project project, INamedTypeSymbol type, Position? usedAt)
    {
        var facts = project.FactsOf(type);
        var members = project.MembersOf(type);
        var position = Position.Of(type) ?? usedAt;
        var memberPositions = facts.Members.Select(fact => members.Find(member => member.Name == fact.Name)?.Position ?? position);
        return new(type.Code(), facts, position, memberPositions.ToEquatable());
    }

    public Position? PositionOf(MemberFacts member) =>
        MemberPositions[Facts.Members.TakeWhile(other => !ReferenceEquals(other, member)).Count()];
}
