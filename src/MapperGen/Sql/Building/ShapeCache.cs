using System.Collections.Concurrent;
using MapperGen.Sql.Syntax;

namespace MapperGen.Sql;

/// <summary>Finds the shape of a marked text without allocating. It is bounded: when full, it starts again.</summary>
internal sealed class ShapeCache(SqlDialect dialect)
{
    private const int Capacity = 2048;
    private const int MaxTextLength = 32 * 1024;

    /// <summary>A text takes one more place for each this many characters.</summary>
    private const int CharactersPerPlace = 8 * 1024;

    /// <summary>The same for a text that is kept with its tree, which is many times its size.</summary>
    private const int ParsedCharactersPerPlace = 1024;

    private readonly ConcurrentDictionary<string, CommandShape> _shapes = new(StringComparer.Ordinal);
    private int _takenPlaces;

    public CommandShape Get(ReadOnlySpan<char> markedText, StatementFacts? known = null)
    {
        if (_shapes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(markedText, out var shape))
        {
            return shape;
        }

        shape = new CommandShape(markedText.ToString(), dialect, known);
        if (markedText.Length <= MaxTextLength)
        {
            Keep(shape);
        }

        return shape;
    }

    /// <summary>The tree of a text that is only looked at, and not sent. It too is parsed only once.</summary>
    public SqlScript Parse(ReadOnlySpan<char> markedText) => Get(markedText).Tree;

    private void Keep(CommandShape shape)
    {
        var places = 1 + (shape.MarkedText.Length / (shape.IsParsed ? ParsedCharactersPerPlace : CharactersPerPlace));
        if (Interlocked.Add(ref _takenPlaces, places) >= Capacity)
        {
            _takenPlaces = 0;
            _shapes.Clear();
        }

        shape.IsShared = true;
        _shapes[shape.MarkedText] = shape;
    }
}
