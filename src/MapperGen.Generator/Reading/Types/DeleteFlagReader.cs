using System.Globalization;
using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads <c>[TableLogic]</c> into the C# that makes the runtime's <c>DeleteFlag</c>.</summary>
internal static class DeleteFlagReader
{
    public static string? Read(Member flag, List<Member> keys, TypeReader problems)
    {
        var marking = flag.Marking("TableLogic");
        var type = flag.Type.WithoutNull();
        var column = flag.Name + "Column";
        var live = Value(flag, marking.NamedConstant("Live"), usual: 0);
        var deleted = Value(flag, marking.NamedConstant("Deleted"), usual: 1);
        if (keys.Contains(flag))
        {
            return Refuse("a key cannot be the delete flag. Use a column of its own");
        }

        if (type.SpecialType == SpecialType.System_DateTime || type.Is("System.DateTimeOffset"))
        {
            return flag.Type.MayBeNull() && marking?.NamedArguments.Length is null or 0
                ? $"DeleteFlag.Time({column})"
                : Refuse("a timestamp flag is null while the row lives. Make it nullable, and give it no values");
        }

        if (marking.Named("UseId") is true)
        {
            return keys is [var key] && key.Type.WithoutNull().SameAs(type)
                ? $"DeleteFlag.Key({column}, {column}.Codec.Encode({live ?? $"default({type.Code()})"}))"
                : Refuse("UseId needs a single key of the flag's own type. Change the flag's type");
        }

        return live is not null && deleted is not null && live != deleted
            ? $"DeleteFlag.Values({column}, {column}.Codec.Encode({live}), {column}.Codec.Encode({deleted}))"
            : Refuse(
                $"a delete flag needs two different values of type {flag.Type.Display()}. "
                    + "Give Live and Deleted, or use a bool, an integer, text or a nullable timestamp"
            );

        string? Refuse(string reason)
        {
            problems.Report(Rules.WrongMarking, flag, reason);
            return null;
        }
    }

    /// <summary>The given value, or else the usual one. Null if it does not fit the flag.</summary>
    private static string? Value(Member flag, TypedConstant? given, int usual)
    {
        var type = flag.Type.WithoutNull();
        if (given is { IsNull: true })
        {
            return flag.Type.MayBeNull() ? $"default({flag.Type.Code()})" : null;
        }

        if (given is { } constant && !Suits(constant, type))
        {
            return null;
        }

        if (type.TypeKind == TypeKind.Enum)
        {
            return given.EnumName() is null ? null : Literals.Of(given!.Value.Value!, type);
        }

        var canBeFlag =
            type.IsInteger() || type.SpecialType is SpecialType.System_Boolean or SpecialType.System_String or SpecialType.System_Char;
        if (!canBeFlag)
        {
            return null;
        }

        // A char's usual values are the digits, not the control characters with their codes.
        var usualValue = type.SpecialType == SpecialType.System_Char ? (object)(char)('0' + usual) : usual;
        return LiteralAs(type, given?.Value ?? usualValue);
    }

    private static bool Suits(TypedConstant constant, ITypeSymbol type) =>
        constant.Kind != TypedConstantKind.Array && (constant.Type.SameAs(type) || (type.IsInteger() && constant.Type!.IsInteger()));

    /// <summary>Null if the value is out of the type's range.</summary>
    private static string? LiteralAs(ITypeSymbol type, object value)
    {
        try
        {
            var code = (TypeCode)Enum.Parse(typeof(TypeCode), type.Name);
            return Literals.Of(Convert.ChangeType(value, code, CultureInfo.InvariantCulture), type);
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
