using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>What the readers of one mapper share: its entity, and the types and problems that they come across.</summary>
internal sealed class MapperScope(Project project, INamedTypeSymbol mapper)
{
    public Project Project => project;

    public INamedTypeSymbol Mapper => mapper;

    public ITypeSymbol? Entity { get; set; }

    public List<TypeReading> Types { get; } = [];

    public List<Problem> Problems { get; } = [];

    /// <summary>Whether an implementation would not compile.</summary>
    public bool IsBroken { get; set; }

    public void Report(DiagnosticDescriptor rule, Position? position, params string[] arguments)
    {
        Problems.Add(new Problem(rule, position ?? Position.Of(mapper), arguments));
        IsBroken |= rule.DefaultSeverity == DiagnosticSeverity.Error;
    }

    /// <summary>The type's map: the one from its own assembly, or else one that this project will generate.</summary>
    public MapName? MapOf(ITypeSymbol type, bool asEntity)
    {
        if (type is not INamedTypeSymbol named || type.IsUnresolved())
        {
            if (!type.IsUnresolved())
            {
                Report(Rules.UnusableType, null, type.Display(), "it has no members. Use a class or a record");
            }

            IsBroken = true;
            return null;
        }

        if (project.HomeMap(named) is { } home && (home.IsEntity || !asEntity))
        {
            return home.Name;
        }

        var reading = Types.Find(earlier => earlier.TypeName == type.Code() && (earlier.IsEntity || !asEntity));
        if (reading is null)
        {
            Types.Add(reading = TypeReader.Read(project, named, asEntity, Position.Of(mapper)));
        }

        IsBroken |= reading.Type is null;
        return reading.Type?.Map;
    }

    /// <summary>
    /// The codec for a parameter or a result. It has no column to name a converter, so it borrows that of the entity's
    /// member with its name and type, or, if its type is not built in, that which all members of its type share.
    /// </summary>
    public ValueModel? ValueOf(ITypeSymbol type, string name)
    {
        var alike = Entity is null ? [] : Member.AllOf(Entity).FindAll(member => member is { IsPublic: true, IsNotMapped: false } && member.Type.WithoutNull().SameAs(type.WithoutNull()));
        var lender = alike.Find(member => Lexing.NameComparer.Instance.Equals(member.Name, name))
            ?? (!ValueReader.IsBuiltIn(type.WithoutNull()) && alike.Select(member => ValueReader.Read(project, type, member)?.Codec).Distinct().Count() == 1 ? alike[0] : null);
        return (lender is null ? null : ValueOf(type, lender, Entity!)) ?? ValueReader.Read(project, type);
    }

    /// <summary>The codec of a member. A type that was mapped in its own project has that project's settings, which only its map knows.</summary>
    public ValueModel? ValueOf(ITypeSymbol type, Member member, ITypeSymbol owner) => owner is INamedTypeSymbol named && project.HomeMap(named) is { } home && home.Has(member)
        ? ValueReader.Describe(type, $"{home.Name}.{member.Name}Column.Codec")
        : ValueReader.Read(project, type, member);

    /// <summary>Whether built-in statements would filter the entity's rows.</summary>
    public bool IsFiltered(ITypeSymbol entity) => Member.AllOf(entity).Exists(member => member.Marking("TableLogic") is not null || member.Marking("TenantId") is not null)
        || Types.Exists(reading => reading.TypeName == entity.Code() && reading.Type?.Table?.Settings.Any(setting => setting.Name == "DeleteFlag") == true);
}
