using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>The tags that make up one result map, each with the namespace that its references start from.</summary>
/// <param name="Key">Tells it from every other.</param>
/// <param name="Items">Its ids, results, associations and so on, those that it extends included.</param>
/// <param name="AutoMaps">Its own <c>autoMapping</c>.</param>
internal sealed record Mappings(string Key, List<XmlEntry> Items, bool? AutoMaps)
{
    /// <summary>A made-up tag for a type's key, whose column is found by name.</summary>
    public const string IdHint = "idHint";

    /// <summary>A made-up attribute of an association that stands for properties with dots.</summary>
    public const string Dotted = "dotted";

    /// <summary>A made-up attribute of a <c>[Nested]</c> member, whose type's own attributes say how it is filled.</summary>
    public const string ByAttributes = "byAttributes";

    /// <summary>Whether any of its tags, or a constructor's argument, tells one object's rows from another's.</summary>
    public bool HasId => Items.SelectMany(item => item.Tag.Tags.Prepend(item.Tag)).Any(tag => tag.Name is "id" or "idArg" or IdHint);

    /// <summary>The tags inside <paramref name="owner"/>, over those of <paramref name="parent"/> that they do not replace.</summary>
    public static Mappings Of(XmlEntry owner, Mappings? parent = null)
    {
        var own = owner.Tag.Tags.Select(tag => owner with { Tag = tag }).ToList();
        // A case that inherited its parent's discriminator would choose itself for ever.
        var inherited = (parent?.Items ?? []).Where(item =>
            item.Tag.Name != "discriminator" && !own.Exists(mine => Replaces(mine.Tag, item.Tag))
        );
        bool? autoMaps = owner.Tag["autoMapping"] is { } setting ? setting == "true" : null;
        return new($"{owner.Tag.Spot}", [.. own, .. inherited], autoMaps);
    }

    /// <summary>The tags that a mapper file would need to say what a type's <c>[Nested]</c> members do.</summary>
    public static Mappings OfAttributes(MapperScope scope, ITypeSymbol type, Spot spot)
    {
        var members = scope.MembersOf(type).FindAll(member => member.IsPublic);
        var ids = TableReader.KeysAmong(members).Select(key => Tag(IdHint, spot, ("property", key.Name)));
        var nested = members
            .Where(member => member.Marking("Nested") is not null)
            .Select(member =>
                Tag(
                    member.Type.ItemType() is null ? "association" : "collection",
                    spot,
                    ("property", member.Name),
                    ("columnPrefix", member.Marking("Nested").First() as string ?? scope.Project.DatabaseName(member.Name) + "_"),
                    (ByAttributes, "true")
                )
            );
        return new("attributes", [.. ids, .. nested], AutoMaps: true);
    }

    /// <summary>A tag that no file has.</summary>
    public static XmlEntry Tag(string name, Spot spot, params (string Name, string Value)[] attributes)
    {
        var texts = attributes.Select(attribute => (attribute.Name, new XmlText(attribute.Value, spot)));
        return new XmlEntry(Namespace: "", new XmlTag(name, spot, texts.ToEquatable(), Content: default));
    }

    /// <summary>Turns each <c>property="dept.name"</c> into a part of an association <c>dept</c>.</summary>
    public Mappings WithoutDots()
    {
        var plain = Items.Where(item => FirstStep(item) is null);
        var associations = Items
            .Where(item => FirstStep(item) is not null)
            .GroupBy(FirstStep)
            .Select(group => Association(group.Key!, [.. group]));
        return this with { Items = [.. plain, .. associations] };
    }

    private static bool Replaces(XmlTag own, XmlTag inherited) =>
        inherited.Name == "constructor" ? own.Name == "constructor" : own["property"] is { } property && property == inherited["property"];

    /// <summary>Null if its property has no dot.</summary>
    private static string? FirstStep(XmlEntry item)
    {
        var path = item.Tag["property"] ?? "";
        var dot = path.IndexOf('.');
        return dot > 0 ? path.Substring(0, dot) : null;
    }

    private static XmlEntry Association(string property, List<XmlEntry> items)
    {
        var tag = Tag("association", items[0].Tag.Spot, ("property", property), (Dotted, property), ("autoMapping", "false")).Tag;
        var content = items.Select(item => WithoutFirstStep(item.Tag, property));
        return items[0] with { Tag = tag with { Content = content.ToEquatable<XmlPiece>() } };
    }

    private static XmlTag WithoutFirstStep(XmlTag tag, string step)
    {
        XmlText Shorten(XmlText path) => path with { Value = path.Value.Substring(step.Length + 1) };

        var attributes = tag.Attributes.Select(pair => pair.Name == "property" ? (pair.Name, Shorten(pair.Text)) : pair);
        return tag with { Attributes = attributes.ToEquatable() };
    }
}
