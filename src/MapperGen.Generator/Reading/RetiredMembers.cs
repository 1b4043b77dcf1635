using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Finds members that are <c>[Obsolete(error: true)]</c>. No pragma silences that error; only code that is obsolete itself may use
/// them.
/// </summary>
internal sealed class RetiredMembers
{
    private readonly ConcurrentDictionary<ITypeSymbol, Summary> _summaries = new(SymbolEqualityComparer.Default);

    /// <summary>Whether the type has one, or any type that its members lead to.</summary>
    public bool AreReachedFrom(ITypeSymbol start)
    {
        var seen = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default) { start };
        var pending = new Stack<ITypeSymbol>([start]);
        while (pending.Count > 0)
        {
            var summary = _summaries.GetOrAdd(pending.Pop(), Summarize);
            if (summary.HasRetired)
            {
                return true;
            }

            foreach (var neighbour in summary.Neighbours)
            {
                if (seen.Add(neighbour))
                {
                    pending.Push(neighbour);
                }
            }
        }

        return false;
    }

    private static Summary Summarize(ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol { SpecialType: SpecialType.None } named)
        {
            return new(HasRetired: false, type is IArrayTypeSymbol array ? [array.ElementType] : []);
        }

        // Going on from the definition ends also for a type whose members nest its arguments ever deeper.
        if (!named.SameAs(named.OriginalDefinition))
        {
            return new(HasRetired: false, [named.OriginalDefinition, .. named.TypeArguments]);
        }

        if (IsLibraryType(named))
        {
            return new(HasRetired: false, []);
        }

        var members = named.GetMembers();
        var parents = named.TypeKind == TypeKind.Interface ? named.Interfaces : [.. new[] { named.BaseType }.OfType<INamedTypeSymbol>()];
        return new(members.Any(IsRetired), [.. parents, .. members.SelectMany(TypesOf)]);
    }

    // The framework's own types are many, and generated code uses none of their retired members.
    private static bool IsLibraryType(INamedTypeSymbol type)
    {
        if (type.TypeKind == TypeKind.Enum)
        {
            return false;
        }

        var assembly = type.ContainingAssembly?.Name;
        return assembly is null or "MapperGen" || assembly.StartsWith("System.", StringComparison.Ordinal);
    }

    // The compiler itself marks some members so, to keep older compilers from using them.
    private static bool IsRetired(ISymbol member) =>
        member.Attribute("System.ObsoleteAttribute")?.ConstructorArguments is [_, { Value: true }]
        && member.Attribute("System.Runtime.CompilerServices.CompilerFeatureRequiredAttribute") is null;

    private static IEnumerable<ITypeSymbol> TypesOf(ISymbol member) =>
        member switch
        {
            IPropertySymbol property => [property.Type],
            IFieldSymbol { AssociatedSymbol: null } field => [field.Type],
            IMethodSymbol { ContainingType.TypeKind: TypeKind.Interface } method =>
            [
                method.ReturnType,
                .. method.Parameters.Select(parameter => parameter.Type),
            ],
            _ => [],
        };

    private sealed record Summary(bool HasRetired, List<ITypeSymbol> Neighbours);
}
