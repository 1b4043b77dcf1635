namespace MapperGen.Sql.Syntax;

/// <summary>The tokens of a text. An index outside it gives a token that matches nothing, so looking around needs no checks.</summary>
internal sealed class SqlTokens(string source, List<SqlToken> tokens)
{
    private int[]? _closings;

    public string Source => source;

    public int Count => tokens.Count;

    public SqlToken this[int index]
    {
        get =>
            index >= 0 && index < tokens.Count
                ? tokens[index]
                : new SqlToken(source, SqlTokenKind.Symbol, source.Length, source.Length, -1);
    }

    public IEnumerable<SqlToken> Range(int start, int end) => Enumerable.Range(start, end - start).Select(index => this[index]);

    public IEnumerable<SqlToken> Where(Func<SqlToken, bool> test) => tokens.Where(test);

    /// <summary>The first index in the range that passes <paramref name="test"/>, or <paramref name="end"/>.</summary>
    public int Find(int start, int end, Func<int, bool> test)
    {
        while (start < end && !test(start))
        {
            start++;
        }

        return start;
    }

    public bool Any(int start, int end, Func<int, bool> test) => Find(start, end, test) < end;

    /// <summary>Whether a range has this name or word, in any role. Readers fall back on it where the tree is not understood.</summary>
    public bool Mentions(string name, int start = 0, int? end = null) =>
        Any(start, end ?? Count, index =>
            tokens[index].IsName && string.Equals(tokens[index].Name, name, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>The index of the bracket that closes the one at <paramref name="open"/>.</summary>
    /// <remarks><see cref="Count"/> where there is none.</remarks>
    public int Closing(int open)
    {
        _closings ??= PairBrackets();
        return open < Count ? _closings[open] : Count;
    }

    /// <summary>The index of a bracket that closes nothing, or else of the first that nothing closes. Null if all are in pairs.</summary>
    public int? UnpairedBracket()
    {
        var unpaired = Find(0, Count, index => tokens[index].Depth < 0);
        if (unpaired == Count)
        {
            unpaired = Find(0, Count, index => tokens[index].IsAny("(", "[") && Closing(index) == Count);
        }

        return unpaired < Count ? unpaired : null;
    }

    /// <summary>The text from the first token of a range to its last.</summary>
    public string Text(int start, int end) => start < end ? source.Substring(this[start].Start, this[end - 1].End - this[start].Start) : "";

    /// <summary>Whether two ranges hold the same tokens, quotes and letter case aside.</summary>
    public bool Same(int first, int firstEnd, int second, int secondEnd) =>
        firstEnd - first == secondEnd - second
        && !Any(first, firstEnd, index =>
            tokens[index].Kind == SqlTokenKind.Parameter
            || !string.Equals(tokens[index].Name, tokens[index - first + second].Name, StringComparison.OrdinalIgnoreCase)
        );

    private int[] PairBrackets()
    {
        var closings = new int[Count];
        var open = new Stack<int>();
        for (var index = 0; index < Count; index++)
        {
            closings[index] = index + 1;
            if (tokens[index].IsAny("(", "["))
            {
                closings[index] = Count;
                open.Push(index);
            }
            else if (open.Count > 0 && tokens[index].IsAny(")", "]"))
            {
                closings[open.Pop()] = index;
            }
        }

        return closings;
    }
}
