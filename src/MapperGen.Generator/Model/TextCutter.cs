namespace MapperGen.Generator.Model;

/// <summary>Cuts a text into pieces from its start, each of which still knows where it was written.</summary>
internal sealed class TextCutter(XmlText text)
{
    private int _offset;
    private int _nextShift;
    private Spot _spot = text.Spot;

    /// <summary>The piece from the end of the last one to <paramref name="end"/>.</summary>
    public XmlText TakeUntil(int end)
    {
        var start = _offset;
        var firstShift = _nextShift;
        var piece = new XmlText(text.Value.Substring(start, end - start), _spot);
        MoveTo(end);
        if (firstShift == _nextShift)
        {
            return piece;
        }

        // A piece counts the offsets of its shifts from its own start.
        var shifts = Enumerable
            .Range(firstShift, _nextShift - firstShift)
            .Select(index => (text.Shifts[index].Offset - start, text.Shifts[index].Spot));
        return piece with { Shifts = shifts.ToEquatable() };
    }

    public XmlText TakeRest() => TakeUntil(text.Value.Length);

    private void MoveTo(int end)
    {
        while (_nextShift < text.Shifts.Count && text.Shifts[_nextShift].Offset <= end)
        {
            var shift = text.Shifts[_nextShift];
            _offset = shift.Offset;
            _spot = shift.Spot;
            _nextShift++;
        }

        _spot = _spot.After(text.Value, _offset, end);
        _offset = end;
    }
}
