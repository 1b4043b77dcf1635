using System.Text.RegularExpressions;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Reading;

/// <summary>A mapper file's root, or the reason why it has none. Other XML files have neither.</summary>
internal sealed record XmlReading(XmlTag? Root, Problem? Problem = null)
{
    public EquatableArray<Problem> Misspellings { get; private init; }

    /// <param name="path">The file that people edit.</param>
    /// <param name="source">Its text.</param>
    /// <param name="isTranscoded">Whether the build has already applied the file's declared encoding.</param>
    public static XmlReading OfFile(string path, SourceText source, bool isTranscoded)
    {
        var start = source.ToString(new TextSpan(0, Math.Min(source.Length, XmlParser.MaxCharacters)));
        if (!Regex.IsMatch(start, @"<mapper[\s>/]") && !path.EndsWith("Mapper.xml", StringComparison.OrdinalIgnoreCase))
        {
            return new(Root: null);
        }

        if (source.Length > XmlParser.MaxCharacters)
        {
            return Refused(new(path, 1, 1), $"it is longer than {XmlParser.MaxCharacters} characters. Split it");
        }

        if (IsGarbled(start, source, isTranscoded))
        {
            return Refused(
                new(path, 1, 1),
                "some of its characters were lost in decoding. Save it as UTF-8, or name its real encoding in its first line"
            );
        }

        var reading = XmlParser.Parse(start, path);
        if (reading.Root is not { } root)
        {
            return reading;
        }

        if (root.Name != "mapper")
        {
            return new(Root: null);
        }

        if (string.IsNullOrWhiteSpace(root["namespace"]))
        {
            return Refused(root.Spot, "its <mapper> has no namespace. Give the interface's name");
        }

        return reading with
        {
            Misspellings = XmlSpelling.Check(root).ToEquatable(),
        };
    }

    private static bool IsGarbled(string text, SourceText source, bool isTranscoded)
    {
        if (text.Contains('\uFFFD'))
        {
            return true;
        }

        if (isTranscoded || source.Encoding is System.Text.UnicodeEncoding or System.Text.UTF8Encoding)
        {
            return false;
        }

        // The compiler does not read the XML declaration, so beyond ASCII it has only guessed.
        var declared = Regex.Match(text, @"^<\?xml[^>]*encoding\s*=\s*[""']([^""']+)").Groups[1].Value;
        var isLegacyEncoding = declared.Length > 0 && !declared.StartsWith("UTF", StringComparison.OrdinalIgnoreCase);
        return isLegacyEncoding && text.Any(c => c > 127);
    }

    public static XmlReading Refused(Spot spot, string reason) => new(null, new Problem(Rules.UnreadableXml, Position.Of(spot), reason));
}
