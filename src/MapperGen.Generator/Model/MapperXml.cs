namespace MapperGen.Generator.Model;

/// <summary>A place in a mapper file. Lines and columns count from 1. In an attribute's SQL, the path is empty.</summary>
internal readonly record struct Spot(string Path, int Line, int Column)
{
    /// <summary>The start of an attribute's SQL. A problem that is reported there goes on the whole attribute.</summary>
    public static Spot WholeAttribute => new("", 1, 1);

    /// <summary>The place that is reached by reading this part of <paramref name="text"/> from here.</summary>
    public Spot After(string text, int start, int end)
    {
        var line = Line;
        var column = Column;
        for (var at = start; at < end; at++)
        {
            if (text[at] == '\n')
            {
                line++;
                column = 1;
            }
            else
            {
                column++;
            }
        }

        return new(Path, line, column);
    }
}

internal abstract record XmlPiece(Spot Spot);

/// <summary>Text between tags, or an attribute's value.</summary>
internal sealed record XmlText(string Value, Spot Spot) : XmlPiece(Spot)
{
    /// <summary>The offsets from which the value goes on elsewhere than counting would say, as after an entity.</summary>
    public EquatableArray<(int Offset, Spot Spot)> Shifts { get; init; }

    public static XmlText Join(List<XmlText> pieces)
    {
        var shifts = new List<(int, Spot)>();
        var length = 0;
        foreach (var piece in pieces)
        {
            shifts.AddRange(piece.Shifts.Prepend((Offset: 0, piece.Spot)).Select(shift => (length + shift.Offset, shift.Spot)));
            length += piece.Value.Length;
        }

        return new(string.Concat(pieces.Select(piece => piece.Value)), pieces[0].Spot) { Shifts = shifts.ToEquatable() };
    }

    public Spot SpotAt(int offset)
    {
        var start = 0;
        var spot = Spot;
        foreach (var shift in Shifts)
        {
            if (shift.Offset <= Math.Max(0, offset))
            {
                start = shift.Offset;
                spot = shift.Spot;
            }
        }

        return spot.After(Value, start, Math.Min(offset, Value.Length));
    }

    /// <summary>Where characters that start at <paramref name="offset"/> end. What follows them may have been written elsewhere.</summary>
    public Spot EndOf(int offset, int length)
    {
        var end = Math.Min(offset + length, Value.Length);
        if (end <= Math.Max(0, offset))
        {
            return SpotAt(offset);
        }

        return SpotAt(end - 1).After(Value, end - 1, end);
    }

    public XmlText Slice(int start, int length)
    {
        var cutter = new TextCutter(this);
        cutter.TakeUntil(start);
        return cutter.TakeUntil(start + length);
    }
}

internal sealed record XmlTag(
    string Name,
    Spot Spot,
    EquatableArray<(string Name, XmlText Text)> Attributes,
    EquatableArray<XmlPiece> Content
) : XmlPiece(Spot)
{
    public IEnumerable<XmlTag> Tags => Content.OfType<XmlTag>();

    public string? this[string attribute] => Attribute(attribute)?.Value;

    public XmlText? Attribute(string name)
    {
        for (var index = 0; index < Attributes.Count; index++)
        {
            if (Attributes[index].Name == name)
            {
                return Attributes[index].Text;
            }
        }

        return null;
    }

    /// <summary>An attribute that lists names between commas.</summary>
    public string[] List(string attribute) =>
        [.. (this[attribute] ?? "").Split(',').Select(name => name.Trim()).Where(name => name.Length > 0)];
}
