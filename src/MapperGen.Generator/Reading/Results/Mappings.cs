using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>The tags that make up one result map, each with the namespace that its references start from.</summary>
/// <param name="Key">Tells it from every other.</param>
/// <param name="Items">Its ids, results, associations and so on, those that it extends included.</param>
/// <param name="AutoMaps">Its own <c>autoMapping</c>.</param>
internal sealed record Mappings(string Key, List<XmlEntry> Items, bool? AutoMaps)
{
    /// <summary>The tags inside <paramref name="owner"/>, over those of <paramref name="parent"/> that they do not replace.</summary>
    public static Mappings Of(XmlEntry owner, Mappings? parent = null)
    {
        var own = owner.Tag.Tags.Select(tag => owner with { Tag = tag }).ToList();
        var inherited = parent?.Items.Where(item =>
            item.Tag.Name != "discriminator"
            && !own.Exists(mine =>
                item.Tag.Name == "constructor"
                    ? mine.Tag.Name == "constructor"
                    : mine.Tag["property"] is { } property && property == item.Tag["property"]
            )
        );
        return new($"{owner.Tag.Spot}", [.. own, .. inherited ?? []], owner.Tag["autoMapping"] is { } setting ? setting == "true" : null);
    }

    /// <summary>The tags that a mapper file would need to say what a type's <c>[Nested]</c> members do.</summary>
    public static Mappings OfAttributes(MapperScope scope, ITypeSymbol type, Spot spot)
    {
        var members = scope.MembersOf(type).FindAll(member => member.IsPublic);
        var ids = TableReader.KeysAmong(members).Select(key => Tag("idHint", spot, ("property", key.Name)));
        var nested = members
            .Where(member => member.Marking("Nested") is not null)
            .Select(member =>
                Tag(
                    member.Type.ItemType() is null ? "association" : "collection",
                    spot,
                    ("property", member.Name),
                    ("columnPrefix", member.Marking("Nested").First() as string ?? scope.Project.DatabaseName(member.Name) + "_"),
                    ("byAttributes", "true")
                )
            );
        return new("attributes", [.. ids, .. nested], AutoMaps: true);
    }

    public static XmlEntry Tag(string name, Spot spot, params (string Name, string Value)[] attributes) =>
        new(
            "",
            new XmlTag(
                name,
                spot,
                attributes.Select(attribute => (attribute.Name, new XmlText(attribute.Value, spot))).ToEquatable(),
                default
            )
        );

    /// <summary>Turns each <c>property="dept.name"</c> into a part of an association <c>dept</c>.</summary>
    public Mappings WithoutDots()
    {
        static string? Head(XmlEntry item) =>
            item.Tag["property"] is { } path && path.IndexOf('.') is > 0 and var dot ? path.Substring(0, dot) : null;
        static XmlPiece Tail(XmlEntry item) =>
            item.Tag with
            {
                Attributes = item
                    .Tag.Attributes.Select(pair =>
                        pair.Name == "property"
                            ? (pair.Name, pair.Text with { Value = pair.Text.Value.Substring(Head(item)!.Length + 1) })
                            : pair
                    )
                    .ToEquatable(),
            };

        var associations = Items
            .Where(item => Head(item) is not null)
            .GroupBy(Head)
            .Select(group =>
                group.First() with
                {
                    Tag = Tag(
                        "association",
                        group.First().Tag.Spot,
                        ("property", group.Key!),
                        ("dotted", group.Key!),
                        ("autoMapping", "false")
                    ).Tag with
                    {
                        Content = group.Select(Tail).ToEquatable(),
                    },
                }
            );
        return this with { Items = [.. Items.Where(item => Head(item) is null), .. associations] };
    }
}
