using System.Collections.Immutable;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>A property or field of a type, with the attributes from every place where people write them.</summary>
internal sealed class Member
{
    private const string Schema = "System.ComponentModel.DataAnnotations.Schema.";

    private Member(ISymbol symbol, ITypeSymbol type)
    {
        Symbol = symbol;
        Name = symbol.Name;
        Type = type;
        var overridden = Overridden(symbol).ToList();
        SetMethod = overridden
            .OfType<IPropertySymbol>()
            .Select(property => property.SetMethod)
            .FirstOrDefault(setter => setter is not null);

        // On a positional record, an attribute without "property:" lands on the constructor's parameter.
        var parameters = symbol
            .ContainingType.InstanceConstructors.SelectMany(constructor => constructor.Parameters)
            .Where(parameter => string.Equals(parameter.Name, symbol.Name, StringComparison.OrdinalIgnoreCase));
        Attributes = [.. overridden.Concat(parameters).SelectMany(source => source.GetAttributes())];
        IsPublic =
            symbol.DeclaredAccessibility == Accessibility.Public
            && symbol is IFieldSymbol or IPropertySymbol { GetMethod.DeclaredAccessibility: Accessibility.Public };
    }

    public ISymbol Symbol { get; }

    public string Name { get; }

    public string Display => $"{Symbol.ContainingType.Name}.{Name}";

    public ITypeSymbol Type { get; }

    public IMethodSymbol? SetMethod { get; }

    public ImmutableArray<AttributeData> Attributes { get; }

    public Position? Position => Position.Of(Symbol);

    public bool IsPublic { get; }

    public bool CanBeSet => SetMethod is not null || Symbol is IFieldSymbol { IsReadOnly: false };

    public bool IsMarked => Attributes.Any(attribute => attribute.AttributeClass?.ContainingNamespace is { Name: "MapperGen" });

    public bool IsNotMapped => Attributes.Find(Schema + "NotMappedAttribute") is not null;

    public AttributeData? Field => Marking("TableField");

    public bool IsStored => Field.Named("Exist") is not false && Marking("Nested") is null;

    public AttributeData? ColumnAnnotation => Attributes.Find(Schema + "ColumnAttribute");

    public string? ColumnName => Field.First() as string ?? ColumnAnnotation.First() as string;

    public bool IsMarkedKey =>
        Marking("TableId") is not null || Attributes.Find("System.ComponentModel.DataAnnotations.KeyAttribute") is not null;

    /// <summary><c>None</c>, <c>Identity</c> or <c>Computed</c>, if the member says.</summary>
    public string? DatabaseGenerated =>
        Attributes.Find(Schema + "DatabaseGeneratedAttribute")?.ConstructorArguments.Cast<TypedConstant?>().FirstOrDefault().EnumName();

    public bool IsVersion =>
        Marking("Version") is not null || Attributes.Find("System.ComponentModel.DataAnnotations.TimestampAttribute") is not null;

    /// <summary>Whether the database gives the column its values. A version in bytes can only be a rowversion.</summary>
    public bool IsComputed =>
        DatabaseGenerated is "Identity" or "Computed" || (IsVersion && (Marking("Version") is null || Type is IArrayTypeSymbol));

    /// <summary>When it is filled; null if it is not.</summary>
    public FieldFill? Fill => Field.NamedConstant("Fill").AsChosen<FieldFill>();

    /// <summary>The members in declaration order, a base's first. One that hides or overrides another takes its place.</summary>
    public static List<Member> AllOf(ITypeSymbol type)
    {
        var members = new List<Member>();
        foreach (var symbol in type.AndBases().Reverse().SelectMany(level => level.GetMembers()))
        {
            if (TypeOf(symbol) is not { } memberType)
            {
                continue;
            }

            var member = new Member(symbol, memberType);
            var earlier = members.FindIndex(other => other.Name == symbol.Name);
            if (earlier < 0)
            {
                members.Add(member);
            }
            else
            {
                members[earlier] = member;
            }
        }

        return members;
    }

    /// <summary>One of MapperGen's own attributes, by its short name.</summary>
    public AttributeData? Marking(string name) => Attributes.IsEmpty ? null : Attributes.Find($"MapperGen.{name}Attribute");

    /// <summary>Null unless it is an instance property or field that code can name.</summary>
    private static ITypeSymbol? TypeOf(ISymbol symbol) =>
        symbol switch
        {
            IPropertySymbol { IsStatic: false, IsIndexer: false, CanBeReferencedByName: true } property => property.Type,
            IFieldSymbol { IsStatic: false, CanBeReferencedByName: true } field => field.Type,
            _ => null,
        };

    private static IEnumerable<ISymbol> Overridden(ISymbol symbol)
    {
        for (var next = symbol; next is not null; next = (next as IPropertySymbol)?.OverriddenProperty)
        {
            yield return next;
        }
    }
}
