using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Finds how an enum is stored: by its declared values, by name or by number.</summary>
internal static class EnumReader
{
    /// <summary>Why <see cref="Read"/> refuses the enum.</summary>
    public static string Fault(ITypeSymbol type) =>
        type.Attribute("System.FlagsAttribute") is null
            ? "if one member of an enum has an [EnumValue], each needs a different one of that type"
            : "flags are stored as numbers, since a combination has no name. Remove its Enum setting and any [EnumValue]";

    /// <summary><paramref name="storage"/> is what a member asks for. Null comes back if the enum cannot be stored so.</summary>
    public static CodecCode? Read(Project project, INamedTypeSymbol type, EnumStorage? storage)
    {
        var members = type.GetMembers().OfType<IFieldSymbol>().Where(member => member.HasConstantValue).ToList();
        var declared = members.ConvertAll(member => member.Attribute("MapperGen.EnumValueAttribute").First());
        var isFlags = type.Attribute("System.FlagsAttribute") is not null;
        if (storage is null && declared.Exists(value => value is not null))
        {
            var areOfOneType = declared.TrueForAll(value => value?.GetType() == declared[0]?.GetType());
            var areDistinct = declared.Distinct().Count() == declared.Count;
            return areOfOneType && areDistinct && !isFlags ? Labelled(project, type, members, declared!) : null;
        }

        // The project's default passes over an enum that has no names to store. A member that asks for them is refused.
        var hasNames = !isFlags && members.Count > 0;
        var defaultStorage = hasNames ? project.Defaults.NamedConstant("Enum").AsChosen<EnumStorage>() : null;
        if ((storage ?? defaultStorage) == EnumStorage.Name)
        {
            return hasNames ? Labelled(project, type, members, members.ConvertAll(member => (object)member.Name)) : null;
        }

        var number = ValueReader.BuiltInCodec(type.EnumUnderlyingType!)!;
        var flags = isFlags ? ", flags: true" : "";
        return number with { Expression = $"Codecs.Enum<{type.Code()}, {number.Stored.Code()}>({number.Expression}{flags})" };
    }

    private static CodecCode Labelled(Project project, INamedTypeSymbol type, List<IFieldSymbol> members, List<object> labels)
    {
        var stored = ValueReader.BuiltInCodec(
            project.Compilation.GetSpecialType(labels[0] is string ? SpecialType.System_String : SpecialType.System_Int32)
        )!;
        var pairs = members.Zip(labels, (member, label) =>
            $"({type.Code()}.{CSharp.Name(member.Name)}, {Literals.Of(label, stored.Stored)})"
        );
        return stored with { Expression = $"Codecs.Labelled({stored.Expression}, [{string.Join(", ", pairs)}])" };
    }
}
