using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Decides which members a type's map has, and reports those that are left out against their author's likely wish.</summary>
internal sealed class MemberFilter(Project project, bool isEntity, Position? usedAt)
{
    public List<Problem> Problems { get; } = [];

    public bool IsMapped(Member member, bool isConstructed)
    {
        if (!member.IsPublic || !(member.CanBeSet || isConstructed))
        {
            ExplainUnreachable(member);
            return false;
        }

        // The compiler reports a type that it cannot resolve.
        var converter = ValueReader.ConverterOf(member);
        var json = ValueReader.JsonContextOf(member);
        if (member.Type.IsUnresolved() || converter?.IsUnresolved() == true || json?.IsUnresolved() == true)
        {
            return false;
        }

        if (ValueReader.Read(project, member.Type, member) is not null)
        {
            return true;
        }

        ExplainMissingCodec(member, converter, json);
        return false;
    }

    // In a result, a result map may fill it, or the caller.
    private static bool MayBeNested(ITypeSymbol type)
    {
        if (type.ItemType() is not null || type.SpecialType == SpecialType.System_Object)
        {
            return true;
        }

        return type.IsReferenceType && !type.FullName().StartsWith("System.", StringComparison.Ordinal);
    }

    private void ExplainMissingCodec(Member member, ITypeSymbol? converter, ITypeSymbol? json)
    {
        var type = member.Type.WithoutNull();
        if (json is not null)
        {
            var needs = $"must be public or internal and have [JsonSerializable(typeof({type.Display()}))]";
            Report(Rules.WrongMarking, member, $"{json.Name} {needs}, and the member no converter");
        }
        else if (converter is not null)
        {
            Problems.Add(
                new Problem(Rules.UnusableConverter, member.Position ?? usedAt, converter.Display(), member.Display, type.Display())
            );
        }
        else if (type.TypeKind == TypeKind.Enum)
        {
            Report(Rules.WrongMarking, member, EnumReader.Fault(type));
        }
        else if (member.IsStored && (isEntity || !MayBeNested(member.Type)))
        {
            Report(isEntity ? Rules.NoColumnType : Rules.UnreadMember, member, member.Type.Display());
        }
    }

    // Another assembly shows neither its private nor its internal setters, so such a property looks read-only from here.
    private void ExplainUnreachable(Member member)
    {
        if (!member.IsStored)
        {
            return;
        }

        if (member is { IsPublic: true, Symbol: IPropertySymbol { GetMethod: { } getter } } && !project.Declares(member.Symbol))
        {
            ExplainHiddenSetter(member, getter);
        }
        else if (member.Symbol.GetAttributes().Length > 0 && (member.IsMarked || member.IsMarkedKey))
        {
            Report(
                Rules.WrongMarking,
                member,
                member.IsPublic ? "it has no setter. Add one, which may be private" : "it is not public. Give it a public getter"
            );
        }
    }

    private void ExplainHiddenSetter(Member member, IMethodSymbol getter)
    {
        var isAutomatic = getter.Attribute("System.Runtime.CompilerServices.CompilerGeneratedAttribute") is not null;
        if (member.IsMarked || member.IsMarkedKey || ValueReader.Read(project, member.Type) is not null)
        {
            Report(isAutomatic || member.IsMarked ? Rules.HiddenSetter : Rules.MaybeHiddenSetter, member);
            return;
        }

        // No column holds its type. If it has a setter, its own project would be told so; if not, it is rightly left out.
        var wouldBeReported = isEntity || !MayBeNested(member.Type);
        var isViewOfItems = member.Type is not IArrayTypeSymbol && member.Type.ItemType() is not null;
        if (wouldBeReported && isAutomatic)
        {
            Problems.Add(new Problem(Rules.HiddenSetter, usedAt, member.Display) { IsUnsure = true });
        }
        else if (wouldBeReported && !isViewOfItems)
        {
            Report(Rules.MaybeHiddenSetter, member);
        }
    }

    private void Report(DiagnosticDescriptor rule, Member member, params string[] arguments) =>
        Problems.Add(new Problem(rule, member.Position ?? usedAt, [member.Display, .. arguments]));
}
