using System.Text.RegularExpressions;
using MapperGen.Generator.Model;

namespace MapperGen.Generator.Reading;

/// <summary>The properties that the enclosing <c>include</c>s give a fragment.</summary>
internal sealed class IncludeProperties
{
    private readonly Dictionary<string, XmlText> _properties;

    private IncludeProperties(Dictionary<string, XmlText> properties) => _properties = properties;

    public static IncludeProperties None { get; } = new([]);

    /// <summary>These and those of an inner <c>include</c>, which hide any of the same name.</summary>
    public IncludeProperties With(ILookup<string, XmlText> inner)
    {
        var all = new Dictionary<string, XmlText>(_properties);
        foreach (var property in inner)
        {
            all[property.Key] = property.First();
        }

        return new IncludeProperties(all);
    }

    /// <summary>Replaces each <c>${name}</c> that is one of them.</summary>
    public XmlText Expand(XmlText text)
    {
        if (_properties.Count == 0)
        {
            return text;
        }

        var cutter = new TextCutter(text);
        var pieces = new List<XmlText>();
        foreach (Match match in Regex.Matches(text.Value, @"\$\{\s*([^{}]*?)\s*\}"))
        {
            if (_properties.TryGetValue(match.Groups[1].Value, out var value))
            {
                pieces.Add(cutter.TakeUntil(match.Index));
                cutter.TakeUntil(match.Index + match.Length);
                pieces.Add(value);
            }
        }

        return pieces.Count == 0 ? text : XmlText.Join([.. pieces, cutter.TakeRest()]) with { Spot = text.Spot };
    }
}
