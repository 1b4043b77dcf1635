using MapperGen.Generator.Model;

namespace MapperGen.Generator.Reading;

/// <summary>Finds where decoded text gets out of step with its file: at <c>&amp;lt;</c> and its kin, and at a line break in an attribute.</summary>
internal sealed class XmlShifts(string xml)
{
    private static readonly char[] Breaks = ['\r', '\n'];

    private List<int> LineStarts => field ??= FindLineStarts();

    public XmlText Text(string value, Spot spot)
    {
        var (at, place, shifts) = (LineStarts.ElementAtOrDefault(spot.Line - 1) + spot.Column - 1, spot, new List<(int, Spot)>());
        var isVerbatim = at >= 9 && string.CompareOrdinal(xml, at - 9, "<![CDATA[", 0, 9) == 0;
        if (at >= 0 && string.CompareOrdinal(xml, at, value, 0, value.Length) == 0 && !value.Contains("&"))
        {
            return new XmlText(value, spot);
        }

        for (var offset = 0; offset < value.Length && at >= 0 && at < xml.Length; offset++)
        {
            var (isEntity, isBreak) = (xml[at] == '&' && !isVerbatim, xml[at] is '\r' or '\n');
            var length =
                isEntity ? Math.Max(1, xml.IndexOf(';', at) + 1 - at)
                : isBreak && string.CompareOrdinal(xml, at, "\r\n", 0, 2) == 0 ? 2
                : 1;
            offset += isEntity && char.IsHighSurrogate(value[offset]) ? 1 : 0;
            (at, place) = (
                at + length,
                isBreak ? place with { Line = place.Line + 1, Column = 1 } : place with { Column = place.Column + length }
            );
            if (isEntity || (isBreak && value[offset] != '\n'))
            {
                shifts.Add((offset + 1, place));
            }
        }

        return new XmlText(value, spot) { Shifts = shifts.ToEquatable() };
    }

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (var at = xml.IndexOfAny(Breaks); at >= 0; at = xml.IndexOfAny(Breaks, at))
        {
            at += string.CompareOrdinal(xml, at, "\r\n", 0, 2) == 0 ? 2 : 1;
            starts.Add(at);
        }

        return starts;
    }
}
