using System.Text.RegularExpressions;
using System.Xml;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis.Text;
using XmlText = MapperGen.Generator.Model.XmlText;

namespace MapperGen.Generator.Reading;

/// <summary>A mapper file's root, or the reason why it has none. Other XML files have neither.</summary>
internal sealed record XmlReading(XmlTag? Root, Problem? Problem = null)
{
    public const int MaxCharacters = 4_000_000;
    public const int MaxDepth = 64;

    public EquatableArray<Problem> Misspellings { get; private init; }

    /// <param name="path">The file that people edit.</param>
    /// <param name="source">Its text.</param>
    /// <param name="isTranscoded">Whether the build has already applied the file's declared encoding.</param>
    public static XmlReading OfFile(string path, SourceText source, bool isTranscoded)
    {
        var start = source.ToString(new TextSpan(0, Math.Min(source.Length, MaxCharacters)));
        if (!Regex.IsMatch(start, @"<mapper[\s>/]") && !path.EndsWith("Mapper.xml", StringComparison.OrdinalIgnoreCase))
        {
            return new(Root: null);
        }

        if (source.Length > MaxCharacters)
        {
            return Refused(new(path, 1, 1), $"it is longer than {MaxCharacters} characters. Split it");
        }

        if (IsGarbled(start, source, isTranscoded))
        {
            return Refused(
                new(path, 1, 1),
                "some of its characters were lost in decoding. Save it as UTF-8, or name its real encoding in its first line"
            );
        }

        var reading = Parse(start, path);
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

    public static XmlReading Parse(string xml, string path)
    {
        var nothing = new NothingResolver();
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = nothing,
            MaxCharactersFromEntities = MaxCharacters,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        try
        {
            using var reader = XmlReader.Create(new StringReader(xml.TrimStart('\uFEFF')), settings);
            reader.MoveToContent();
            nothing.IsInContent = true;
            var root = ReadTag(reader, new XmlShifts(xml.TrimStart('\uFEFF')), path, depth: 0);
            while (reader.Read())
            {
                // What follows the root must be well-formed too.
            }

            return new(root);
        }
        catch (XmlException error)
        {
            var spot = new Spot(path, Math.Max(1, error.LineNumber), Math.Max(1, error.LinePosition));
            var cause = (error.InnerException ?? error).Message.TrimEnd('.');
            var advice = error.LineNumber > 0 ? ". If that is in SQL, write < as &lt; and & as &amp;, or use CDATA" : "";
            return Refused(spot, cause + advice);
        }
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

    private static XmlReading Refused(Spot spot, string reason) => new(null, new Problem(Rules.UnreadableXml, Position.Of(spot), reason));

    private static Spot SpotOf(XmlReader reader, string path) =>
        new(path, ((IXmlLineInfo)reader).LineNumber, ((IXmlLineInfo)reader).LinePosition);

    private static XmlTag ReadTag(XmlReader reader, XmlShifts shifts, string path, int depth)
    {
        var name = reader.Name;
        var spot = SpotOf(reader, path);
        var isEmpty = reader.IsEmptyElement;
        if (depth > MaxDepth)
        {
            throw new XmlException($"Its tags nest deeper than {MaxDepth}.", null, spot.Line, spot.Column);
        }

        var attributes = new List<(string, XmlText)>();
        while (reader.MoveToNextAttribute())
        {
            var attribute = reader.Name;
            var value = reader.Value;

            // This moves the reader's position from the name to the value.
            reader.ReadAttributeValue();
            attributes.Add((attribute, shifts.Text(value, SpotOf(reader, path))));
        }

        var content = new List<XmlPiece>();
        while (!isEmpty && reader.Read() && reader.NodeType != XmlNodeType.EndElement)
        {
            content.Add(
                reader.NodeType == XmlNodeType.Element
                    ? ReadTag(reader, shifts, path, depth + 1)
                    : shifts.Text(reader.Value, SpotOf(reader, path))
            );
        }

        return new XmlTag(name, spot, attributes.ToEquatable(), content.ToEquatable());
    }

    /// <summary>Fetches nothing. A DTD counts as empty; an external entity, whose text would go missing, is an error.</summary>
    private sealed class NothingResolver : XmlResolver
    {
        public bool IsInContent { get; set; }

        public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new("about:nothing");

        public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn) =>
            IsInContent
                ? throw new XmlException("It uses an external entity, which is never fetched. Use <sql> and <include> instead")
                : new MemoryStream();
    }
}
