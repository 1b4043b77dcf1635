using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Finds attributes and reads their arguments. A missing attribute has none, so that callers need no check for it.</summary>
internal static class AttributeValues
{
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

    /// <summary>The value of the constructor's first argument. Null for an array, whose <c>Value</c> would throw.</summary>
    public static object? First(this AttributeData? attribute) =>
        attribute?.ConstructorArguments is [{ Kind: not TypedConstantKind.Array } first, ..] ? first.Value : null;

    public static TypedConstant? FirstConstant(this AttributeData? attribute) =>
        attribute?.ConstructorArguments is [var first, ..] ? first : null;

    /// <summary>The value that the attribute gives one of its properties. Null for an array.</summary>
    public static object? Named(this AttributeData? attribute, string name) =>
        attribute.NamedConstant(name) is { Kind: not TypedConstantKind.Array } constant ? constant.Value : null;

    public static TypedConstant? NamedConstant(this AttributeData? attribute, string name)
    {
        foreach (var argument in attribute?.NamedArguments ?? [])
        {
            if (argument.Key == name)
            {
                return argument.Value;
            }
        }

        return null;
    }

    /// <summary>The name of the enum member that a constant holds.</summary>
    public static string? EnumName(this TypedConstant? constant)
    {
        if (constant is not { Type: { } type } value)
        {
            return null;
        }

        var members = type.GetMembers().OfType<IFieldSymbol>();
        return members.FirstOrDefault(member => member.HasConstantValue && Equals(member.ConstantValue, value.Value))?.Name;
    }

    /// <summary>
    /// The constant as a member of the generator's copy of its enum. Null for the first member, which means "not chosen".
    /// </summary>
    public static TEnum? AsChosen<TEnum>(this TypedConstant? constant)
        where TEnum : struct, Enum
    {
        var isMember = Enum.TryParse<TEnum>(constant.EnumName(), out var member);
        return isMember && !member.Equals(default(TEnum)) ? member : null;
    }
}
