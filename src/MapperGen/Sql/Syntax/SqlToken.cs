using System.Runtime.CompilerServices;

namespace MapperGen.Sql.Syntax;

internal enum SqlTokenKind
{
    Word,
    QuotedName,
    Text,
    Number,
    Symbol,

    /// <summary>A bound value: <see cref="SqlLexer.ParameterMark"/> and the character after it.</summary>
    Parameter,

    /// <summary><c>#{...}</c> or <c>${...}</c></summary>
    Placeholder,

    /// <summary>A quote, comment or placeholder that runs to the end of the text.</summary>
    Unclosed,
}

/// <summary>A piece of SQL. <see cref="Depth"/> counts the brackets around it; a bracket itself lies outside its pair.</summary>
internal readonly record struct SqlToken(string Source, SqlTokenKind Kind, int Start, int End, int Depth)
{
    public string Text => Source.Substring(Start, End - Start);

    public bool IsName => Kind is SqlTokenKind.Word or SqlTokenKind.QuotedName;

    public bool IsComparison => IsAny("=", "<", ">", "<=", ">=", "<>", "!=", "==");

    /// <summary>The text without its quotes. In a name, a doubled one counts once.</summary>
    public string Name =>
        Kind is SqlTokenKind.QuotedName or SqlTokenKind.Text && Source.Substring(Start + 1, End - Start - 2) is var inner
            ? Kind == SqlTokenKind.QuotedName && inner.Contains(Source[End - 1])
                ? inner.Replace(new string(Source[End - 1], 2), $"{Source[End - 1]}")
                : inner
            : Text;

    /// <summary>Whether this is the given keyword or symbol, in any letter case.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Is(string text) =>
        Kind is SqlTokenKind.Word or SqlTokenKind.Symbol
        && End - Start == text.Length
        && string.Compare(Source, Start, text, 0, text.Length, StringComparison.OrdinalIgnoreCase) == 0;

    [MethodImpl(Jit.Hot)]
    public bool IsAny(params ReadOnlySpan<string> texts)
    {
        foreach (var text in texts)
        {
            if (Is(text))
            {
                return true;
            }
        }

        return false;
    }
}
