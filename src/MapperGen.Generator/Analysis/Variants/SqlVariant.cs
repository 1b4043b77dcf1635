using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;

namespace MapperGen.Generator.Analysis.Variants;

/// <summary>
/// A stretch of a variant's text, from <paramref name="Start"/>, and what the author wrote for it. A placeholder's also has its part.
/// </summary>
internal sealed record Stretch(int Start, int Length, XmlText Written, SqlPart? Placeholder)
{
    /// <summary>Whether it is inside a branch, and so not always sent.</summary>
    public bool IsConditional { get; init; }
}

/// <summary>The SQL that a statement gives for one choice of its branches.</summary>
internal sealed class SqlVariant(SqlStatement statement, string text, List<Stretch> stretches)
{
    public SqlStatement Statement => statement;

    public string Text => text;

    public IReadOnlyList<Stretch> Stretches => stretches;

    /// <summary>The last stretch that starts at or before the offset.</summary>
    public Stretch? StretchAt(int offset)
    {
        var low = 0;
        var high = stretches.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (stretches[middle].Start <= offset)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low > 0 ? stretches[low - 1] : null;
    }

    /// <summary>Where the author wrote these characters of <see cref="Text"/>. Within a placeholder, it is the whole placeholder.</summary>
    public Position? Locate(int offset, int length = 0)
    {
        if (StretchAt(offset) is not { Written: { Spot.Line: > 0 } written } stretch)
        {
            return statement.Position;
        }

        if (stretch.Placeholder is not null)
        {
            return statement.Locate(written.SpotAt(0), written.EndOf(0, written.Value.Length));
        }

        var start = offset - stretch.Start;
        return statement.Locate(written.SpotAt(start), written.EndOf(start, length));
    }
}
