using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>A top-level element, and the namespace that its references start from.</summary>
internal sealed record XmlEntry(string Namespace, XmlTag Tag)
{
    public string Id { get; } = Tag["id"] ?? "";

    public string FullId => $"{Namespace}.{Id}";

    public string Owner => OwnerOf(Namespace);

    /// <summary>The last step of a namespace.</summary>
    public static string OwnerOf(string space) => space.Substring(space.LastIndexOfAny(['.', '$']) + 1);
}

/// <summary>All of a project's mapper files, by what they define.</summary>
internal sealed class XmlLibrary
{
    public static readonly string[] StatementTags = ["select", "insert", "update", "delete"];

    private readonly XmlLibrary? _whole;
    private readonly HashSet<string>? _lookups;

    public XmlLibrary(IEnumerable<XmlTag> roots) =>
        Entries = [.. roots.SelectMany(root => root.Tags.Select(tag => new XmlEntry(root["namespace"]!.Trim(), tag)))];

    /// <summary>A view of <paramref name="whole"/> that adds each id it is asked for to <paramref name="lookups"/>.</summary>
    public XmlLibrary(XmlLibrary whole, HashSet<string> lookups)
    {
        _whole = whole;
        _lookups = lookups;
        Entries = whole.Entries;
    }

    public List<XmlEntry> Entries { get; }

    public IEnumerable<XmlEntry> Statements => Entries.Where(entry => StatementTags.Contains(entry.Tag.Name));

    private ILookup<string, XmlEntry> ById => field ??= _whole?.ById ?? Entries.ToLookup(entry => entry.FullId);

    private ILookup<string, XmlEntry> StatementsByOwner => field ??= _whole?.StatementsByOwner ?? Statements.ToLookup(entry => entry.Owner);

    /// <summary>
    /// The ids, and the names of the interfaces, for which the two libraries may differ. A file that was not edited keeps its tags.
    /// </summary>
    public IEnumerable<string> NamesChangedSince(XmlLibrary earlier) =>
        earlier == this
            ? []
            : NotIn(earlier).Concat(earlier.NotIn(this)).SelectMany(entry => (string[])[entry.FullId, entry.Owner, "I" + entry.Owner]);

    /// <summary>What a reference means: an id in its own namespace, or a full one.</summary>
    public List<XmlEntry> Find(string tag, string reference, string from)
    {
        var local = WithId(tag, $"{from}.{reference.Trim()}");
        return local.Count > 0 ? local : WithId(tag, reference.Trim());
    }

    /// <summary>The reference that a misspelt one stands for, within the namespace that it names.</summary>
    public string? Nearest(string tag, string reference, string from)
    {
        var prefix = reference.Substring(0, reference.LastIndexOf('.') + 1);
        var space = prefix.Length == 0 ? from : prefix.TrimEnd('.');

        // An edit to any id in that namespace can change the answer.
        _lookups?.Add(XmlEntry.OwnerOf(space));
        var ids = Entries.Where(entry => entry.Namespace == space && entry.Tag.Name == tag).Select(entry => entry.Id).ToList();
        var id = reference.Substring(prefix.Length);
        if (ids.Contains(id))
        {
            return null;
        }

        return Spelling.Nearest(id, ids) is { } nearest ? prefix + nearest : null;
    }

    /// <summary>
    /// The statements of an interface: those under its full name, or else under a namespace that ends in its simple name.
    /// </summary>
    public List<XmlEntry> StatementsOf(INamedTypeSymbol owner)
    {
        var named = StatementsByOwner[owner.Name].ToList();

        // Java names its interfaces without the I.
        if (owner.Name.StartsWith("I", StringComparison.Ordinal))
        {
            named.AddRange(StatementsByOwner[owner.Name.Substring(1)]);
        }

        if (named.Count == 0)
        {
            return named;
        }

        // Java writes $ before the name of a nested type.
        var fullName = owner.FullName();
        var exact = named.FindAll(entry => entry.Namespace.Replace('$', '.') == fullName);
        return exact.Count > 0 ? exact : named;
    }

    private List<XmlEntry> WithId(string tag, string fullId)
    {
        _lookups?.Add(fullId);
        return [.. ById[fullId].Where(entry => entry.Tag.Name == tag)];
    }

    private IEnumerable<XmlEntry> NotIn(XmlLibrary other) =>
        Entries.Where(entry => !other.ById[entry.FullId].Any(same => ReferenceEquals(same.Tag, entry.Tag)));
}
