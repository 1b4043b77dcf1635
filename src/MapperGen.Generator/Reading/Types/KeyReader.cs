using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Works out where a key's value comes from.</summary>
internal static class KeyReader
{
    /// <summary>How the first of the <paramref name="keys"/> gets its value. The result is never <c>Default</c>.</summary>
    public static IdType IdTypeOf(Project project, List<Member> keys, TypeReader? problems)
    {
        if (keys.Count == 0)
        {
            return IdType.Input;
        }

        var laterGeneratedPart = keys.Skip(1).FirstOrDefault(part => Declared(project, part) is not (null or IdType.Input));
        if (laterGeneratedPart is not null)
        {
            var reason = "only the first part of a composite key can be generated. Declare it first, or remove its IdType";
            problems?.Report(Rules.WrongMarking, laterGeneratedPart, reason);
            return IdType.Input;
        }

        var key = keys[0];
        var stored = ValueReader.StoredType(project, key);
        if (Declared(project, key) is not { } declared)
        {
            // A part of a composite key is generated only if it says so, and a counter would give an enum values that it lacks.
            var isGivenByCaller = keys.Count > 1 || key.Type.WithoutNull().TypeKind == TypeKind.Enum;
            return isGivenByCaller ? IdType.Input : DefaultFor(project, stored);
        }

        if (!CanMake(declared, stored))
        {
            var reason = $"IdType.{declared} cannot make a {stored.Display()}. Change the key's type or its IdType";
            problems?.Report(Rules.WrongMarking, key, reason);
            return IdType.Input;
        }

        return declared;
    }

    /// <summary>The argument of the member's <c>[TableId]</c>, unless that is <c>Default</c>.</summary>
    public static IdType? GivenInAttribute(Member key) => key.Marking("TableId").FirstConstant().AsChosen<IdType>();

    /// <summary>What the key's own attributes ask for.</summary>
    private static IdType? Declared(Project project, Member key)
    {
        if (GivenInAttribute(key) is { } given)
        {
            return given;
        }

        if (key.Marking("TableId").Named("Sequence") is not null)
        {
            return IdType.Sequence;
        }

        if (key.DatabaseGenerated is null)
        {
            return null;
        }

        if (key.DatabaseGenerated == "None")
        {
            return IdType.Input;
        }

        // Entity Framework makes a generated Guid in the application, as the default for a Guid does here.
        return ValueReader.StoredType(project, key).Is("System.Guid") ? null : IdType.Auto;
    }

    /// <summary>The project's default where it suits the key's type, and else what is usual for that type.</summary>
    private static IdType DefaultFor(Project project, ITypeSymbol stored)
    {
        if (project.Defaults.NamedConstant("IdType").AsChosen<IdType>() is { } preferred && SuitsAsDefault(preferred, stored))
        {
            return preferred;
        }

        if (stored.IsInteger())
        {
            return IdType.Auto;
        }

        return stored.Is("System.Guid") ? IdType.AssignUuid : IdType.Input;
    }

    // Stricter than CanMake, because a default also reaches keys that its author did not think of.
    private static bool SuitsAsDefault(IdType idType, ITypeSymbol stored) =>
        idType switch
        {
            IdType.Auto => stored.IsInteger(),
            IdType.AssignId => stored.SpecialType is SpecialType.System_Int64 or SpecialType.System_UInt64 or SpecialType.System_String,
            _ => CanMake(idType, stored),
        };

    private static bool CanMake(IdType idType, ITypeSymbol stored) =>
        idType switch
        {
            IdType.AssignUuid => stored.SpecialType == SpecialType.System_String || stored.Is("System.Guid"),
            IdType.Sequence => stored.IsInteger(),
            _ => true,
        };
}
