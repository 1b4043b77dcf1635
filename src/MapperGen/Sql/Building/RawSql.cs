using System.Diagnostics.CodeAnalysis;

namespace MapperGen;

/// <summary>SQL text that is spliced into a statement as it stands. It is the one way to do so.</summary>
public sealed class RawSql
{
    private readonly string _text;

    private RawSql(string text) => _text = text;

    /// <summary>Vouches for <paramref name="text"/>. Never pass text that came from a user.</summary>
    public static RawSql Trust([StringSyntax("sql")] string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.Contains('\0') ? throw new ArgumentException("SQL text cannot hold a NUL character.", nameof(text)) : new RawSql(text);
    }

    /// <summary>The text.</summary>
    public override string ToString() => _text;
}
