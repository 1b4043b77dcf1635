using System.Collections.Concurrent;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>The project that is being compiled: its defaults, and the maps that its references have generated already.</summary>
/// <param name="compilation">The project.</param>
/// <param name="home">A referenced assembly, to read a type as that project's defaults had it read.</param>
internal sealed class Project(Compilation compilation, IAssemblySymbol? home = null)
{
    private readonly ConcurrentDictionary<ITypeSymbol, List<Member>> _members = new(SymbolEqualityComparer.IncludeNullability);
    private readonly ConcurrentDictionary<ITypeSymbol, RowFacts> _facts = new(SymbolEqualityComparer.IncludeNullability);

    /// <summary>The entities that were read without a problem, and so read the same wherever they are used.</summary>
    public ConcurrentDictionary<ITypeSymbol, TypeReading> CleanEntities { get; } = new(SymbolEqualityComparer.IncludeNullability);

    /// <summary>The same for other types.</summary>
    public ConcurrentDictionary<ITypeSymbol, TypeReading> CleanResults { get; } = new(SymbolEqualityComparer.IncludeNullability);

    public RetiredMembers Retired { get; } = new();

    public Compilation Compilation => compilation;

    public string Name => compilation.Assembly.Name;

    public AttributeData? Defaults { get; } = (home ?? compilation.Assembly).Attribute("MapperGen.MapperDefaultsAttribute");

    /// <summary>The converters that apply to the whole project.</summary>
    public List<ITypeSymbol> Converters =>
        field ??= [
            .. (home ?? compilation.Assembly)
                .GetAttributes()
                .Where(attribute => attribute.AttributeClass.Is("MapperGen.MapperConverterAttribute"))
                .Select(AttributeValues.First)
                .OfType<ITypeSymbol>(),
        ];

    /// <summary>The entities that referenced projects have mapped.</summary>
    public IEnumerable<RowFacts> ReferencedEntities => ReferencedMaps.Where(map => map.IsEntity).Select(map => FactsOf(map.Type));

    /// <summary>The referenced assemblies that use MapperGen.</summary>
    public List<IAssemblySymbol> References =>
        field ??= [
            .. compilation.SourceModule.ReferencedAssemblySymbols.Where(assembly =>
                assembly.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == "MapperGen"))
            ),
        ];

    private List<ReferencedMap> ReferencedMaps =>
        field ??= [
            .. from assembly in References
            from attribute in assembly.GetAttributes()
            where attribute.AttributeClass.Is("MapperGen.Infrastructure.GeneratedMapAttribute")
            let map = attribute.ConstructorArguments.ElementAtOrDefault(1).Value as INamedTypeSymbol
            where attribute.First() is INamedTypeSymbol && map is not null && CanSee(map)
            select new ReferencedMap((INamedTypeSymbol)attribute.First()!, map, attribute.Named("HasColumns") is true),
        ];

    public List<Member> MembersOf(ITypeSymbol type) =>
        _members.GetOrAdd(type, static owner =>
            [.. (owner.TypeKind == TypeKind.Interface ? owner.AllInterfaces.Prepend(owner) : [owner]).SelectMany(Member.AllOf)]
        );

    public RowFacts FactsOf(ITypeSymbol type) => _facts.GetOrAdd(type, owner => FactsReader.Read(this, (INamedTypeSymbol)owner));

    public bool CanSee(ISymbol symbol) =>
        compilation.IsSymbolAccessibleWithin(symbol, compilation.Assembly)
        && !(symbol is INamedTypeSymbol type && type.AndContainers().Any(part => part.IsFileLocal));

    public bool Declares(ISymbol symbol) => symbol.ContainingAssembly.SameAs(compilation.Assembly);

    public string DatabaseName(string name) => Defaults.NamedConstant("Naming").EnumName() == "AsIs" ? name : Names.SnakeCase(name);

    /// <summary>The project's name is part of it, because two projects can map one type.</summary>
    public string GeneratedNamespace(INamedTypeSymbol type) => $"{RootOf(compilation.Assembly)}.{Names.NamespaceOf(type)}".TrimEnd('.');

    public string GlobalClassName(INamedTypeSymbol type, string suffix) => GlobalClassName(compilation.Assembly, type, suffix);

    /// <summary>The map that the type's own assembly generated. It saw private setters, and its defaults apply.</summary>
    public ReferencedMap? HomeMap(INamedTypeSymbol type) =>
        Declares(type) && !type.IsGenericType
            ? null
            : ReferencedMaps.Find(map => map.Type.SameAs(type) && map.Map.ContainingAssembly.SameAs(type.ContainingAssembly));

    public bool ReferencesColumnsOf(INamedTypeSymbol type) => ReferencedMaps.Exists(map => map.HasColumns && map.Type.SameAs(type));

    public RegistryModel ReadRegistry()
    {
        var registries = References
            .Select(assembly => assembly.GetTypeByMetadataName($"{RootOf(assembly)}.{RegistryModel.ClassName}")?.Code())
            .OfType<string>()
            .OrderBy(name => name, StringComparer.Ordinal);

        // Where two references both give a type its columns, a lambda here could not choose between them.
        var tieBreakers = ReferencedMaps
            .Where(map => map.HasColumns)
            .GroupBy(map => map.Type.Code())
            .Where(rivals => rivals.Count() > 1)
            .Select(rivals => rivals.First())
            .Where(map => !SeesTieBreaker(map.Type))
            .Select(map => map.ToTieBreaker(GlobalClassName(map.Type, "SharedColumns")));
        return new RegistryModel(Name, RootOf(compilation.Assembly), registries.ToEquatable(), tieBreakers.ToEquatable());
    }

    private static string RootOf(IAssemblySymbol assembly) => "MapperGen.Generated." + Names.Identifier(assembly.Name);

    private static string GlobalClassName(IAssemblySymbol assembly, INamedTypeSymbol type, string suffix) =>
        $"{Names.Identifier(assembly.Name)}_{Names.Qualified(type)}{suffix}";

    // Through InternalsVisibleTo, a second one would make a new tie.
    private bool SeesTieBreaker(INamedTypeSymbol type) =>
        References.Exists(assembly =>
            assembly.GetTypeByMetadataName(GlobalClassName(assembly, type, "SharedColumns")) is { } other && CanSee(other)
        );
}
