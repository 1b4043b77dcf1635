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
        var face = method.ContainingType.NullableCode();
        var typeParameters = string.Join(", ", method.TypeParameters.Select(parameter => CSharp.Name(parameter.Name)));
        var name = CSharp.Name(method.Name) + (method.IsGenericMethod ? $"<{typeParameters}>" : "");
        var constraints = string.Concat(method.TypeParameters.Select(Constraint));
        var result = method.ReturnsVoid ? "void" : ResultPrefix(method.RefKind) + method.ReturnType.NullableCode();
        var token = method.Parameters.FirstOrDefault(parameter => parameter.Type.Is("System.Threading.CancellationToken"));
        return new DecoratedMethod(
            Id: method.Name,
            Header: $"{result} {face}.{name}({Declare(method.Parameters)}){constraints}",
            Interface: face,
            Call: name,
            Arguments: method.Parameters.Select(Pass).ToEquatable(),
            Returns: ReturnsOf(method),
            Token: token is null ? null : CSharp.Name(token.Name),
            Scopes: default,
            Transaction: null
        );
    }

    /// <summary>Null for a method.</summary>
    public static ForwardedMember? Forwarded(ISymbol member) =>
        member switch
        {
            IEventSymbol handler => ForwardedEvent(handler),
            IPropertySymbol property => ForwardedProperty(property),
            _ => null,
        };

    private static ForwardedMember ForwardedEvent(IEventSymbol handler)
    {
        var face = handler.ContainingType.NullableCode();
        var name = CSharp.Name(handler.Name);
        return new($"event {handler.Type.NullableCode()} {face}.{name}", face, "." + name, new(["add", "remove"]), IsReference: false);
    }

    private static ForwardedMember ForwardedProperty(IPropertySymbol property)
    {
        var face = property.ContainingType.NullableCode();
        var name = property.IsIndexer ? $"this[{Declare(property.Parameters)}]" : CSharp.Name(property.Name);
        var header = $"{ResultPrefix(property.RefKind)}{property.Type.NullableCode()} {face}.{name}";
        var access = property.IsIndexer ? $"[{string.Join(", ", property.Parameters.Select(Pass))}]" : "." + name;
        var getter = property.GetMethod is null ? null : "get";
        var setter = property.SetMethod is null ? null : "set";
        string?[] accessors = [getter, setter];
        return new(header, face, access, accessors.OfType<string>().ToEquatable(), IsReference: property.RefKind != RefKind.None);
    }

    // An explicit implementation inherits its constraints, but has to say what T? means.
    private static string Constraint(ITypeParameterSymbol parameter)
    {
        var kind = parameter switch
        {
            { IsValueType: true } => "struct",
            { IsReferenceType: true } => "class",
            _ => "default",
        };
        return $" where {CSharp.Name(parameter.Name)} : {kind}";
    }

    private static Returns ReturnsOf(IMethodSymbol method) =>
        method switch
        {
            { ReturnsVoid: true } => Returns.Nothing,
            { RefKind: not RefKind.None } => Returns.Reference,
            _ when !method.ReturnType.IsTask() => Returns.Value,
            { ReturnType: INamedTypeSymbol { IsGenericType: true } } => Returns.TaskOfValue,
            _ => Returns.Task,
        };

    private static string ResultPrefix(RefKind kind) =>
        kind switch
        {
            RefKind.Ref => "ref ",
            RefKind.RefReadOnly => "ref readonly ",
            _ => "",
        };

    private static string Declare(IEnumerable<IParameterSymbol> parameters) => string.Join(", ", parameters.Select(Declare));

    private static string Declare(IParameterSymbol parameter)
    {
        // An out parameter is scoped without saying so.
        var scoped = parameter.ScopedKind != ScopedKind.None && parameter.RefKind != RefKind.Out ? "scoped " : "";
        var prefix = parameter.RefKind == RefKind.RefReadOnlyParameter ? "ref readonly " : Prefix(parameter);
        return $"{scoped}{prefix}{parameter.Type.NullableCode()} {CSharp.Name(parameter.Name)}";
    }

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
