using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>An expression as C#, with its type. Only the literal <c>null</c> has none.</summary>
internal sealed record Value(string Code, ITypeSymbol? Type)
{
    /// <summary>The name that it was reached by.</summary>
    public string Name { get; init; } = "";

    /// <summary>The member that it is, and the value that has that member.</summary>
    public (Member Member, Value Owner)? Source { get; init; }

    /// <summary>A literal's own value.</summary>
    public object? Constant { get; init; }

    /// <summary>The outermost operator, if the code needs brackets beside another.</summary>
    public string? Operator { get; init; }

    public bool MayBeNull => Type?.MayBeNull() ?? true;

    public ITypeSymbol? Bare => Type?.WithoutNull();

    public bool IsText => Type?.SpecialType == SpecialType.System_String;

    public bool IsFlag => Bare?.SpecialType == SpecialType.System_Boolean;

    public bool IsNumber => Bare?.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_Double;

    public bool IsUntyped => Type?.SpecialType == SpecialType.System_Object;

    /// <summary>The code, safe to stand as an operand.</summary>
    public string Operand => Operator is null ? Code : $"({Code})";

    /// <summary>The code up to and including the dot before a member.</summary>
    public string Dot
    {
        get
        {
            if (!MayBeNull)
            {
                return Operand + ".";
            }

            // Within a chain of ?., a struct is not yet nullable, and C# would refuse another ?. after it.
            var needsBrackets = Type!.IsValueType && Code.Contains("?.");
            return needsBrackets ? $"({Code})?." : Operand + "?.";
        }
    }
}

/// <summary>The types that expressions come to.</summary>
internal sealed class KnownTypes(Compilation compilation)
{
    public ITypeSymbol Flag => Of(SpecialType.System_Boolean);

    public ITypeSymbol Int => Of(SpecialType.System_Int32);

    public ITypeSymbol Text => Of(SpecialType.System_String);

    public ITypeSymbol Untyped => OrNull(Of(SpecialType.System_Object));

    public ITypeSymbol Of(SpecialType type) => compilation.GetSpecialType(type).WithNullableAnnotation(NullableAnnotation.NotAnnotated);

    public ITypeSymbol ArrayOf(ITypeSymbol item) =>
        compilation.CreateArrayTypeSymbol(item, 1, item.NullableAnnotation).WithNullableAnnotation(NullableAnnotation.NotAnnotated);

    public ITypeSymbol OrNull(ITypeSymbol type, bool when = true)
    {
        if (!when || type.MayBeNull())
        {
            return type;
        }

        return type.IsValueType
            ? compilation.GetSpecialType(SpecialType.System_Nullable_T).Construct(type)
            : type.WithNullableAnnotation(NullableAnnotation.Annotated);
    }
}
