using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>The C# of a codec, and the built-in type that it hands to the database.</summary>
internal sealed record CodecCode(string Expression, ITypeSymbol Stored);

/// <summary>Finds the codec of a type. A member's own settings come first, then the project's, then the type's.</summary>
internal static class ValueReader
{
    private static readonly HashSet<string> BuiltIn = new(
        "Boolean SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 IntPtr UIntPtr Single Double Decimal String Char Guid DateTime DateTimeOffset DateOnly TimeOnly TimeSpan".Split(
            ' '
        )
    );

    /// <summary>Null if no column holds the type, or its settings do not fit it.</summary>
    public static ValueModel? Read(Project project, ITypeSymbol type, Member? member = null) =>
        CodecOf(project, type.WithoutNull(), member) is { } codec ? Describe(type, codec.Expression) : null;

    public static ValueModel Describe(ITypeSymbol type, string codec) =>
        new(
            type.WithoutNull().Code(),
            type is IArrayTypeSymbol ? "Array" : type.WithoutNull().Name,
            codec,
            IsBuiltIn: !codec.Contains('('),
            !type.MayBeNull() ? Nullability.Never
                : type.IsValueType ? Nullability.Struct
                : Nullability.Class
        );

    public static ITypeSymbol? ConverterOf(Member? member) => member?.Field.Named("Converter") as ITypeSymbol;

    public static ITypeSymbol? JsonContextOf(Member? member) => member?.Field.Named("Json") as ITypeSymbol;

    /// <summary>The type that reaches the database.</summary>
    public static ITypeSymbol StoredType(Project project, Member member) =>
        CodecOf(project, member.Type.WithoutNull(), member)?.Stored ?? member.Type.WithoutNull();

    public static bool IsBuiltIn(ITypeSymbol type) => BuiltInCodec(type) is not null;

    /// <summary>The types that a converter takes from members, each with the type that it stores.</summary>
    public static IEnumerable<(ITypeSymbol Model, ITypeSymbol Column)> Conversions(ITypeSymbol converter) =>
        converter.TypeKind == TypeKind.Interface
            ? []
            : converter
                .AllInterfaces.Where(candidate => candidate.Is("MapperGen.IValueConverter"))
                .Select(candidate => (candidate.TypeArguments[0], candidate.TypeArguments[1]));

    public static CodecCode? BuiltInCodec(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol { Rank: 1, ElementType.SpecialType: SpecialType.System_Byte } => new("Codecs.Bytes", type),
            _ when BuiltIn.Contains(type.Name)
                    && type.ContainingNamespace is { Name: "System", ContainingNamespace.IsGlobalNamespace: true } => new(
                "Codecs." + type.Name,
                type
            ),
            _ => null,
        };

    private static CodecCode? CodecOf(Project project, ITypeSymbol type, Member? member)
    {
        if (JsonContextOf(member) is { } context)
        {
            return ConverterOf(member) is null ? Json(project, type, context) : null;
        }

        var storage = member?.Field.NamedConstant("Enum").AsChosen<EnumStorage>();
        var converter = ConverterOf(member)
            ?? (
                storage is null
                    ? project.Converters.Find(candidate => Conversions(candidate).Any(conversion => conversion.Model.SameAs(type)))
                    : null
            );
        return converter is not null ? Converted(project, type, converter)
            : type is INamedTypeSymbol { TypeKind: TypeKind.Enum } choice ? EnumReader.Read(project, choice, storage)
            : BuiltInCodec(type) ?? Wrapped(project, type);
    }

    public static CodecCode? Converted(Project project, ITypeSymbol type, ITypeSymbol converter) =>
        project.CanSee(converter)
        && Conversions(converter).FirstOrDefault(conversion => conversion.Model.SameAs(type)).Column is { } column
        && (column is INamedTypeSymbol { TypeKind: TypeKind.Enum } choice ? EnumReader.Read(project, choice, null) : BuiltInCodec(column))
            is { } stored
            ? stored with
            {
                Expression = $"Codecs.Converted<{converter.Code()}, {type.Code()}, {column.Code()}>({stored.Expression})",
            }
            : null;

    // The context's Default is written by another generator. It cannot be seen from here, but is there when all is compiled.
    private static CodecCode? Json(Project project, ITypeSymbol type, ITypeSymbol context) =>
        project.CanSee(context)
        && context
            .GetAttributes()
            .Any(attribute =>
                attribute.AttributeClass.Is("System.Text.Json.Serialization.JsonSerializableAttribute")
                && type.SameAs(attribute.First() as ISymbol)
            )
            ? new($"Codecs.Json<{type.Code()}>({context.Code()}.Default)", project.Compilation.GetSpecialType(SpecialType.System_String))
            : null;

    /// <summary>A strongly typed id is a struct that is made from, and holds nothing but, a built-in <c>Value</c>.</summary>
    private static CodecCode? Wrapped(Project project, ITypeSymbol type) =>
        type is INamedTypeSymbol { IsValueType: true, IsRefLikeType: false } id
        && project.CanSee(id)
        && Member.AllOf(id).FindAll(member => member.IsPublic && (member.Name == "Value" || member.CanBeSet)) is [{ Name: "Value" } value]
        && BuiltInCodec(value.Type) is { } stored
        && id.InstanceConstructors.Any(constructor =>
            constructor.Parameters is [{ RefKind: RefKind.None } only] && only.Type.SameAs(value.Type) && project.CanSee(constructor)
        )
            ? stored with
            {
                Expression =
                    $"Codecs.Wrapped({stored.Expression}, static ({id.Code()} id) => id.Value, static value => new {id.Code()}(value))",
            }
            : null;
}
