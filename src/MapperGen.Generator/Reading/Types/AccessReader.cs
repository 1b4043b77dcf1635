using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Works out how generated code can make an object and set its members, without reflection.</summary>
internal static class AccessReader
{
    private static readonly SymbolDisplayFormat WithConstraints = SymbolDisplayFormat.FullyQualifiedFormat.AddGenericsOptions(
        SymbolDisplayGenericsOptions.IncludeTypeConstraints
    );

    /// <summary>The constructor that fills the most members which have no setter. Among equals: one that can be called, with the fewest parameters.</summary>
    public static IMethodSymbol? ChooseConstructor(Project project, INamedTypeSymbol type, List<Member> members) =>
        type
            .InstanceConstructors.Where(constructor =>
                constructor.Parameters.All(parameter =>
                    parameter.RefKind is RefKind.None or RefKind.In
                    && (MemberFor(parameter, members) is not null || parameter.HasExplicitDefaultValue)
                )
            )
            .OrderByDescending(constructor =>
                constructor.Parameters.Count(parameter => MemberFor(parameter, members) is { CanBeSet: false })
            )
            .ThenByDescending(project.CanSee)
            .ThenBy(constructor => type.IsValueType && constructor.IsImplicitlyDeclared)
            .ThenBy(constructor => constructor.Parameters.Length)
            .FirstOrDefault();

    public static Member? MemberFor(IParameterSymbol parameter, List<Member> members) =>
        members
            .Where(member => NameComparer.Instance.Equals(member.Name, parameter.Name) && member.Type.SameAs(parameter.Type))
            .OrderByDescending(member => member.Name == parameter.Name)
            .FirstOrDefault();

    public static ConstructorModel Describe(Project project, IMethodSymbol constructor, List<Member> mapped)
    {
        // An object initializer for required members would overwrite their own initializers when the result lacks the column.
        var hasRequired = constructor
            .ContainingType.AndBases()
            .SelectMany(level => level.GetMembers())
            .Any(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true });
        var isImplicit = constructor is { IsImplicitlyDeclared: true, ContainingType.IsValueType: true };
        return new ConstructorModel(
            constructor
                .Parameters.Select(parameter => new ConstructorArgument(
                    MemberFor(parameter, mapped)?.Name,
                    parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: { } value }
                        ? Literals.Of(value, parameter.Type)
                        : $"default({parameter.Type.Code()})"
                ))
                .ToEquatable(),
            isImplicit,
            (project.CanSee(constructor) && !hasRequired) || isImplicit
                ? null
                : Reach(
                    AccessorKind.Constructor,
                    "Construct",
                    constructor,
                    constructor.OriginalDefinition.Parameters.Select(parameter => parameter.Type)
                )
        );
    }

    /// <summary>Null if nothing but a constructor can set the member.</summary>
    public static Setter? SetterOf(Project project, Member member) =>
        member switch
        {
            { SetMethod: { } setter } when setter.IsInitOnly || !project.CanSee(setter) => new(
                Reach(AccessorKind.Method, "Set" + member.Name, setter, [setter.OriginalDefinition.Parameters[0].Type])
            ),
            { CanBeSet: true } => new(null),
            _ when (member.Symbol as IFieldSymbol ?? BackingField(member)) is { } field => new(
                Reach(AccessorKind.Field, member.Name + "Field", field, [field.OriginalDefinition.Type])
            ),
            _ => null,
        };

    private static IFieldSymbol? BackingField(Member member) =>
        member
            .Symbol.ContainingType.GetMembers()
            .OfType<IFieldSymbol>()
            .FirstOrDefault(field => field.AssociatedSymbol.SameAs(member.Symbol));

    private static Accessor Reach(AccessorKind kind, string name, ISymbol target, IEnumerable<ITypeSymbol> valueTypes)
    {
        var owner = target.ContainingType;
        var levels = owner.AndContainers().ToList();
        return new Accessor(
            kind,
            name,
            target.MetadataName,
            owner.OriginalDefinition.Code(),
            owner.IsValueType,
            valueTypes.Select(Symbols.Code).ToEquatable(),
            Angled(levels.SelectMany(level => level.TypeParameters)),
            Angled(levels.SelectMany(level => level.TypeArguments)),
            string.Concat(
                levels
                    .Select(level => level.OriginalDefinition.ToDisplayString(WithConstraints))
                    .Select(text => text.IndexOf(" where ", StringComparison.Ordinal) is >= 0 and var start ? text.Substring(start) : "")
            )
        );
    }

    private static string Angled(IEnumerable<ITypeSymbol> types) => types.Any() ? $"<{string.Join(", ", types.Select(Symbols.Code))}>" : "";
}
