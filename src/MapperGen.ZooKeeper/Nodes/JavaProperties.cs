using System.Globalization;
using System.Text;

namespace MapperGen.ZooKeeper;

/// <summary>Reads the syntax of java.util.Properties, so that a value is the one that a Java service gets.</summary>
internal static class JavaProperties
{
    private static readonly char[] Blanks = [' ', '\t', '\f'];

    public static List<Property> Parse(string text)
    {
        var properties = new List<Property>();
        var lines = text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        for (var index = 0; index < lines.Length; index++)
        {
            var lineNumber = index + 1;
            var line = lines[index].TrimStart(Blanks);

            // A lone backslash continues nothing, so a comment may still follow it.
            if (line is "" or "\\" or ['#' or '!', ..])
            {
                continue;
            }

            var joined = new StringBuilder();
            while (Continues(line))
            {
                joined.Append(line.AsSpan(..^1));
                index++;
                line = index < lines.Length ? lines[index].TrimStart(Blanks) : "";
            }

            properties.Add(ParseLine(joined.Append(line).ToString(), lineNumber));
        }

        return properties;
    }

    // Backslashes escape each other in pairs. One that is left over escapes the line break.
    private static bool Continues(string line) => (line.Length - line.TrimEnd('\\').Length) % 2 == 1;

    private static Property ParseLine(string line, int lineNumber)
    {
        var keyLength = 0;
        while (keyLength < line.Length && line[keyLength] is not ('=' or ':' or ' ' or '\t' or '\f'))
        {
            keyLength += line[keyLength] == '\\' ? 2 : 1;
        }

        var value = line[keyLength..].TrimStart(Blanks);
        if (value is ['=' or ':', ..])
        {
            value = value[1..].TrimStart(Blanks);
        }

        return new(Unescape(line[..keyLength], lineNumber, out _), Unescape(value, lineNumber, out var lostBackslash), lostBackslash);
    }

    private static string Unescape(string text, int lineNumber, out bool lostBackslash)
    {
        lostBackslash = false;
        var result = new StringBuilder();
        for (var index = 0; index < text.Length; index++)
        {
            if (text[index] != '\\')
            {
                result.Append(text[index]);
                continue;
            }

            var escaped = text[++index];
            if (escaped == 'u')
            {
                result.Append(ParseCodeUnit(text.AsSpan(index + 1), lineNumber));
                index += 4;
                continue;
            }

            lostBackslash |= char.IsLetterOrDigit(escaped);
            result.Append(
                escaped switch
                {
                    't' => '\t',
                    'n' => '\n',
                    'r' => '\r',
                    'f' => '\f',
                    _ => escaped,
                }
            );
        }

        return result.ToString();
    }

    private static char ParseCodeUnit(ReadOnlySpan<char> text, int lineNumber) =>
        text.Length >= 4 && ushort.TryParse(text[..4], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var unit)
            ? (char)unit
            : throw new NodeException(
                $"Line {lineNumber} has a \\u without four hexadecimal digits. In Java properties, write a backslash as two."
            );
}
