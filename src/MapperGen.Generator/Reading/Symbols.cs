using System.Collections.Immutable;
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
    public static string Code(this ITypeSymbol type) =>
        type.IsKeyword()
            ? Keywords[(int)type.SpecialType] ??= type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)
            : type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static string NullableCode(this ITypeSymbol type) =>
        type.IsKeyword() && type.NullableAnnotation != NullableAnnotation.Annotated ? type.Code() : type.ToDisplayString(WithNullability);

    /// <summary>The type as a message names it.</summary>
    public static string Display(this ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    /// <summary>The namespace and name, without type arguments.</summary>
    public static string FullName(this ITypeSymbol type) => type.ToDisplayString(Bare);

    /// <summary>Whether <see cref="FullName"/> would give this name. It is asked very often, and so builds no text.</summary>
    public static bool Is(this ITypeSymbol? type, string fullName)
    {
        var end = fullName.Length;
        for (ISymbol? part = type as INamedTypeSymbol; part is not null; part = part.ContainingSymbol)
        {
            var name = part.Name;
            var start = end - name.Length;
            if (
                start < 0
                || start == end
                || (start > 0 && fullName[start - 1] != '.')
                || string.CompareOrdinal(fullName, start, name, 0, name.Length) != 0
            )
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

    public static ITypeSymbol WithoutNull(this ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable ? nullable.TypeArguments[0]
        : type.NullableAnnotation == NullableAnnotation.NotAnnotated ? type
        : type.WithNullableAnnotation(NullableAnnotation.NotAnnotated);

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
    public static (ITypeSymbol Key, ITypeSymbol Value)? EntryTypes(this ITypeSymbol type) =>
        type
            .AllInterfaces.Prepend(type as INamedTypeSymbol)
            .FirstOrDefault(face =>
                face.Is("System.Collections.Generic.IDictionary") || face.Is("System.Collections.Generic.IReadOnlyDictionary")
            )
            is { } map
            ? (map.TypeArguments[0], map.TypeArguments[1])
            : null;

    public static bool IsWritableDictionary(this ITypeSymbol type) =>
        (
            type.Is("System.Collections.Generic.IDictionary")
            || type.AndBases().Any(level => level.Is("System.Collections.Generic.Dictionary"))
        )
        && type.EntryTypes()?.Key.SpecialType == SpecialType.System_String;

    /// <summary>The entity of a wrapper; null for any other type.</summary>
    public static ITypeSymbol? WrappedType(this ITypeSymbol type) =>
        type.AndBases().FirstOrDefault(level => level.Is("MapperGen.Wrapper"))?.TypeArguments[0];

    public static bool IsTask(this ITypeSymbol type) =>
        type.Is("System.Threading.Tasks.Task") || type.Is("System.Threading.Tasks.ValueTask");

    public static AttributeData? Find(this ImmutableArray<AttributeData> attributes, string fullName)
    {
        foreach (var attribute in attributes)
        {
            if (attribute.AttributeClass.Is(fullName))
            {
                return attribute;
            }
        }

        return null;
    }

    public static AttributeData? Attribute(this ISymbol symbol, string fullName) => symbol.GetAttributes().Find(fullName);

    public static object? First(this AttributeData? attribute) =>
        attribute?.ConstructorArguments is [{ Kind: not TypedConstantKind.Array } first, ..] ? first.Value : null;

    public static TypedConstant? NamedConstant(this AttributeData? attribute, string name) =>
        attribute?.NamedArguments is [_, ..] arguments
        && arguments.FirstOrDefault(argument => argument.Key == name) is { Key: not null } found
            ? found.Value
            : null;

    public static object? Named(this AttributeData? attribute, string name) =>
        attribute.NamedConstant(name) is { Kind: not TypedConstantKind.Array } constant ? constant.Value : null;

    /// <summary>The name of the enum member that a constant holds.</summary>
    public static string? EnumName(this TypedConstant? constant) =>
        constant
            ?.Type?.GetMembers()
            .OfType<IFieldSymbol>()
            .FirstOrDefault(member => member.HasConstantValue && Equals(member.ConstantValue, constant.Value.Value))
            ?.Name;

    public static TypedConstant? FirstConstant(this AttributeData? attribute) =>
        attribute?.ConstructorArguments is [var first, ..] ? first : null;

    /// <summary>The constant as a member of the generator's copy of its enum. Null for the first member, which means "not chosen".</summary>
    public static TEnum? AsChosen<TEnum>(this TypedConstant? constant)
        where TEnum : struct, Enum
    {
        var isMember = Enum.TryParse<TEnum>(constant.EnumName(), out var member);
        return isMember && !member.Equals(default(TEnum)) ? member : null;
    }

    private static bool IsKeyword(this ITypeSymbol type) =>
        type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String;
}
