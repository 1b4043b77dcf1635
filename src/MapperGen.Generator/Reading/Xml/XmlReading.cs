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
    public const int MostCharacters = 4_000_000;
    public const int MostDepth = 64;

    public EquatableArray<Problem> Misspellings { get; private init; }

    /// <param name="path">The file that people edit.</param>
    /// <param name="source">Its text.</param>
    /// <param name="isTranscoded">Whether the build has already applied the file's declared encoding.</param>
    public static XmlReading OfFile(string path, SourceText source, bool isTranscoded)
    {
        var start = source.ToString(new TextSpan(0, Math.Min(source.Length, MostCharacters)));
        if (!Regex.IsMatch(start, @"<mapper[\s>/]") && !path.EndsWith("Mapper.xml", StringComparison.OrdinalIgnoreCase))
        {
            return new(Root: null);
        }

        var declared = Regex.Match(start, @"^<\?xml[^>]*encoding\s*=\s*[""']([^""']+)").Groups[1].Value;
        var isGarbled =
            start.Contains('\uFFFD')
            || (
                !isTranscoded
                && declared.Length > 0
                && !declared.StartsWith("UTF", StringComparison.OrdinalIgnoreCase)
                && start.Any(c => c > 127)
                && source.Encoding is not (System.Text.UnicodeEncoding or System.Text.UTF8Encoding)
            );
        var reading =
            source.Length > MostCharacters ? Refused(new(path, 1, 1), $"it is longer than {MostCharacters} characters. Split it")
            : isGarbled
                ? Refused(
                    new(path, 1, 1),
                    "some of its characters were lost in decoding. Save it as UTF-8, or name its real encoding in its first line"
                )
            : Parse(start, path);
        return reading.Root is null ? reading
            : reading.Root.Name != "mapper" ? new(Root: null)
            : string.IsNullOrWhiteSpace(reading.Root["namespace"])
                ? Refused(reading.Root.Spot, "its <mapper> has no namespace. Give the interface's name")
            : reading with { Misspellings = XmlSpelling.Check(reading.Root).ToEquatable() };
    }

    public static XmlReading Parse(string xml, string path)
    {
        var nothing = new NothingResolver();
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = nothing,
            MaxCharactersFromEntities = MostCharacters,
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
            return Refused(
                new(path, Math.Max(1, error.LineNumber), Math.Max(1, error.LinePosition)),
                (error.InnerException ?? error).Message.TrimEnd('.')
                    + (error.LineNumber > 0 ? ". If that is in SQL, write < as &lt; and & as &amp;, or use CDATA" : "")
            );
        }
    }

    private static XmlReading Refused(Spot spot, string reason) => new(null, new Problem(Rules.UnreadableXml, Position.Of(spot), reason));

    private static Spot SpotOf(XmlReader reader, string path) =>
        new(path, ((IXmlLineInfo)reader).LineNumber, ((IXmlLineInfo)reader).LinePosition);

    private static XmlTag ReadTag(XmlReader reader, XmlShifts shifts, string path, int depth)
    {
        var (name, spot, isEmpty) = (reader.Name, SpotOf(reader, path), reader.IsEmptyElement);
        if (depth > MostDepth)
        {
            throw new XmlException($"Its tags nest deeper than {MostDepth}.", null, spot.Line, spot.Column);
        }

        var (attributes, content) = (new List<(string, XmlText)>(), new List<XmlPiece>());
        while (reader.MoveToNextAttribute())
        {
            var (attribute, value) = (reader.Name, reader.Value);
            reader.ReadAttributeValue();
            attributes.Add((attribute, shifts.Text(value, SpotOf(reader, path))));
        }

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
