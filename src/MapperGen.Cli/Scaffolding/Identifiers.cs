using System.Text.RegularExpressions;

namespace MapperGen.Cli.Scaffolding;

/// <summary>Makes C# names of any text. Each starts with a letter that is not in lower case, and so is never a keyword.</summary>
internal static partial class Identifiers
{
    // With a suffix, a name of three-byte letters still fits a file name.
    private const int MaxLetters = 60;

    /// <summary><paramref name="kind"/> goes before a name that does not start with a letter.</summary>
    public static string Of(string text, string kind, bool keepsShape = false)
    {
        var words = Words().Matches(text).Select(word => word.Value);
        var name = keepsShape
            ? string.Join('_', words)
            : string.Concat(words.Select(word => Capital(word.Any(char.IsLower) ? word : word.ToLowerInvariant())));
        name = name.Length > 0 && char.IsLetter(name[0]) ? Capital(name) : kind + name;
        return name[..Math.Min(name.Length, MaxLetters)];
    }

    public static string Strip(string name, string[] prefixes, string[] suffixes)
    {
        name = name[
            prefixes
                .Where(prefix => prefix.Length < name.Length && name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
                .Select(prefix => prefix.Length)
                .Append(0)
                .Max()..
        ];
        return name[
            ..^suffixes
                .Where(suffix => suffix.Length < name.Length && name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase))
                .Select(suffix => suffix.Length)
                .Append(0)
                .Max()
        ];
    }

    public static string Hyphenated(string name) => Generator.Reading.Names.SnakeCase(name).Replace('_', '-');

    public static string Camel(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    private static string Capital(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    [GeneratedRegex(@"[\p{L}\p{Nd}\p{Mn}\p{Mc}]+")]
    private static partial Regex Words();
}
