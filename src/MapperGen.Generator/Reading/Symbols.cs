using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Questions about symbols that several readers ask.</summary>
internal static class Symbols
{
    private static readonly SymbolDisplayFormat WithNullability = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
        SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
    );

    private static readonly SymbolDisplayFormat Bare = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces
    );

    private static readonly string?[] Keywords = new string?[(int)SpecialType.System_String + 1];

    /// <summary>The type as generated code writes it, without the <c>?</c> of reference types.</summary>
    public static string Code(this ITypeSymbol type)
    {
        if (!type.IsKeyword())
        {
            return type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
        }

        // Displaying a type is slow, and most members have one of these few.
        var index = (int)type.SpecialType;
        Keywords[index] ??= type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
        return Keywords[index]!;
    }

    /// <summary>The type as generated code writes it, with the <c>?</c> of reference types.</summary>
    public static string NullableCode(this ITypeSymbol type) =>
        type.IsKeyword() && type.NullableAnnotation != NullableAnnotation.Annotated ? type.Code() : type.ToDisplayString(WithNullability);

    /// <summary>The type as a message names it.</summary>
    public static string Display(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    /// <summary>The namespace and name, without type arguments.</summary>
    public static string FullName(this ITypeSymbol type) => type.ToDisplayString(Bare);

    /// <summary>Whether <see cref="FullName"/> would give this name. It is asked very often, and so builds no text.</summary>
    public static bool Is(this ITypeSymbol? type, string fullName)
    {
        // The name is matched from its end, one container at a time.
        var end = fullName.Length;
        for (ISymbol? part = type as INamedTypeSymbol; part is not null; part = part.ContainingSymbol)
        {
            var name = part.Name;
            var start = end - name.Length;
            var isWholeStep = start >= 0 && start < end && (start == 0 || fullName[start - 1] == '.');
            if (!isWholeStep || string.CompareOrdinal(fullName, start, name, 0, name.Length) != 0)
            {
                return false;
            }

            if (start == 0)
            {
                return part.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: true };
            }

            end = start - 1;
        }

        return false;
    }

    public static bool SameAs(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static ITypeSymbol WithoutNull(this ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable)
        {
            return nullable.TypeArguments[0];
        }

        return type.NullableAnnotation == NullableAnnotation.NotAnnotated
            ? type
            : type.WithNullableAnnotation(NullableAnnotation.NotAnnotated);
    }

    /// <summary>In code without nullable reference types, any reference may be null.</summary>
    public static bool MayBeNull(this ITypeSymbol type) =>
        type.IsValueType
            ? type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T
            : type.NullableAnnotation != NullableAnnotation.NotAnnotated;

    public static bool IsInteger(this ITypeSymbol type) => type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    /// <summary>The type and its bases, from the type outward.</summary>
    public static IEnumerable<INamedTypeSymbol> AndBases(this ITypeSymbol type)
    {
        for (var next = type as INamedTypeSymbol; next is not null; next = next.BaseType)
        {
            yield return next;
        }
    }

    /// <summary>The type, and then every interface that it has or inherits.</summary>
    public static IEnumerable<INamedTypeSymbol> AndInterfaces(this INamedTypeSymbol type) => type.AllInterfaces.Prepend(type);

    /// <summary>The type and those it is nested in, outermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> AndContainers(this INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? outer.AndContainers().Append(type) : [type];

    public static bool IsPublic(this ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => array.ElementType.IsPublic(),
            INamedTypeSymbol named => named
                .AndContainers()
                .All(part => part.DeclaredAccessibility == Accessibility.Public && part.TypeArguments.All(IsPublic)),
            _ => true,
        };

    /// <summary>Whether the compiler could not resolve the type, and so has reported it already.</summary>
    public static bool IsUnresolved(this ITypeSymbol type) =>
        type.TypeKind == TypeKind.Error
        || (type is IArrayTypeSymbol array && array.ElementType.IsUnresolved())
        || (type is INamedTypeSymbol named && named.TypeArguments.Any(IsUnresolved));

    /// <summary>The item type of a collection. Text and bytes are single values.</summary>
    public static ITypeSymbol? ItemType(this ITypeSymbol type) =>
        type switch
        {
            { SpecialType: SpecialType.System_String } or IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Byte } => null,
            IArrayTypeSymbol array => array.ElementType,
            _ => type
                .AllInterfaces.Prepend(type as INamedTypeSymbol)
                .FirstOrDefault(candidate =>
                    candidate?.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
                )
                ?.TypeArguments[0],
        };

    /// <summary>The key and value types of a dictionary.</summary>
    public static (ITypeSymbol Key, ITypeSymbol Value)? EntryTypes(this ITypeSymbol type)
    {
        var dictionary = type
            .AllInterfaces.Prepend(type as INamedTypeSymbol)
            .FirstOrDefault(face =>
                face.Is("System.Collections.Generic.IDictionary") || face.Is("System.Collections.Generic.IReadOnlyDictionary")
            );
        return dictionary is null ? null : (dictionary.TypeArguments[0], dictionary.TypeArguments[1]);
    }

    /// <summary>Whether it is a dictionary with text keys, to which a statement can add an entry by name.</summary>
    public static bool IsWritableDictionary(this ITypeSymbol type)
    {
        var isWritable =
            type.Is("System.Collections.Generic.IDictionary")
            || type.AndBases().Any(level => level.Is("System.Collections.Generic.Dictionary"));
        return isWritable && type.EntryTypes()?.Key.SpecialType == SpecialType.System_String;
    }

    /// <summary>The entity of a wrapper; null for any other type.</summary>
    public static ITypeSymbol? WrappedType(this ITypeSymbol type) =>
        type.AndBases().FirstOrDefault(level => level.Is("MapperGen.Wrapper"))?.TypeArguments[0];

    public static bool IsTask(this ITypeSymbol type) =>
        type.Is("System.Threading.Tasks.Task") || type.Is("System.Threading.Tasks.ValueTask");

    /// <summary>Whether it is <c>bool</c>, <c>char</c>, <c>string</c> or a number of fixed size, which C# spells as keywords.</summary>
    private static bool IsKeyword(this ITypeSymbol type) =>
        type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String;
}
