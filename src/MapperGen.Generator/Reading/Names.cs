using System.Runtime.CompilerServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MapperGen.Generator.Reading;

/// <summary>The names that the generator makes up.</summary>
internal static class Names
{
    // The compiler sorts a namespace's types each time that it lists them.
    private static readonly ConditionalWeakTable<INamespaceOrTypeSymbol, HashSet<string>> Twins = new();

    /// <summary><c>UserID</c> becomes <c>user_id</c>, and <c>HTTPServer</c> becomes <c>http_server</c>.</summary>
    public static string SnakeCase(string name)
    {
        var result = new StringBuilder();
        for (var index = 0; index < name.Length; index++)
        {
            if (StartsLaterWord(name, index))
            {
                result.Append('_');
            }

            result.Append(char.ToLowerInvariant(name[index]));
        }

        return result.ToString();
    }

    /// <summary>Any text as a C# identifier.</summary>
    public static string Identifier(string text)
    {
        var name = SyntaxFacts.IsValidIdentifier(text) ? text : string.Concat(text.Select(AsIdentifierPart));
        return SyntaxFacts.IsValidIdentifier(name) && SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "_" + name;
    }

    /// <summary>One identifier that tells a type from the others in its namespace.</summary>
    public static string Flat(ITypeSymbol type) =>
        type is INamedTypeSymbol named
            ? string.Join("_", named.AndContainers().Select(WithTypeArguments))
            : Identifier(type.ToDisplayString());

    /// <summary>One identifier that tells a type from all others.</summary>
    public static string Qualified(INamedTypeSymbol type) =>
        Identifier(NamespaceOf(type) is { } name ? $"{name}_{Flat(type)}" : Flat(type));

    public static string? NamespaceOf(ISymbol type) =>
        type.ContainingNamespace is { IsGlobalNamespace: false } space ? space.ToDisplayString() : null;

    /// <summary>
    /// The compiler compares file names without case, so a type whose sibling differs only in case gets a mark of its own.
    /// </summary>
    public static string File(INamedTypeSymbol type, string suffix)
    {
        var hasTwin = type.ContainingSymbol is INamespaceOrTypeSymbol container && Twins.GetValue(container, TwinsIn).Contains(type.Name);
        var mark = hasTwin ? "-" + CasePattern(type.Name) : "";
        return $"{NamespaceOf(type)?.Replace("@", "")}.{Flat(type)}{mark}{suffix}.g.cs".TrimStart('.');
    }

    private static char AsIdentifierPart(char c) => SyntaxFacts.IsIdentifierPartCharacter(c) ? c : '_';

    /// <summary><c>UserID</c> becomes <c>UlllUU</c>.</summary>
    private static string CasePattern(string name) => string.Concat(name.Select(c => char.IsUpper(c) ? 'U' : 'l'));

    private static bool StartsLaterWord(string name, int index)
    {
        if (index == 0 || !char.IsUpper(name[index]) || name[index - 1] == '_')
        {
            return false;
        }

        // Of a run of capitals, the last belongs to the word that follows.
        var isBeforeLowerCase = index + 1 < name.Length && char.IsLower(name[index + 1]);
        return !char.IsUpper(name[index - 1]) || isBeforeLowerCase;
    }

    private static string WithTypeArguments(INamedTypeSymbol type)
    {
        var arguments = type.TypeArguments.Select(argument => "Of" + Identifier(argument.ToDisplayString().Replace("?", "OrNull")));
        return type.Name + string.Concat(arguments);
    }

    private static HashSet<string> TwinsIn(INamespaceOrTypeSymbol container) =>
        [
            .. container
                .GetTypeMembers()
                .Select(type => type.Name)
                .Distinct()
                .GroupBy(name => name, StringComparer.OrdinalIgnoreCase)
                .Where(alike => alike.Count() > 1)
                .SelectMany(alike => alike),
        ];
}
