using MapperGen.Generator.Model;

namespace MapperGen.Generator.Reading;

/// <summary>
/// Finds where decoded text gets out of step with its file: at <c>&amp;lt;</c> and its kin, and at a line break in an attribute.
/// </summary>
internal sealed class XmlShifts(string xml)
{
    private const string CDataStart = "<![CDATA[";

    private static readonly char[] Breaks = ['\r', '\n'];

    private List<int> LineStarts => field ??= FindLineStarts();

    public XmlText Text(string value, Spot spot)
    {
        // `at` counts in the file, and `offset` in the decoded value.
        var at = LineStarts.ElementAtOrDefault(spot.Line - 1) + spot.Column - 1;
        if (at < 0 || (HasAt(at, value) && !value.Contains('&')))
        {
            return new XmlText(value, spot);
        }

        var isCData = at >= CDataStart.Length && HasAt(at - CDataStart.Length, CDataStart);
        var place = spot;
        var shifts = new List<(int, Spot)>();
        for (var offset = 0; offset < value.Length && at < xml.Length; offset++)
        {
            if (xml[at] == '&' && !isCData)
            {
                var length = Math.Max(1, xml.IndexOf(';', at) + 1 - at);
                at += length;
                place = place with { Column = place.Column + length };

                // One entity can stand for two UTF-16 characters.
                if (char.IsHighSurrogate(value[offset]))
                {
                    offset++;
                }

                shifts.Add((offset + 1, place));
            }
            else if (xml[at] is '\r' or '\n')
            {
                at += BreakLength(at);
                place = place with { Line = place.Line + 1, Column = 1 };

                // In an attribute, a line break is decoded as a space.
                if (value[offset] != '\n')
                {
                    shifts.Add((offset + 1, place));
                }
            }
            else
            {
                at++;
                place = place with { Column = place.Column + 1 };
            }
        }

        return new XmlText(value, spot) { Shifts = shifts.ToEquatable() };
    }

    private bool HasAt(int at, string text) => string.CompareOrdinal(xml, at, text, 0, text.Length) == 0;

    private int BreakLength(int at) => HasAt(at, "\r\n") ? 2 : 1;

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (var at = xml.IndexOfAny(Breaks); at >= 0; at = xml.IndexOfAny(Breaks, at))
        {
            at += BreakLength(at);
            starts.Add(at);
        }

        return starts;
    }
}
