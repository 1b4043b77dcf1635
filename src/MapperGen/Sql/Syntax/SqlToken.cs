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

    /// <summary>Whether it is <c>${...}</c>, as opposed to <c>#{...}</c>.</summary>
    public bool IsSplice => Kind == SqlTokenKind.Placeholder && Source[Start] == '$';

    public bool IsDoubleQuoted => Kind == SqlTokenKind.QuotedName && Source[Start] == '"';

    public bool IsComparison => IsAny("=", "<", ">", "<=", ">=", "<>", "!=", "==");

    /// <summary>The text without its quotes. In a name, a doubled one counts once.</summary>
    public string Name
    {
        get
        {
            if (Kind is not (SqlTokenKind.QuotedName or SqlTokenKind.Text))
            {
                return Text;
            }

            var inner = Source.Substring(Start + 1, End - Start - 2);
            var quote = Source[End - 1];
            var hasDoubledQuote = Kind == SqlTokenKind.QuotedName && inner.Contains(quote);
            return hasDoubledQuote ? inner.Replace(new string(quote, 2), quote.ToString()) : inner;
        }
    }

    /// <summary>Whether this is the given keyword or symbol, in any letter case.</summary>
    public bool Is(string text) =>
        Kind is SqlTokenKind.Word or SqlTokenKind.Symbol
        && End - Start == text.Length
        && string.Compare(Source, Start, text, 0, text.Length, StringComparison.OrdinalIgnoreCase) == 0;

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
