namespace MapperGen.Generator.Model;

/// <summary>A place in a mapper file. Lines and columns count from 1. In an attribute's SQL, the path is empty.</summary>
internal readonly record struct Spot(string Path, int Line, int Column)
{
    /// <summary>The place that is reached by reading <paramref name="text"/> from here.</summary>
    public Spot After(string text) => text.LastIndexOf('\n') is >= 0 and var last
        ? new(Path, Line + text.Count(c => c == '\n'), text.Length - last)
        : new(Path, Line, Column + text.Length);
}

internal abstract record XmlPiece(Spot Spot);

/// <summary>Text between tags, or an attribute's value.</summary>
internal sealed record XmlText(string Value, Spot Spot) : XmlPiece(Spot);

internal sealed record XmlTag(string Name, Spot Spot, EquatableArray<(string Name, XmlText Text)> Attributes, EquatableArray<XmlPiece> Content) : XmlPiece(Spot)
{
    public IEnumerable<XmlTag> Tags => Content.OfType<XmlTag>();

    public string? this[string attribute] => Attribute(attribute)?.Value;

    public XmlText? Attribute(string name) => Attributes.FirstOrDefault(attribute => attribute.Name == name).Text;

    /// <summary>An attribute that lists names between commas.</summary>
    public string[] List(string attribute) => [.. (this[attribute] ?? "").Split(',').Select(name => name.Trim()).Where(name => name.Length > 0)];
}
