using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>A map in a referenced project.</summary>
internal sealed record ReferencedMap(INamedTypeSymbol Type, INamedTypeSymbol Map, bool HasColumns)
{
    public MapName Name => new(Map.ContainingNamespace.ToDisplayString(), Map.Name);

    public bool IsEntity => Map.BaseType?.Name == "EntityMap";

    public bool Has(Member member) => Map.GetMembers(member.Name + "Column").Length > 0;

    public ColumnsModel ToTieBreaker(string className)
    {
        var columns =
            from field in Map.GetMembers().OfType<IFieldSymbol>()
            where field.Type.Name == "ColumnInfo" && field.DeclaredAccessibility == Accessibility.Public
            let member = field.Name.Substring(0, field.Name.Length - "Column".Length)
            select (member, ((INamedTypeSymbol)field.Type).TypeArguments[0].Code());
        return new ColumnsModel(className, Type.Code(), Name, IsPublic: false, IsTieBreaker: true, columns.ToEquatable());
    }
}
