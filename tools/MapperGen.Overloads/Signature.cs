using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Overloads;

/// <summary>A method's declaration, as text.</summary>
internal sealed record Signature(
    string Summary,
    string ReturnType,
    string Name,
    string TypeParameters,
    Parameter[] Parameters,
    string Constraints
)
{
    public static Signature Of(MethodDeclarationSyntax method) =>
        new(
            string.Join(
                    " ",
                    method
                        .GetLeadingTrivia()
                        .Select(trivia => trivia.GetStructure())
                        .OfType<DocumentationCommentTriviaSyntax>()
                        .SelectMany(comment => comment.Content.OfType<XmlElementSyntax>())
                        .Where(element => element.StartTag.Name.ToString() == "summary")
                        .SelectMany(element => element.Content.ToString().Split(["///"], StringSplitOptions.None))
                        .Select(line => line.Trim())
                )
                .Trim(),
            method.ReturnType.ToString(),
            method.Identifier.Text,
            method.TypeParameterList?.ToString() ?? "",
            [
                .. method.ParameterList.Parameters.Select(parameter => new Parameter(
                    $"{parameter.AttributeLists} {parameter.Modifiers}".Trim() is { Length: > 0 } marks
                        ? $"{marks} {parameter.Type}"
                        : $"{parameter.Type}",
                    parameter.Identifier.Text,
                    parameter.Default?.ToString() ?? ""
                )),
            ],
            string.Join(" ", method.ConstraintClauses)
        );

    public override string ToString() =>
        $"public {ReturnType} {Name}{TypeParameters}({string.Join(", ", Parameters.Select(parameter => $"{parameter.Type} {parameter.Name} {parameter.Default}".Trim()))}) {Constraints}".Trim();
}

internal sealed record Parameter(string Type, string Name, string Default = "");
