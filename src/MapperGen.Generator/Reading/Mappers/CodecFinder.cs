using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Finds the codecs of the values that one mapper's statements bind and read.</summary>
internal sealed class CodecFinder(MapperScope scope)
{
    private Project Project => scope.Project;

    /// <summary>
    /// The codec for a parameter or a result. It has no column to name a converter, so it borrows that of the entity's
    /// member with its name and type, or, if its type is not built in, that which all members of its type share.
    /// </summary>
    public ValueModel? For(ITypeSymbol type, string name)
    {
        var borrowed = LenderFor(type, name) is { } lender ? For(type, lender, scope.Entity!) : null;
        return borrowed ?? WithoutMember(type);
    }

    /// <summary>
    /// The codec of a member. A type that was mapped in its own project has that project's settings, which only its map knows.
    /// </summary>
    public ValueModel? For(ITypeSymbol type, Member member, ITypeSymbol owner) =>
        owner is INamedTypeSymbol named && Project.HomeMap(named) is { } home && home.Has(member)
            ? ValueReader.Describe(type, $"{home.Name}.{member.Name}Column.Codec")
            : ValueReader.Read(Project, type, member);

    /// <summary>
    /// The codec of what an expression leads to. A member without settings of its own, as in a search form, is bound like a parameter of
    /// its name.
    /// </summary>
    public ValueModel? For(Value place)
    {
        if (place.Source is var (member, owner) && owner.Bare is INamedTypeSymbol type)
        {
            var hasOwnSettings = member.Field is not null || Project.HomeMap(type) is { IsEntity: true };
            if (hasOwnSettings)
            {
                return For(place.Type!, member, type);
            }
        }

        return For(place.Type!, place.Name);
    }

    /// <summary>
    /// The codec that a <c>typeHandler</c> stands for: a converter of its name, or else <paramref name="own"/> if the handler is MyBatis's
    /// or the member has its own way.
    /// </summary>
    public ValueModel? ForTypeHandler(ITypeSymbol type, string handler, ValueModel? own)
    {
        var name = handler.Split('.', '$').Last();
        var converter = new[] { name, name.Replace("TypeHandler", "Converter") }
            .Select(candidate => scope.FindType(candidate))
            .FirstOrDefault(found => found is not null && ValueReader.Conversions(found).Any());
        if (converter is not null)
        {
            return ValueReader.Converted(Project, type.WithoutNull(), converter) is { } converted
                ? ValueReader.Describe(type, converted.Expression)
                : null;
        }

        if (
            type.WithoutNull() is INamedTypeSymbol { TypeKind: TypeKind.Enum } enumType
            && name is "EnumTypeHandler" or "EnumOrdinalTypeHandler"
        )
        {
            var storage = name == "EnumTypeHandler" ? EnumStorage.Name : EnumStorage.Number;
            if (EnumReader.Read(Project, enumType, storage) is { } codec)
            {
                return ValueReader.Describe(type, codec.Expression);
            }
        }

        var isMyBatisHandler = handler.StartsWith("org.apache.ibatis.", StringComparison.Ordinal);
        var hasOwnWay = own is { IsBuiltIn: false } or { IsFromReferencedMap: true };
        return isMyBatisHandler || hasOwnWay ? own : null;
    }

    private Member? LenderFor(ITypeSymbol type, string name)
    {
        if (scope.Entity is null)
        {
            return null;
        }

        var alike = scope
            .MembersOf(scope.Entity)
            .FindAll(member => member is { IsPublic: true, IsNotMapped: false } && member.Type.WithoutNull().SameAs(type.WithoutNull()));
        if (alike.Find(member => NameComparer.Instance.Equals(member.Name, name)) is { } namesake)
        {
            return namesake;
        }

        if (ValueReader.IsBuiltIn(type.WithoutNull()))
        {
            return null;
        }

        var codecs = alike.Select(member => ValueReader.Read(Project, type, member)?.Codec).Distinct();
        return codecs.Count() == 1 ? alike[0] : null;
    }

    // How the other entities store an enum is known only at run time, when every project is there.
    private ValueModel? WithoutMember(ITypeSymbol type)
    {
        var value = ValueReader.Read(Project, type);
        return value is { IsPlainEnum: true } ? value with { Codec = $"Codecs.SharedOr({value.Codec})" } : value;
    }
}
