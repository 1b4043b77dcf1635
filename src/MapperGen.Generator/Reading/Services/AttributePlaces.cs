using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Finds a <c>[Transactional]</c>, <c>[DataSource]</c> or <c>[ShardKey]</c> in a place where neither a mapper nor a decorator would apply it.</summary>
internal static class AttributePlaces
{
    public static string NameOf(AttributeData attribute) => attribute.AttributeClass!.Name.Replace("Attribute", "");

    /// <summary>Whether it is a mapper, or by its members something for mappers to derive from.</summary>
    public static bool IsPartOfMappers(INamedTypeSymbol face) =>
        face
            .AllInterfaces.Prepend(face)
            .Any(part =>
                part.Attribute("MapperGen.MapperAttribute") is not null
                || part.Is("MapperGen.IReadMapper")
                || part.GetMembers()
                    .SelectMany(member => member.GetAttributes())
                    .Any(attribute => attribute.AttributeClass?.BaseType.Is("MapperGen.StatementAttribute") == true)
            );

    public static Problem? Check(ISymbol target, AttributeData attribute) =>
        Fault(target, attribute) is { } fault
            ? new Problem(Rules.IdleAttribute, Position.Of(target), NameOf(attribute), target.Name, fault)
            : null;

    private static string? Fault(ISymbol target, AttributeData attribute)
    {
        if (NameOf(attribute) == "ShardKey")
        {
            return
                target is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: not MethodKind.Constructor } owner }
                && !(owner.IsAbstract && owner.ContainingType.TypeKind == TypeKind.Interface)
                ? "only a mapper's hand-written statement has a shard key. Mark the parameter there, or the entity's member"
                : null;
        }

        var face = target as INamedTypeSymbol ?? target.ContainingType;
        return target switch
        {
            _ when face?.TypeKind != TypeKind.Interface =>
                "calls are intercepted only through an interface. Put it on the method of an interface that the class implements",
            IMethodSymbol { IsStatic: true }
            or IMethodSymbol { MethodKind: not MethodKind.Ordinary }
            or IMethodSymbol { IsAbstract: false, IsVirtual: false } =>
                "only an instance method that a class can implement is intercepted. Put it on such a method",
            _ when NameOf(attribute) == "Transactional" => IsPartOfMappers(face)
                ? "a mapper's statement joins its caller's transaction. Put it on the interface of a service that calls the mapper"
                : null,
            IMethodSymbol { IsAbstract: false } when IsPartOfMappers(face) =>
                "the method has a body, which is not generated. Open a scope with db.Use around the call",
            _ when NamesNothing(attribute) => "it names no source. Give a name, or set Primary",
            _ => null,
        };
    }

    private static bool NamesNothing(AttributeData attribute) =>
        attribute.First() is string name
            ? name.Trim().Length == 0
            : attribute.ConstructorArguments is [{ IsNull: true, Kind: not TypedConstantKind.Error }]
                && attribute.Named("Primary") is not true;
}
