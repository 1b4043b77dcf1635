using System.Collections.Concurrent;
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

    private ILookup<ISymbol, IAssemblySymbol> Homes => field ??= (
        from assembly in Project.References.Prepend(compilation.Assembly)
        from attribute in assembly.GetAttributes()
        where attribute.AttributeClass.Is("MapperGen.Infrastructure.GeneratedMapAttribute") && attribute.First() is INamedTypeSymbol
        select (Type: (ISymbol)attribute.First()!, Assembly: assembly)).ToLookup(map => map.Type, map => map.Assembly, (IEqualityComparer<ISymbol>)SymbolEqualityComparer.Default);

    public bool IsMapped(ITypeSymbol type) => Homes.Contains(type);

    /// <summary>Null if no project in sight maps the type, or if two do so in different ways.</summary>
    public RowFacts? FactsOf(ITypeSymbol? type) => type is not null && Homes[type].Select(home => ProjectOf(home).FactsOf(type)).ToList() is [var first, ..] all && all.TrueForAll(first.Equals) ? first : null;

    public Member? MemberOf(ITypeSymbol type, MemberFacts member) => Project.MembersOf(type).Find(candidate => candidate.Name == member.Name);

    // Each project maps with its own defaults.
    private Project ProjectOf(IAssemblySymbol home) => _projects.GetOrAdd(home, assembly => new Project(compilation, assembly));
}
