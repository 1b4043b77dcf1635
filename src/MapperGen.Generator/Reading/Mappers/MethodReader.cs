using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads a method that has hand-written SQL.</summary>
internal static class MethodReader
{
    private static readonly string[] Kinds = ["Select", "Insert", "Update", "Delete"];

    public static MethodModel? Read(MapperScope scope, ISymbol member)
    {
        var statements = Kinds.Select(kind => (Kind: kind, Attribute: member.Attribute($"MapperGen.{kind}Attribute"))).Where(found => found.Attribute is not null).ToList();
        if (Obstacle(member, statements.Count) is { } obstacle)
        {
            scope.Report(Rules.UnusableMethod, Position.Of(member), member.Name, obstacle);
            return null;
        }

        var (method, (kind, attribute)) = ((IMethodSymbol)member, statements[0]);
        if (method.ReturnType.IsUnresolved() || method.Parameters.Any(parameter => parameter.Type.IsUnresolved()) || attribute!.ConstructorArguments is not [{ Kind: TypedConstantKind.Primitive }])
        {
            scope.IsBroken = true;
            return null;
        }

        var reader = new SqlReader(scope, method, attribute);
        var sql = reader.Read(attribute.First() as string ?? "");
        sql = reader.GuardWrappers().Concat(sql).ToEquatable();
        reader.WarnOfMissingFilter();
        var returnsRows = kind == "Select" || reader.ReturnsRows;
        var count = attribute.Named("Count") is string countSql ? reader.Read(countSql) : default;
        var page = ParameterOfType(method, "MapperGen.PageRequest");
        return new ResultReader(scope, method).Read(returnsRows, isPaged: page is not null, hasCount: count.Count > 0) is not { } result ? null : new MethodModel(
            method.ContainingType.Code(),
            method.Name,
            method.ReturnsVoid ? "void" : method.ReturnType.NullableCode(),
            method.Parameters.Select(parameter => (parameter.Type.NullableCode(), parameter.Name)).ToEquatable(),
            kind,
            Settings(attribute).ToEquatable(),
            sql,
            count,
            result,
            page?.Name,
            ReadsPage: page is not null && reader.Uses(page),
            ParameterOfType(method, "System.Threading.CancellationToken")?.Name);
    }

    private static IParameterSymbol? ParameterOfType(IMethodSymbol method, string type) => method.Parameters.FirstOrDefault(parameter => parameter.Type.Is(type));

    private static string? Obstacle(ISymbol member, int statements) => member switch
    {
        not IMethodSymbol { IsStatic: false, MethodKind: MethodKind.Ordinary } => "only instance methods can have SQL. Give it a body, or remove it",
        _ when statements != 1 => statements == 0 ? "it has no SQL. Mark it [Select], [Insert], [Update] or [Delete], or give it a body" : "it has several statements. Keep one attribute",
        IMethodSymbol { IsGenericMethod: true } => "it is generic, and readers are generated for real types. Write a method for each",
        IMethodSymbol method when method.RefKind != RefKind.None || method.Parameters.Any(parameter => parameter.RefKind != RefKind.None || parameter.Type.IsRefLikeType || parameter.Type.TypeKind == TypeKind.Pointer) =>
            "it has a ref, in, out or span parameter. Pass plain values, and return the result",
        IMethodSymbol method when method.Parameters.Count(parameter => parameter.Type.Is("MapperGen.PageRequest")) > 1 => "it has several PageRequests. Keep one",
        _ => null,
    };

    private static IEnumerable<Setting> Settings(AttributeData attribute)
    {
        if (attribute.Named("Timeout") is int seconds and >= 0)
        {
            yield return new Setting("Timeout", $"{seconds}");
        }

        if (attribute.Named("CountWithoutLeftJoins") is true)
        {
            yield return new Setting("CountWithoutLeftJoins", "true");
        }
    }
}
