namespace MapperGen.Sql.Syntax;

/// <summary>
/// The settings of a <c>&lt;trim&gt;</c>, and so of <c>&lt;where&gt;</c> and <c>&lt;set&gt;</c>. The runtime writes SQL by them, and the
/// generator uses them to predict that SQL for its checks.
/// </summary>
/// <param name="Prefix">Written before a body that is not blank.</param>
/// <param name="Suffix">Written after such a body.</param>
/// <param name="PrefixOverrides">Words between <c>|</c>. The first that the body starts with is removed.</param>
/// <param name="SuffixOverrides">The same for the body's end.</param>
internal readonly record struct TrimRules(string Prefix, string Suffix, string PrefixOverrides, string SuffixOverrides)
{
    // Each word includes the character after it, so that a column such as "order_id" keeps its first two letters.
    public static TrimRules Where => new("WHERE", "", "AND |OR |AND\n|OR\n|AND\r|OR\r|AND\t|OR\t|AND(|OR(", "");

    public static TrimRules Set => new("SET", "", ",", ",");

    /// <summary>How many characters to remove from the start of a body that starts with no white space.</summary>
    public int LengthToRemoveAtStart(ReadOnlySpan<char> body)
    {
        var overrides = PrefixOverrides.AsSpan();
        while (!overrides.IsEmpty)
        {
            var word = TakeWord(ref overrides);
            if (!word.IsEmpty && body.StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return LengthToRemove(word);
            }
        }

        return 0;
    }

    /// <summary>How many characters to remove from the end of a body that ends in no white space.</summary>
    public int LengthToRemoveAtEnd(ReadOnlySpan<char> body)
    {
        var overrides = SuffixOverrides.AsSpan();
        while (!overrides.IsEmpty)
        {
            var word = TakeWord(ref overrides).Trim();
            if (!word.IsEmpty && body.EndsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return LengthToRemove(word);
            }
        }

        return 0;
    }

    // The bracket in "AND(" only shows where the word ends, and has to stay.
    private static int LengthToRemove(ReadOnlySpan<char> word) => word is [_, .., '('] ? word.Length - 1 : word.Length;

    /// <summary>Cuts the first word off a list. A trim runs for every call of its statement, so this allocates nothing.</summary>
    private static ReadOnlySpan<char> TakeWord(scoped ref ReadOnlySpan<char> words)
    {
        var bar = words.IndexOf('|');
        var word = bar < 0 ? words : words.Slice(0, bar);
        words = bar < 0 ? default : words.Slice(bar + 1);
        return word;
    }
}
