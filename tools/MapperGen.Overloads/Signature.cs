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
            SummaryOf(method),
            method.ReturnType.ToString(),
            method.Identifier.Text,
            method.TypeParameterList?.ToString() ?? "",
            [.. method.ParameterList.Parameters.Select(Parameter.Of)],
            string.Join(" ", method.ConstraintClauses)
        );

    public override string ToString() =>
        $"public {ReturnType} {Name}{TypeParameters}({string.Join(", ", Parameters.AsEnumerable())}) {Constraints}".Trim();

    /// <summary>The text of its summary, on one line.</summary>
    private static string SummaryOf(MethodDeclarationSyntax method)
    {
        var lines = method
            .GetLeadingTrivia()
            .Select(trivia => trivia.GetStructure())
            .OfType<DocumentationCommentTriviaSyntax>()
            .SelectMany(comment => comment.Content.OfType<XmlElementSyntax>())
            .Where(element => element.StartTag.Name.ToString() == "summary")
            .SelectMany(element => element.Content.ToString().Split(["///"], StringSplitOptions.None));
        return string.Join(" ", lines.Select(line => line.Trim())).Trim();
    }
}

/// <summary>A parameter. Its <paramref name="Type"/> has its attributes and modifiers in front.</summary>
internal sealed record Parameter(string Type, string Name, string Default = "")
{
    public static Parameter Of(ParameterSyntax parameter)
    {
        var marks = $"{parameter.AttributeLists} {parameter.Modifiers}".Trim();
        return new($"{marks} {parameter.Type}".TrimStart(), parameter.Identifier.Text, parameter.Default?.ToString() ?? "");
    }

    public override string ToString() => $"{Type} {Name} {Default}".Trim();
}
