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
        var (start, spot, first) = (_offset, _spot, _shift);
        for (; _shift < text.Shifts.Count && text.Shifts[_shift].Offset <= end; _shift++)
        {
            (_offset, _spot) = text.Shifts[_shift];
        }

        (_offset, _spot) = (end, _spot.After(text.Value, _offset, end));
        var piece = new XmlText(text.Value.Substring(start, end - start), spot);
        return first == _shift
            ? piece
            : piece with
            {
                Shifts = Enumerable
                    .Range(first, _shift - first)
                    .Select(index => (text.Shifts[index].Offset - start, text.Shifts[index].Spot))
                    .ToEquatable(),
            };
    }

    public XmlText TakeRest() => TakeUntil(text.Value.Length);
}
