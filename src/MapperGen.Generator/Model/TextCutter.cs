namespace MapperGen.Generator.Model;

/// <summary>Cuts a text into pieces from its start, each of which still knows where it was written.</summary>
internal sealed class TextCutter(XmlText text)
{
    private int _offset;
    private int _shift;
    private Spot _spot = text.Spot;

    /// <summary>The piece from the end of the last one to <paramref name="end"/>.</summary>
    public XmlText TakeUntil(int end)
    {
        var (start, spot, shifts) = (_offset, _spot, new List<(int, Spot)>());
        for (; _shift < text.Shifts.Count && text.Shifts[_shift].Offset <= end; _shift++)
        {
            (_offset, _spot) = text.Shifts[_shift];
            shifts.Add((_offset - start, _spot));
        }

        (_offset, _spot) = (end, _spot.After(text.Value, _offset, end));
        return new XmlText(text.Value.Substring(start, end - start), spot) { Shifts = shifts.ToEquatable() };
    }

    public XmlText TakeRest() => TakeUntil(text.Value.Length);
}
