using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Works out where a key's value comes from.</summary>
internal static class KeyReader
{
    /// <summary>The name of an <c>IdType</c> other than <c>Default</c>.</summary>
    public static string IdTypeOf(Project project, List<Member> keys, TypeReader? problems)
    {
        if (keys.Skip(1).FirstOrDefault(part => Declared(project, part) is not (null or "Input")) is { } generated)
        {
            problems?.Report(
                Rules.WrongMarking,
                generated,
                "only the first part of a composite key can be generated. Declare it first, or remove its IdType"
            );
            return "Input";
        }

        // A part of a composite key is generated only if it says so.
        if (keys is not [var key, ..] || (keys.Count > 1 && Declared(project, key) is null))
        {
            return "Input";
        }

        var stored = ValueReader.StoredType(project, key);
        if (Declared(project, key) is { } declared)
        {
            if (Suits(declared, stored))
            {
                return declared;
            }

            problems?.Report(
                Rules.WrongMarking,
                key,
                $"IdType.{declared} cannot make a {stored.Display()}. Change the key's type or its IdType"
            );
            return "Input";
        }

        var preferred = project.Defaults.NamedConstant("IdType").EnumName();
        var isUsual = preferred switch
        {
            "Auto" => stored.IsInteger(),
            "AssignId" => stored.SpecialType is SpecialType.System_Int64 or SpecialType.System_UInt64 or SpecialType.System_String,
            _ => preferred is not (null or "Default") && Suits(preferred, stored),
        };
        return key.Type.WithoutNull().TypeKind == TypeKind.Enum ? "Input"
            : isUsual ? preferred!
            : stored.IsInteger() ? "Auto"
            : stored.Is("System.Guid") ? "AssignUuid"
            : "Input";
    }

    private static string? Declared(Project project, Member key) =>
        key.Marking("TableId")?.ConstructorArguments.Cast<TypedConstant?>().FirstOrDefault().EnumName() is { } named and not "Default"
            ? named
        : key.Marking("TableId").Named("Sequence") is not null ? "Sequence"
        : key.DatabaseGenerated == "None" ? "Input"
        : key.DatabaseGenerated is not null && !ValueReader.StoredType(project, key).Is("System.Guid") ? "Auto"
        : null;

    private static bool Suits(string idType, ITypeSymbol stored) =>
        idType switch
        {
            "AssignUuid" => stored.SpecialType == SpecialType.System_String || stored.Is("System.Guid"),
            "Sequence" => stored.IsInteger(),
            _ => true,
        };
}
