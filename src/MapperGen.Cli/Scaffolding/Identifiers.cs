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
        var name = keepsShape ? string.Join('_', words) : string.Concat(words.Select(PascalWord));
        name = name.Length > 0 && char.IsLetter(name[0]) ? Capital(name) : kind + name;
        return name[..Math.Min(name.Length, MaxLetters)];
    }

    public static string Strip(string name, string[] prefixes, string[] suffixes)
    {
        name = name[LongestAffix(name, prefixes, affix => name.StartsWith(affix, StringComparison.OrdinalIgnoreCase))..];
        return name[..^LongestAffix(name, suffixes, affix => name.EndsWith(affix, StringComparison.OrdinalIgnoreCase))];
    }

    public static string Hyphenated(string name) => Generator.Reading.Names.SnakeCase(name).Replace('_', '-');

    public static string Camel(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    /// <summary>The length of the longest that fits and leaves something of the name; zero if none does.</summary>
    private static int LongestAffix(string name, string[] affixes, Func<string, bool> fits) =>
        affixes.Where(affix => affix.Length < name.Length && fits(affix)).Select(affix => affix.Length).DefaultIfEmpty(0).Max();

    // A word in mixed case has a shape of its own, which is kept.
    private static string PascalWord(string word) => Capital(word.Any(char.IsLower) ? word : word.ToLowerInvariant());

    private static string Capital(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    [GeneratedRegex(@"[\p{L}\p{Nd}\p{Mn}\p{Mc}]+")]
    private static partial Regex Words();
}
