using MapperGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Finds a <c>[Transactional]</c>, <c>[DataSource]</c> or <c>[ShardKey]</c> in a place where neither a mapper nor a decorator would apply
/// it.
/// </summary>
internal static class AttributePlaces
{
    public static string NameOf(AttributeData attribute) => attribute.AttributeClass!.Name.Replace("Attribute", "");

    /// <summary>Whether it is a mapper, or by its members something for mappers to derive from.</summary>
    public static bool IsPartOfMappers(INamedTypeSymbol face) =>
        face.AndInterfaces()
            .Any(part =>
                part.Attribute("MapperGen.MapperAttribute") is not null || part.Is("MapperGen.IReadMapper") || HasStatements(part)
            );

    public static Problem? Check(ISymbol target, AttributeData attribute) =>
        Fault(target, attribute) is { } fault
            ? new Problem(Rules.IdleAttribute, Position.Of(target), NameOf(attribute), target.Name, fault)
            : null;

    private static bool HasStatements(INamedTypeSymbol face) =>
        face.GetMembers()
            .SelectMany(member => member.GetAttributes())
            .Any(attribute => attribute.AttributeClass?.BaseType.Is("MapperGen.StatementAttribute") == true);

    private static string? Fault(ISymbol target, AttributeData attribute)
    {
        if (NameOf(attribute) == "ShardKey")
        {
            return ShardKeyFault(target);
        }

        var face = target as INamedTypeSymbol ?? target.ContainingType;
        if (face?.TypeKind != TypeKind.Interface)
        {
            return "calls are intercepted only through an interface. Put it on the method of an interface that the class implements";
        }

        if (target is IMethodSymbol method && !CanBeImplemented(method))
        {
            return "only an instance method that a class can implement is intercepted. Put it on such a method";
        }

        if (NameOf(attribute) == "Transactional")
        {
            return IsPartOfMappers(face)
                ? "a mapper's statement joins its caller's transaction. Put it on the interface of a service that calls the mapper"
                : null;
        }

        if (target is IMethodSymbol { IsAbstract: false } && IsPartOfMappers(face))
        {
            return "the method has a body, which is not generated. Open a scope with db.Use around the call";
        }

        return NamesNoSource(attribute) ? "it names no source. Give a name, or set Primary" : null;
    }

    private static string? ShardKeyFault(ISymbol target)
    {
        // On a constructor's parameter, it marks the member of a record.
        if (target is not IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: not MethodKind.Constructor } owner })
        {
            return null;
        }

        var mayBeStatement = owner.IsAbstract && owner.ContainingType.TypeKind == TypeKind.Interface;
        return mayBeStatement
            ? null
            : "only a mapper's hand-written statement has a shard key. Mark the parameter there, or the entity's member";
    }

    private static bool CanBeImplemented(IMethodSymbol method) =>
        method is { IsStatic: false, MethodKind: MethodKind.Ordinary } && (method.IsAbstract || method.IsVirtual);

    private static bool NamesNoSource(AttributeData attribute)
    {
        if (attribute.First() is string name)
        {
            return name.Trim().Length == 0;
        }

        // An argument that does not compile is the compiler's to report.
        var isNull = attribute.ConstructorArguments is [{ IsNull: true, Kind: not TypedConstantKind.Error }];
        return isNull && attribute.Named("Primary") is not true;
    }
}
