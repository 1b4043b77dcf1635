using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads what a member's attributes say about its column.</summary>
internal static class ColumnReader
{
    /// <summary>The names of the runtime's <c>ColumnTraits</c> that apply.</summary>
    public static IEnumerable<string> Traits(Member member, bool isKey) => new (string Name, bool Applies)[]
    {
        ("Key", isKey),
        ("NotSelected", member.Field.Named("Select") is false),
        ("NotStored", !member.IsStored),
        ("Computed", !isKey && member.DatabaseGenerated is "Identity" or "Computed"),
    }.Where(trait => trait.Applies).Select(trait => trait.Name);

    public static IEnumerable<Setting> Settings(Member member, TypeReader type)
    {
        if (member.Field.NamedConstant("Condition").EnumName() is { } condition)
        {
            if (condition.StartsWith("Like", StringComparison.Ordinal) && ValueReader.StoredType(member).SpecialType != SpecialType.System_String)
            {
                type.Report(Rules.WrongMarking, member, "only text can be matched with Like. Remove its Condition");
            }

            yield return new Setting("Condition", "FieldCondition." + condition);
        }
    }
}
