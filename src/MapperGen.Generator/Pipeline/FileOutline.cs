using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MapperGen.Generator.Pipeline;

/// <summary>
/// The names that a C# file declares, and those that its declarations rely on. It is found from syntax alone, and leaves out bodies.
/// </summary>
internal sealed class FileOutline
{
    public FileOutline(SyntaxTree tree, CancellationToken token)
    {
        var root = tree.GetCompilationUnitRoot(token);
        foreach (var node in root.DescendantNodes(IsDeclarative))
        {
            Note(node);
        }

        // An assembly's attributes are bound with the usings of their own file.
        List<SyntaxNode> shared =
        [
            .. root.Usings.Where(directive => root.AttributeLists.Count > 0 || directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword)),
            .. root.AttributeLists,
        ];
        SharedText = string.Concat(shared);
        SharedMentions =
        [
            .. shared.SelectMany(node => node.DescendantNodes()).OfType<SimpleNameSyntax>().Select(name => name.Identifier.ValueText),
        ];
    }

    /// <summary>Generated files are named without regard to case, so types that differ only in case affect each other.</summary>
    public static StringComparer Names => StringComparer.OrdinalIgnoreCase;

    public List<string> Types { get; } = [];

    /// <summary>The full names of its namespaces, and of those around them.</summary>
    public List<string> Namespaces { get; } = [];

    /// <summary>Its own types are among these, since each may have a part in another file.</summary>
    public HashSet<string> Mentions { get; } = new(Names);

    /// <summary>What it says for the whole project: global usings, and the assembly's attributes.</summary>
    public string SharedText { get; }

    public List<string> SharedMentions { get; }

    // Of all initialisers, only a constant's can change what another file's attribute says.
    private static bool IsDeclarative(SyntaxNode node) =>
        node switch
        {
            BlockSyntax
            or ArrowExpressionClauseSyntax
            or GlobalStatementSyntax
            or EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax } => false,
            EqualsValueClauseSyntax { Parent.Parent.Parent: FieldDeclarationSyntax field } => field.Modifiers.Any(SyntaxKind.ConstKeyword),
            _ => true,
        };

    private void Note(SyntaxNode node)
    {
        switch (node)
        {
            case SimpleNameSyntax name:
                Mentions.Add(name.Identifier.ValueText);
                break;
            case AttributeSyntax attribute:
                Mentions.Add(attribute.Name.GetLastToken().ValueText + "Attribute");
                break;
            case BaseTypeDeclarationSyntax type:
                NoteType(type.Identifier.ValueText);
                break;
            case DelegateDeclarationSyntax type:
                NoteType(type.Identifier.ValueText);
                break;
            case BaseNamespaceDeclarationSyntax space:
                NoteNamespace(space);
                break;
        }
    }

    private void NoteType(string name)
    {
        Types.Add(name);
        Mentions.Add(name);
    }

    private void NoteNamespace(BaseNamespaceDeclarationSyntax space)
    {
        var steps = space
            .AncestorsAndSelf()
            .OfType<BaseNamespaceDeclarationSyntax>()
            .Reverse()
            .SelectMany(level => level.Name.DescendantTokens())
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
            .Select(token => token.ValueText)
            .ToList();
        for (var count = 1; count <= steps.Count; count++)
        {
            Namespaces.Add(string.Join(".", steps.Take(count)));
        }
    }
}
