using System.Collections.Concurrent;
using MapperGen.Generator.Analysis.Checks;
using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace MapperGen.Analyzers;

/// <summary>The types that this project and its references have generated maps for.</summary>
internal sealed class MappedTypes(Compilation compilation)
{
    private readonly ConcurrentDictionary<IAssemblySymbol, Project> _projects = new(SymbolEqualityComparer.Default);

    public Project Project => ProjectOf(compilation.Assembly);

    public IEnumerable<RowFacts> All => Homes.SelectMany(homes => homes.Select(home => ProjectOf(home).FactsOf((ITypeSymbol)homes.Key)));

    public FilteredTables FilteredTables =>
        field ??= new(
            own: [],
            Maps.Where(map => map.IsEntity).Select(map => ProjectOf(map.Home).FactsOf(map.Type)),
            compilation.SyntaxTrees.SelectMany(tree => RowFilterCalls.Read(Project, tree, CancellationToken.None))
        );

    private List<Map> Maps =>
        field ??= [
            .. from assembly in Project.References.Prepend(compilation.Assembly)
            from attribute in assembly.GetAttributes()
            where attribute.AttributeClass.Is("MapperGen.Infrastructure.GeneratedMapAttribute") && attribute.First() is INamedTypeSymbol
            let map = attribute.ConstructorArguments.ElementAtOrDefault(1).Value as INamedTypeSymbol
            select new Map((INamedTypeSymbol)attribute.First()!, assembly, IsEntity: map?.BaseType?.Name == "EntityMap"),
        ];

    /// <summary>For each type, the assemblies that have a map for it.</summary>
    private ILookup<ISymbol, IAssemblySymbol> Homes =>
        field ??= Maps.ToLookup(map => (ISymbol)map.Type, map => map.Home, (IEqualityComparer<ISymbol>)SymbolEqualityComparer.Default);

    /// <summary>For each enum, the codec of each entity's member of that type.</summary>
    private ILookup<ISymbol, string> EnumCodecs =>
        field ??= (
            from map in Maps
            where map.IsEntity
            from member in Project.MembersOf(map.Type)
            where
                member is { IsPublic: true, IsStored: true, IsNotMapped: false, CanBeSet: true }
                && member.Type.WithoutNull().TypeKind == TypeKind.Enum
            select (Type: (ISymbol)member.Type.WithoutNull(), ValueReader.Read(ProjectOf(map.Home), member.Type, member)?.Codec)
        ).ToLookup(use => use.Type, use => use.Codec ?? "", (IEqualityComparer<ISymbol>)SymbolEqualityComparer.Default);

    public bool HasSeveralStoredForms(ITypeSymbol enumType) => EnumCodecs[enumType].Distinct().Count() > 1;

    public bool IsMapped(ITypeSymbol type) => Homes.Contains(type);

    /// <summary>Null if no project in sight maps the type, or if two do so in different ways.</summary>
    public RowFacts? FactsOf(ITypeSymbol? type)
    {
        if (type is null)
        {
            return null;
        }

        var readings = Homes[type].Select(home => ProjectOf(home).FactsOf(type)).ToList();
        return readings is [var first, ..] && readings.TrueForAll(first.Equals) ? first : null;
    }

    public Member? MemberOf(ITypeSymbol type, MemberFacts member) =>
        Project.MembersOf(type).Find(candidate => candidate.Name == member.Name);

    // Each project maps with its own defaults.
    private Project ProjectOf(IAssemblySymbol home) => _projects.GetOrAdd(home, assembly => new Project(compilation, assembly));

    private sealed record Map(INamedTypeSymbol Type, IAssemblySymbol Home, bool IsEntity);
}
