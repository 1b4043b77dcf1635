using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads what a member's attributes say about its column.</summary>
internal static class ColumnReader
{
    private static readonly string[] Strategies = ["InsertStrategy", "UpdateStrategy", "WhereStrategy"];

    public static ColumnTraits Traits(Member member, bool isKey)
    {
        static ColumnTraits When(bool applies, ColumnTraits trait) => applies ? trait : ColumnTraits.None;

        return When(isKey, ColumnTraits.Key)
            | When(member.Field.Named("Select") is false, ColumnTraits.NotSelected)
            | When(!member.IsStored, ColumnTraits.NotStored)
            | When(!isKey && member.IsComputed, ColumnTraits.Computed)
            | When(member.Fill == FieldFill.Delete && member.Type.MayBeNull(), ColumnTraits.ClearedOnRestore);
    }

    /// <summary>The <c>FieldStrategy</c> that the member, or else the project, gives for a setting.</summary>
    public static FieldStrategy? Strategy(Member member, AttributeData? defaults, string setting) =>
        member.Field.NamedConstant(setting).AsChosen<FieldStrategy>() ?? defaults.NamedConstant(setting).AsChosen<FieldStrategy>();

    public static IEnumerable<Setting> Settings(Project project, Member member, bool isKey, TypeReader type)
    {
        if (member.Field.NamedConstant("Condition").EnumName() is { } condition)
        {
            var isLike = condition.StartsWith("Like", StringComparison.Ordinal);
            if (isLike && ValueReader.StoredType(project, member).SpecialType != SpecialType.System_String)
            {
                type.Report(Rules.WrongMarking, member, "only text can be matched with Like. Remove its Condition");
            }

            yield return new Setting("Condition", "FieldCondition." + condition);
        }

        foreach (var name in Strategies)
        {
            if (Strategy(member, isKey ? null : project.Defaults, name) is { } strategy)
            {
                yield return new Setting(name, "FieldStrategy." + strategy);
            }
        }

        var expression = member.Field.Named("Update") as string;
        if (FillFault(member, isKey, expression) is { } fault)
        {
            type.Report(Rules.WrongMarking, member, fault);
        }

        if (member.Fill is not null)
        {
            yield return new Setting("Fill", "FieldFill." + member.Fill);
        }

        if (expression is not null)
        {
            yield return new Setting("UpdateSql", CSharp.Text(expression));
        }
    }

    private static string? FillFault(Member member, bool isKey, string? expression)
    {
        var hasRule =
            isKey
            || !member.IsStored
            || member.IsComputed
            || member.IsVersion
            || member.Marking("TenantId") is not null
            || member.Marking("TableLogic") is not null;
        if (hasRule && (member.Fill is not null || expression is not null))
        {
            return "its value comes from another rule, or it has no column. Remove its Fill and Update";
        }

        if (member.Fill is null && member.Field.Named("Fill") is not (null or 0))
        {
            return "its Fill is no single member of FieldFill. Choose one";
        }

        var isUnusable = expression is not null && (expression.Trim().Length == 0 || expression.Contains('\0'));
        return isUnusable ? "its Update is empty. Write SQL such as \"%s + 1\", or remove it" : null;
    }
}
