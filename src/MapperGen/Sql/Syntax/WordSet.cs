namespace MapperGen.Sql.Syntax;

/// <summary>A set of keywords, in any letter case.</summary>
/// <param name="words">The words, with white space between them.</param>
internal sealed class WordSet(string words)
{
    private readonly HashSet<string> _words = new(
        words.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Whether the token is one of the words. In quotes it is a name, and so none of them.</summary>
    public bool Contains(SqlToken token) => token.Kind == SqlTokenKind.Word && _words.Contains(token.Text);

    public bool Contains(string word) => _words.Contains(word);
}
