using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Finds the codec of a type.</summary>
internal static class ValueReader
{
    private static readonly HashSet<string> BuiltIn = new(
        "Boolean SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 IntPtr UIntPtr Single Double Decimal String Char Guid DateTime DateTimeOffset DateOnly TimeOnly TimeSpan".Split(' '));

    /// <summary>Null if no column holds the type, or the converter does not fit it.</summary>
    public static ValueModel? Read(Project project, ITypeSymbol type, ITypeSymbol? converter = null)
    {
        var value = type.WithoutNull();
        var codec = converter is null ? CodecOf(value)
            : project.CanSee(converter) && ColumnTypeOf(converter, value) is { } column && CodecOf(column) is { } stored
                ? $"Codecs.Converted<{converter.Code()}, {value.Code()}, {column.Code()}>({stored})"
                : null;
        var nullability = !type.MayBeNull() ? Nullability.Never : type.IsValueType ? Nullability.Struct : Nullability.Class;
        return codec is null ? null : new ValueModel(value.Code(), value is IArrayTypeSymbol ? "Bytes" : value.Name, codec, IsBuiltIn: !codec.Contains('('), nullability);
    }

    public static ITypeSymbol? ConverterOf(Member member) => member.Field.Named("Converter") as ITypeSymbol;

    /// <summary>The type that reaches the database.</summary>
    public static ITypeSymbol StoredType(Member member) =>
        (ConverterOf(member) is { } converter ? ColumnTypeOf(converter, member.Type.WithoutNull()) : null) ?? member.Type.WithoutNull();

    public static bool IsBuiltIn(ITypeSymbol type) => type.TypeKind != TypeKind.Enum && CodecOf(type) is not null;

    private static ITypeSymbol? ColumnTypeOf(ITypeSymbol converter, ITypeSymbol model) => converter.TypeKind == TypeKind.Interface ? null :
        converter.AllInterfaces.FirstOrDefault(candidate => candidate.Is("MapperGen.IValueConverter") && candidate.TypeArguments[0].SameAs(model))?.TypeArguments[1];

    private static string? CodecOf(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol { Rank: 1, ElementType.SpecialType: SpecialType.System_Byte } => "Codecs.Bytes",
        INamedTypeSymbol { EnumUnderlyingType: { } number } =>
            $"Codecs.Enum<{type.Code()}, {number.Code()}>({CodecOf(number)}{(type.Attribute("System.FlagsAttribute") is null ? "" : ", flags: true")})",
        { ContainingNamespace: { Name: "System", ContainingNamespace.IsGlobalNamespace: true } } when BuiltIn.Contains(type.Name) => "Codecs." + type.Name,
        _ => null,
    };
}
