using System.Text.RegularExpressions;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Settings;

/// <summary>A name with <c>*</c> and <c>?</c>, in any case. It remembers whether it ever matched, since one that does not is likely a typo.</summary>
internal sealed class Pattern(string option, string text)
{
    private readonly Regex _regex = new(
        $"^{Regex.Escape(text).Replace(@"\*", ".*").Replace(@"\?", ".")}\\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline | RegexOptions.NonBacktracking
    );

    public bool HasMatched { get; private set; }

    public bool IsQualified => text.Contains('.');

    /// <summary>Whether any of the patterns matches. All are tried, so that each knows.</summary>
    public static bool Any(List<Pattern> patterns, string name, string? owner = null) =>
        patterns.FindAll(pattern => pattern.Matches(name, owner)).Count > 0;

    /// <summary>A pattern with a dot may also match <c>owner.name</c>.</summary>
    public bool Matches(string name, string? owner = null)
    {
        var matches = _regex.IsMatch(name) || (IsQualified && owner is not null && _regex.IsMatch($"{owner}.{name}"));
        HasMatched |= matches;
        return matches;
    }

    public Finding AsUnused() => new(Rule.UnusedPattern, $"{this} matches nothing. Check its spelling.");

    public override string ToString() => $"{option} '{text}'";
}
