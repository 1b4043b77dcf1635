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

    /// <summary>
    /// The constructor that fills the most members which have no setter. Among equals: one that can be called, with the fewest parameters.
    /// </summary>
    public static IMethodSymbol? ChooseConstructor(Project project, INamedTypeSymbol type, List<Member> members)
    {
        bool CanBeGiven(IParameterSymbol parameter) =>
            parameter.RefKind is RefKind.None or RefKind.In
            && (MemberFor(parameter, members) is not null || parameter.HasExplicitDefaultValue);
        bool IsOnlyWayIn(IParameterSymbol parameter) => MemberFor(parameter, members) is { CanBeSet: false };

        return type
            .InstanceConstructors.Where(constructor => constructor.Parameters.All(CanBeGiven))
            .OrderByDescending(constructor => constructor.Parameters.Count(IsOnlyWayIn))
            .ThenByDescending(project.CanSee)
            .ThenBy(constructor => type.IsValueType && constructor.IsImplicitlyDeclared)
            .ThenBy(constructor => constructor.Parameters.Length)
            .FirstOrDefault();
    }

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
        var needsAccessor = !isImplicit && (hasRequired || !project.CanSee(constructor));
        var parameterTypes = constructor.OriginalDefinition.Parameters.Select(parameter => parameter.Type);
        var accessor = needsAccessor ? AccessorFor(AccessorKind.Constructor, "Construct", constructor, parameterTypes) : null;
        var arguments = constructor.Parameters.Select(parameter => new ConstructorArgument(
            MemberFor(parameter, mapped)?.Name,
            FallbackOf(parameter)
        ));
        return new ConstructorModel(arguments.ToEquatable(), isImplicit, accessor);
    }

    /// <summary>Null if nothing but a constructor can set the member.</summary>
    public static Setter? SetterOf(Project project, Member member)
    {
        if (member.SetMethod is { } setter && (setter.IsInitOnly || !project.CanSee(setter)))
        {
            return new Setter(
                AccessorFor(AccessorKind.Method, "Set" + member.Name, setter, [setter.OriginalDefinition.Parameters[0].Type])
            );
        }

        if (member.CanBeSet)
        {
            return new Setter(Accessor: null);
        }

        var field = member.Symbol as IFieldSymbol ?? BackingField(member);
        return field is null
            ? null
            : new Setter(AccessorFor(AccessorKind.Field, member.Name + "Field", field, [field.OriginalDefinition.Type]));
    }

    private static string FallbackOf(IParameterSymbol parameter) =>
        parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: { } value }
            ? Literals.Of(value, parameter.Type)
            : $"default({parameter.Type.Code()})";

    private static IFieldSymbol? BackingField(Member member) =>
        member
            .Symbol.ContainingType.GetMembers()
            .OfType<IFieldSymbol>()
            .FirstOrDefault(field => field.AssociatedSymbol.SameAs(member.Symbol));

    private static Accessor AccessorFor(AccessorKind kind, string name, ISymbol target, IEnumerable<ITypeSymbol> valueTypes)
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
            string.Concat(levels.Select(ConstraintsOf))
        );
    }

    private static string ConstraintsOf(INamedTypeSymbol type)
    {
        var declaration = type.OriginalDefinition.ToDisplayString(WithConstraints);
        var start = declaration.IndexOf(" where ", StringComparison.Ordinal);
        return start < 0 ? "" : declaration.Substring(start);
    }

    private static string Angled(IEnumerable<ITypeSymbol> types) => types.Any() ? $"<{string.Join(", ", types.Select(Symbols.Code))}>" : "";
}
