using System.Xml;
using MapperGen.Generator.Model;
using XmlText = MapperGen.Generator.Model.XmlText;

namespace MapperGen.Generator.Reading;

/// <summary>Parses XML into tags that know where they were written. It fetches nothing, and limits size and depth.</summary>
internal static class XmlParser
{
    public const int MaxCharacters = 4_000_000;
    public const int MaxDepth = 64;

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
            return XmlReading.Refused(spot, cause + advice);
        }
    }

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
