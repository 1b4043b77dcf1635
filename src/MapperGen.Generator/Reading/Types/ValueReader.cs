using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>The C# of a codec, and the built-in type that it hands to the database.</summary>
internal sealed record CodecCode(string Expression, ITypeSymbol Stored);

/// <summary>Finds the codec of a type. A member's own settings come first, then the project's, then the type's.</summary>
internal static class ValueReader
{
    private static readonly HashSet<string> BuiltIn =
    [
        .. "Boolean SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 IntPtr UIntPtr Single Double Decimal".Split(' '),
        .. "String Char Guid DateTime DateTimeOffset DateOnly TimeOnly TimeSpan".Split(' '),
    ];

    /// <summary>Null if no column holds the type, or its settings do not fit it.</summary>
    public static ValueModel? Read(Project project, ITypeSymbol type, Member? member = null) =>
        CodecOf(project, type.WithoutNull(), member) is { } codec ? Describe(type, codec.Expression) : null;

    public static ValueModel Describe(ITypeSymbol type, string codec)
    {
        var name = type is IArrayTypeSymbol ? "Array" : type.WithoutNull().Name;

        // A built-in codec is a static field, and any other is made by a call.
        return new ValueModel(type.WithoutNull().Code(), name, codec, IsBuiltIn: !codec.Contains('('), NullabilityOf(type));
    }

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

    public static CodecCode? BuiltInCodec(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol { Rank: 1, ElementType.SpecialType: SpecialType.System_Byte })
        {
            return new CodecCode("Codecs.Bytes", type);
        }

        var isBuiltIn =
            BuiltIn.Contains(type.Name) && type.ContainingNamespace is { Name: "System", ContainingNamespace.IsGlobalNamespace: true };
        return isBuiltIn ? new CodecCode("Codecs." + type.Name, type) : null;
    }

    public static CodecCode? Converted(Project project, ITypeSymbol type, ITypeSymbol converter)
    {
        if (!project.CanSee(converter) || ColumnTypeOf(converter, type) is not { } column)
        {
            return null;
        }

        var stored = column is INamedTypeSymbol { TypeKind: TypeKind.Enum } enumType
            ? EnumReader.Read(project, enumType, storage: null)
            : BuiltInCodec(column);
        if (stored is null)
        {
            return null;
        }

        return stored with
        {
            Expression = $"Codecs.Converted<{converter.Code()}, {type.Code()}, {column.Code()}>({stored.Expression})",
        };
    }

    private static Nullability NullabilityOf(ITypeSymbol type)
    {
        if (!type.MayBeNull())
        {
            return Nullability.Never;
        }

        return type.IsValueType ? Nullability.Struct : Nullability.Class;
    }

    private static ITypeSymbol? ColumnTypeOf(ITypeSymbol converter, ITypeSymbol model) =>
        Conversions(converter).FirstOrDefault(conversion => conversion.Model.SameAs(model)).Column;

    private static CodecCode? CodecOf(Project project, ITypeSymbol type, Member? member)
    {
        var converter = ConverterOf(member);
        if (JsonContextOf(member) is { } context)
        {
            return converter is null ? Json(project, type, context) : null;
        }

        // A member that says how its enum is stored opts out of the project's converters.
        var storage = member?.Field.NamedConstant("Enum").AsChosen<EnumStorage>();
        if (storage is null)
        {
            converter ??= project.Converters.Find(candidate => ColumnTypeOf(candidate, type) is not null);
        }

        if (converter is not null)
        {
            return Converted(project, type, converter);
        }

        if (type is INamedTypeSymbol { TypeKind: TypeKind.Enum } enumType)
        {
            return EnumReader.Read(project, enumType, storage);
        }

        return BuiltInCodec(type) ?? Wrapped(project, type);
    }

    private static CodecCode? Json(Project project, ITypeSymbol type, ITypeSymbol context)
    {
        var serializable = context
            .GetAttributes()
            .Where(attribute => attribute.AttributeClass.Is("System.Text.Json.Serialization.JsonSerializableAttribute"));
        if (!project.CanSee(context) || !serializable.Any(attribute => type.SameAs(attribute.First() as ISymbol)))
        {
            return null;
        }

        // The context's Default is written by another generator. It cannot be seen from here, but is there when all is compiled.
        var text = project.Compilation.GetSpecialType(SpecialType.System_String);
        return new CodecCode($"Codecs.Json<{type.Code()}>({context.Code()}.Default)", text);
    }

    /// <summary>A strongly typed id is a struct that is made from, and holds nothing but, a built-in <c>Value</c>.</summary>
    private static CodecCode? Wrapped(Project project, ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol { IsValueType: true, IsRefLikeType: false } id || !project.CanSee(id))
        {
            return null;
        }

        var state = Member.AllOf(id).FindAll(member => member.IsPublic && (member.Name == "Value" || member.CanBeSet));
        if (state is not [{ Name: "Value" } value] || BuiltInCodec(value.Type) is not { } stored)
        {
            return null;
        }

        var isMadeFromValue = id.InstanceConstructors.Any(constructor =>
            constructor.Parameters is [{ RefKind: RefKind.None } only] && only.Type.SameAs(value.Type) && project.CanSee(constructor)
        );
        var expression =
            $"Codecs.Wrapped({stored.Expression}, static ({id.Code()} id) => id.Value, static value => new {id.Code()}(value))";
        return isMadeFromValue ? stored with { Expression = expression } : null;
    }
}
