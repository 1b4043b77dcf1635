using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Overloads;

/// <summary>Writes <c>Eq(bool condition, ...)</c> from <c>Eq(...)</c>.</summary>
internal static class LeadingCondition
{
    /// <summary>Whether the method returns the wrapper itself, and no form of it with such a parameter is written by hand.</summary>
    public static bool Suits(Signature method, TypeDeclarationSyntax type) =>
        (method.ReturnType == "TSelf" || method.ReturnType == $"{type.Identifier}{type.TypeParameterList}")
        && !type
            .Members.OfType<MethodDeclarationSyntax>()
            .Select(Signature.Of)
            .Any(other => other.Name == method.Name && other.Parameters.FirstOrDefault()?.Name == "condition");

    public static Signature AddTo(Signature method) => method with { Parameters = [new("bool", "condition"), .. method.Parameters] };

    public static string Write(Signature method, string attributes, string whenSkipped)
    {
        var arguments = string.Join(", ", method.Parameters.Select(parameter => parameter.Name));
        return $"""

                /// <summary>{method.Summary} Skipped unless <paramref name="condition"/> is true.</summary>
                {attributes}{AddTo(method)} =>
                    condition ? {method.Name}{method.TypeParameters}({arguments}) : {whenSkipped};

            """;
    }
}
