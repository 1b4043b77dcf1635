using System.Globalization;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Spells an interface's members as a class that passes them on must declare and call them.</summary>
internal static class Signatures
{
    public static bool HasReferences(IMethodSymbol method) =>
        method.RefKind != RefKind.None
        || method.ReturnType.IsRefLikeType
        || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None || parameter.Type.IsRefLikeType);

    public static bool IsUnresolved(ISymbol member) =>
        member.Name.Length == 0
        || member switch
        {
            IMethodSymbol method => method.ReturnType.IsUnresolved() || method.Parameters.Any(IsUnresolved),
            IPropertySymbol property => property.Type.IsUnresolved() || property.Parameters.Any(IsUnresolved),
            IParameterSymbol parameter => parameter.Type.IsUnresolved(),
            _ => member is IEventSymbol handler && handler.Type.IsUnresolved(),
        };

    public static string Constant(TypedConstant constant) =>
        constant switch
        {
            { Kind: TypedConstantKind.Enum, Type: { } type } when ((TypedConstant?)constant).EnumName() is { } name =>
                $"{type.Code()}.{name}",
            { Kind: TypedConstantKind.Enum, Type: { } type } => FormattableString.Invariant($"({type.Code()})({constant.Value})"),
            { Value: bool flag } => flag ? "true" : "false",
            _ => Convert.ToString(constant.Value, CultureInfo.InvariantCulture),
        };

    public static DecoratedMethod Describe(IMethodSymbol method)
    {
        var name =
            CSharp.Name(method.Name)
            + (
                method.IsGenericMethod
                    ? $"<{string.Join(", ", method.TypeParameters.Select(parameter => CSharp.Name(parameter.Name)))}>"
                    : ""
            );

        // An explicit implementation inherits its constraints, but has to say what T? means.
        var constraints = method.TypeParameters.Select(parameter =>
            $" where {CSharp.Name(parameter.Name)} : {(parameter.IsValueType ? "struct" : parameter.IsReferenceType ? "class" : "default")}"
        );
        var result = method.ReturnsVoid ? "void" : ResultPrefix(method.RefKind) + method.ReturnType.NullableCode();
        return new DecoratedMethod(
            method.Name,
            $"{result} {method.ContainingType.NullableCode()}.{name}({Declare(method.Parameters)}){string.Concat(constraints)}",
            method.ContainingType.NullableCode(),
            name,
            method.Parameters.Select(Pass).ToEquatable(),
            method.ReturnsVoid ? Returns.Nothing
                : method.RefKind != RefKind.None ? Returns.Reference
                : !method.ReturnType.IsTask() ? Returns.Value
                : method.ReturnType is INamedTypeSymbol { IsGenericType: true } ? Returns.TaskOfValue
                : Returns.Task,
            method.Parameters.FirstOrDefault(parameter => parameter.Type.Is("System.Threading.CancellationToken")) is { } token
                ? CSharp.Name(token.Name)
                : null,
            default,
            null
        );
    }

    /// <summary>Null for a method.</summary>
    public static ForwardedMember? Forwarded(ISymbol member)
    {
        var face = member.ContainingType.NullableCode();
        return member switch
        {
            IEventSymbol handler => new(
                $"event {handler.Type.NullableCode()} {face}.{CSharp.Name(member.Name)}",
                face,
                "." + CSharp.Name(member.Name),
                new(["add", "remove"]),
                false
            ),
            IPropertySymbol property => new(
                $"{ResultPrefix(property.RefKind)}{property.Type.NullableCode()} {face}.{(property.IsIndexer ? $"this[{Declare(property.Parameters)}]" : CSharp.Name(member.Name))}",
                face,
                property.IsIndexer ? $"[{string.Join(", ", property.Parameters.Select(Pass))}]" : "." + CSharp.Name(member.Name),
                new[] { property.GetMethod is null ? null : "get", property.SetMethod is null ? null : "set" }
                    .OfType<string>()
                    .ToEquatable(),
                property.RefKind != RefKind.None
            ),
            _ => null,
        };
    }

    private static string ResultPrefix(RefKind kind) =>
        kind switch
        {
            RefKind.Ref => "ref ",
            RefKind.RefReadOnly => "ref readonly ",
            _ => "",
        };

    private static string Declare(IEnumerable<IParameterSymbol> parameters) =>
        string.Join(
            ", ",
            parameters.Select(parameter =>
                (parameter.ScopedKind != ScopedKind.None && parameter.RefKind != RefKind.Out ? "scoped " : "")
                + (parameter.RefKind == RefKind.RefReadOnlyParameter ? "ref readonly " : Prefix(parameter))
                + $"{parameter.Type.NullableCode()} {CSharp.Name(parameter.Name)}"
            )
        );

    private static string Pass(IParameterSymbol parameter) => Prefix(parameter) + CSharp.Name(parameter.Name);

    private static string Prefix(IParameterSymbol parameter) =>
        parameter.RefKind switch
        {
            RefKind.None => "",
            RefKind.Ref => "ref ",
            RefKind.Out => "out ",
            _ => "in ",
        };
}
