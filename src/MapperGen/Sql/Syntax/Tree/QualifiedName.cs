namespace MapperGen.Sql.Syntax;

/// <summary>A name of one or more parts, such as <c>schema.table.column</c>.</summary>
internal readonly struct QualifiedName(SqlTokens tokens, int start, int end)
{
    /// <summary>The index of its first token.</summary>
    public int Start { get; } = start;

    /// <summary>The index after its last token.</summary>
    public int End { get; } = end;

    /// <summary>The last part, which names the thing itself.</summary>
    public SqlToken Last => tokens[End - 1];

    /// <summary>The last part without its quotes.</summary>
    public string Name => IsTemporary ? tokens.Text(Start, End) : Last.Name;

    /// <summary>The part before the last: a column's table, or a table's schema.</summary>
    public SqlToken? Qualifier => End - Start >= 3 && tokens[End - 2].Is(".") ? tokens[End - 3] : null;

    /// <summary>All parts, without their quotes.</summary>
    public IEnumerable<string> Parts => tokens.Range(Start, End).Where(token => !token.Is(".")).Select(token => token.Name);

    public bool IsQualified => End - Start >= 3 && !IsTemporary;

    /// <summary>Whether <c>${...}</c> is a part of it, as in <c>orders_${year}</c>.</summary>
    public bool IsSpliced => tokens.Range(Start, End).Any(token => token.IsSplice);

    /// <summary>Whether it is one of T-SQL's <c>#temporary</c> tables or <c>@table</c> variables.</summary>
    public bool IsTemporary => tokens[Start].IsAny("#", "@");

    /// <summary>Whether it is the given word, without quotes or a qualifier.</summary>
    public bool IsAny(params ReadOnlySpan<string> words) => End - Start == 1 && Last.IsAny(words);
}
