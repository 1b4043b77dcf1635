using Microsoft.CodeAnalysis.CSharp;

namespace MapperGen.Generator.Model;

/// <summary>Users' names and text, made safe to stand in C#.</summary>
internal static class CSharp
{
    public static string Name(string name) => SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || name == "await" ? "@" + name : name;

    public static string Text(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string List(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(Text))}]";

    /// <summary>An object with these properties, as in <c>new() { Timeout = 5 }</c>; null if there are none.</summary>
    public static string? NewObject(IReadOnlyList<Setting> settings) => settings.Count == 0 ? null : "new()" + Initializer(settings);

    /// <summary>The braces that follow a constructor's call, with a space before them; empty if there are no settings.</summary>
    public static string Initializer(IReadOnlyList<Setting> settings)
    {
        var assignments = settings.Select(setting => $"{setting.Name} = {setting.Value}");
        return settings.Count == 0 ? "" : $" {{ {string.Join(", ", assignments)} }}";
    }

    /// <summary>
    /// <paramref name="wanted"/>, or that with the first number that makes it new. The result is added to <paramref name="taken"/>.
    /// </summary>
    public static string Unique(string wanted, HashSet<string> taken)
    {
        var name = wanted;
        for (var number = 2; !taken.Add(name); number++)
        {
            name = wanted + number;
        }

        return name;
    }
}
