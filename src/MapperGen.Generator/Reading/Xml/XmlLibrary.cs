using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>A top-level element, and the namespace that its references start from.</summary>
internal sealed record XmlEntry(string Namespace, XmlTag Tag)
{
    public string Id => Tag["id"] ?? "";

    public string FullId => $"{Namespace}.{Id}";
}

/// <summary>All of a project's mapper files, by what they define.</summary>
internal sealed class XmlLibrary(IEnumerable<XmlTag> roots)
{
    public static readonly string[] StatementTags = ["select", "insert", "update", "delete"];

    public List<XmlEntry> Entries { get; } = [.. roots.SelectMany(root => root.Tags.Select(tag => new XmlEntry(root["namespace"]!.Trim(), tag)))];

    public IEnumerable<XmlEntry> Statements => Entries.Where(entry => StatementTags.Contains(entry.Tag.Name));

    private ILookup<string, XmlEntry> ById => field ??= Entries.ToLookup(entry => entry.FullId);

    private ILookup<string, XmlEntry> StatementsByOwner => field ??= Statements.ToLookup(entry => entry.Namespace.Split('.', '$').Last());

    /// <summary>What a reference means: an id in its own namespace, or a full one.</summary>
    public List<XmlEntry> Find(string tag, string reference, string from) =>
        new[] { $"{from}.{reference.Trim()}", reference.Trim() }.Select(id => ById[id].Where(entry => entry.Tag.Name == tag).ToList()).FirstOrDefault(found => found.Count > 0) ?? [];

    /// <summary>The statements of an interface's method: those under its full name, or else under a namespace that ends in its simple name.</summary>
    public List<XmlEntry> StatementsOf(INamedTypeSymbol owner, string method)
    {
        var named = StatementsByOwner[owner.Name].Concat(owner.Name.StartsWith("I", StringComparison.Ordinal) ? StatementsByOwner[owner.Name.Substring(1)] : []).ToList();
        var fullName = owner.FullName();
        var exact = named.FindAll(entry => entry.Namespace.Replace('$', '.') == fullName);
        var bare = method.EndsWith("Async", StringComparison.Ordinal) ? method.Substring(0, method.Length - "Async".Length) : method;
        var found = new[] { method, bare }.Select(id => (exact.Count > 0 ? exact : named).FindAll(entry => string.Equals(entry.Id, id, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(entries => entries.Count > 0) ?? [];

        // Java packages that hold mappers of one name are told apart by how much of the namespace they share with the interface.
        int Likeness(XmlEntry entry) => entry.Namespace.Split('.').Count(step => fullName.Split('.').Contains(step, StringComparer.OrdinalIgnoreCase));
        return found.FindAll(entry => Likeness(entry) == found.Max(Likeness));
    }
}
