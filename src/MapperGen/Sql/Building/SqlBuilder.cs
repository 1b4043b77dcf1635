using MapperGen.Infrastructure;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>
/// Collects the text and the values of one statement. A value leaves a two-character mark in the text,
/// so that paging can cut the text anywhere and still know which values go with each piece.
/// </summary>
internal sealed class SqlBuilder
{
    /// <summary>A builder whose buffer has more characters is not reused, so that a thread does not hold it for good.</summary>
    private const int MaxReusedLength = 16 * 1024;

    [ThreadStatic]
    private static SqlBuilder? _spare;

    private readonly List<SqlValue> _values = [];
    private char[] _text = new char[512];

    private SqlBuilder(SqlDialect dialect) => Dialect = dialect;

    public SqlDialect Dialect { get; private set; }

    public int Length { get; private set; }

    /// <summary>Whether some of the text is the user's, so that only a parse can tell what the statement does.</summary>
    public bool HoldsUserText { get; set; }

    /// <summary>Whether a built-in query in the text locks rows.</summary>
    public bool TakesLocks { get; set; }

    private ReadOnlySpan<char> Text => _text.AsSpan(0, Length);

    /// <summary>Gives an empty builder, which <see cref="Build"/> takes back.</summary>
    public static SqlBuilder Rent(SqlDialect dialect)
    {
        var builder = _spare ?? new SqlBuilder(dialect);
        _spare = null;
        builder.Dialect = dialect;
        return builder;
    }

    public SqlBuilder Append(ReadOnlySpan<char> text)
    {
        if (Length + text.Length > _text.Length)
        {
            Array.Resize(ref _text, 2 * (Length + text.Length));
        }

        text.CopyTo(_text.AsSpan(Length));
        Length += text.Length;
        return this;
    }

    public SqlBuilder Append(char c) => Append([c]);

    /// <summary>Appends a name from a request. It is quoted, but means what it would mean unquoted.</summary>
    public SqlBuilder Append(SqlName name) => AppendQualifier(name.Qualifier).AppendName(Dialect.FoldCase(name.Name));

    public SqlBuilder AppendQualifier(string? alias) => alias is null ? this : AppendName(Dialect.FoldCase(alias)).Append('.');

    /// <summary>Appends an identifier, quoted.</summary>
    public SqlBuilder AppendName(string name)
    {
        var (open, close) = Dialect.Quotes;
        var escaped = name.Contains(close) ? name.Replace($"{close}", $"{close}{close}") : name;
        return Append(open).Append(escaped).Append(close);
    }

    /// <summary>Appends a comma, unless nothing has been written since <paramref name="listStart"/>.</summary>
    public SqlBuilder Separate(int listStart) => Length > listStart ? Append(", ") : this;

    /// <summary>Appends a dialect's template, calling <paramref name="writeArgument"/> for each <c>{0}</c> to <c>{9}</c>.</summary>
    public SqlBuilder AppendTemplate(ReadOnlySpan<char> template, Action<int> writeArgument)
    {
        while (template.IndexOf('{') is >= 0 and var open)
        {
            Append(template[..open]);
            var argument = template[open + 1] - '0';
            writeArgument(argument);
            template = template[(open + "{0}".Length)..];
        }

        return Append(template);
    }

    /// <summary>Appends the clause that keeps <paramref name="count"/> rows after the first <paramref name="offset"/>.</summary>
    public SqlBuilder AppendLimit(long offset, long count, bool ordered)
    {
        // SQL Server refuses to fetch no rows, so it is asked for one past the end.
        if (count == 0 && Dialect.LimitNeedsOrder)
        {
            offset = long.MaxValue - 1;
            count = 1;
        }

        if (!ordered && Dialect.LimitNeedsOrder)
        {
            Append(" ORDER BY 1");
        }

        Append(' ');
        return AppendTemplate(Dialect.LimitTemplate, argument => Bind(SqlValue.Of(argument == 0 ? offset : count), ValueRole.Loose));
    }

    /// <summary>Appends another command, with its values.</summary>
    public SqlBuilder Append(Command source) => AppendSlice(source, 0, source.Shape.MarkedText.Length);

    /// <summary>Appends a range of another command's marked text, with the values in it.</summary>
    public SqlBuilder AppendSlice(Command source, int start, int end)
    {
        HoldsUserText |= !source.Shape.IsBuiltIn;
        var text = source.Shape.MarkedText.AsSpan();
        var slice = text[start..end];
        var firstValue = text[..start].Count(SqlLexer.ParameterMark);
        var valueCount = slice.Count(SqlLexer.ParameterMark);
        _values.AddRange(source.Values.AsSpan(firstValue, valueCount));
        return Append(slice);
    }

    /// <summary>Ends the line if the text from <paramref name="start"/> may end in a comment, which would swallow what follows.</summary>
    public SqlBuilder CloseLineComment(int start)
    {
        var text = Text[start..];
        var mayEndInComment = text.Contains("--", StringComparison.Ordinal) || text.Contains('#');
        return mayEndInComment ? Append('\n') : this;
    }

    public SqlBuilder Bind(in SqlValue value, ValueRole role)
    {
        _values.Add(value);
        return Append([SqlLexer.ParameterMark, ValueMark.Encode(value.Kind, role)]);
    }

    /// <summary>Binds the list of the <c>IN</c> or <c>NOT IN</c> that was just appended. Some dialects respell those words.</summary>
    public SqlBuilder BindList(SqlValue[] values, ValueRole role)
    {
        if (!TryRemoveLastWord("IN"))
        {
            throw new ArgumentException("A collection can be bound only straight after IN, with no brackets: id IN {ids}.");
        }

        var negated = TryRemoveLastWord("NOT");
        Dialect.AppendIn(this, values, role, negated);
        return this;
    }

    public bool EndsWithWord(string word)
    {
        var text = Text.TrimEnd();
        if (!text.EndsWith(word, StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var before = text[..^word.Length];
        var endsLongerWord = before is [.., var last] && (char.IsAsciiLetterOrDigit(last) || last == '_');
        return !endsLongerWord;
    }

    /// <summary>Removes and returns the text from <paramref name="start"/>. Its values stay bound, so append it again in the same order.</summary>
    public string Cut(int start)
    {
        var text = Text[start..].ToString();
        Length = start;
        return text;
    }

    /// <summary>What <paramref name="write"/> would add, and then its values. The builder is left as it was.</summary>
    public string Preview(Action write, bool withValues = true)
    {
        var start = Length;
        var firstValue = _values.Count;
        write();
        var preview = Cut(start);
        if (withValues)
        {
            for (var index = firstValue; index < _values.Count; index++)
            {
                preview += "\n" + _values[index].ToInvariantText();
            }
        }

        _values.RemoveRange(firstValue, _values.Count - firstValue);
        return preview;
    }

    /// <summary>The syntax tree of what has been written so far.</summary>
    public SqlScript Parse() => Dialect.Shapes.Parse(Text);

    /// <summary>Finishes a built-in query.</summary>
    public Command BuildQuery() => Build(TakesLocks ? StatementFacts.LockingRead : StatementFacts.Read);

    /// <summary>Finishes the statement. The builder must not be used afterwards.</summary>
    /// <param name="known">What a built-in statement does, which saves its parse unless it holds text of the user's.</param>
    public Command Build(StatementFacts? known = null)
    {
        var command = new Command(Dialect.Shapes.Get(Text, HoldsUserText ? null : known), [.. _values]);
        if (_text.Length <= MaxReusedLength)
        {
            _values.Clear();
            Length = 0;
            HoldsUserText = false;
            TakesLocks = false;
            _spare = this;
        }

        return command;
    }

    private bool TryRemoveLastWord(string word)
    {
        if (!EndsWithWord(word))
        {
            return false;
        }

        Length = Text.TrimEnd().Length - word.Length;
        return true;
    }
}
