using System.Collections.Concurrent;

namespace MapperGen.Sql;

/// <summary>Finds the shape of a marked text without allocating. It is bounded: when full, it starts again.</summary>
internal sealed class ShapeCache(SqlDialect dialect)
{
    private const int Capacity = 2048;
    private const int MaxTextLength = 32 * 1024;

    /// <summary>A text takes one more place for each this many characters.</summary>
    private const int CharactersPerPlace = 8 * 1024;

    private readonly ConcurrentDictionary<string, CommandShape> _shapes = new(StringComparer.Ordinal);
    private int _added;

    public CommandShape Get(ReadOnlySpan<char> markedText)
    {
        if (_shapes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(markedText, out var shape))
        {
            return shape;
        }

        shape = new CommandShape(markedText.ToString(), dialect);
        if (markedText.Length <= MaxTextLength)
        {
            if (Interlocked.Add(ref _added, 1 + (markedText.Length / CharactersPerPlace)) >= Capacity)
            {
                _added = 0;
                _shapes.Clear();
            }

            shape.IsShared = true;
            _shapes[shape.MarkedText] = shape;
        }

        return shape;
    }
}
