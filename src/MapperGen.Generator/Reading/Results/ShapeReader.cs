using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Checks one result map's tags against a type.</summary>
internal sealed class ShapeReader(StatementScope statement, ITypeSymbol type)
{
    private readonly List<string> _ids = [];
    private readonly List<(string? Member, string Column)> _columns = [];
    private readonly List<ChildModel> _children = [];

    private MapperScope Scope => statement.Mapper;

    private ValueModel? SingleValue => Scope.ValueOf(type, name: "");

    public ShapeModel Read(string field, Mappings mappings)
    {
        var discriminator = mappings.Items.Find(item => item.Tag.Name == "discriminator");
        var members =
            SingleValue is { } value ? new RowSource(type.NullableCode(), Value: value)
            : discriminator is not null && type.IsAbstract ? null
            : Scope.MapOf(type, asEntity: type.SameAs(Scope.Entity)) is { } map ? new RowSource(type.Code(), map)
            : null;
        mappings.Items.ForEach(item => Read(item, hasMembers: members is not null));
        var cases = discriminator?.Tag.Tags.Select(choice => (choice["value"] ?? "", Case(discriminator with { Tag = choice }, mappings)));
        return new ShapeModel(
            field,
            members,
            _ids.ToEquatable(),
            _columns.ToEquatable(),
            mappings.AutoMaps,
            _children.ToEquatable(),
            discriminator?.Tag["column"],
            (cases ?? []).ToEquatable()
        );
    }

    private void Read(XmlEntry item, bool hasMembers)
    {
        var tag = item.Tag;
        switch (tag.Name)
        {
            case "id" or "result":
                Column(tag, tag["property"], hasMembers);
                break;
            case "idHint" when Scope.MemberOf(type, tag["property"]!) is { } key:
                _ids.AddRange(
                    new[] { key.ColumnName ?? Scope.Project.DatabaseName(key.Name), key.Name }.Distinct(StringComparer.OrdinalIgnoreCase)
                );
                break;
            case "constructor":
                var parameters = (type as INamedTypeSymbol)
                    ?.InstanceConstructors.FirstOrDefault(constructor =>
                        constructor.Parameters.Length == tag.Tags.Count() && !constructor.IsImplicitlyDeclared
                    )
                    ?.Parameters;
                tag.Tags.Select(
                        (argument, index) => (argument, Name: argument["name"] ?? parameters?[index].Name ?? $"argument {index + 1}")
                    )
                    .ToList()
                    .ForEach(pair => Argument(item with { Tag = pair.argument }, pair.Name, hasMembers));
                break;
            case "association" or "collection" when hasMembers:
                Child(item, tag["property"] ?? "");
                break;
            case not ("association" or "collection" or "discriminator"):
                Refuse(tag, $"<{tag.Name}> has no meaning in a result map");
                break;
        }
    }

    private void Argument(XmlEntry argument, string name, bool hasMembers)
    {
        if (argument.Tag["resultMap"] is not null || argument.Tag["select"] is not null)
        {
            Child(argument, name);
        }
        else
        {
            Column(argument.Tag, name, hasMembers);
        }
    }

    private void Column(XmlTag tag, string? property, bool hasMembers)
    {
        if (tag["column"] is not { } column)
        {
            Refuse(tag, $"<{tag.Name}> needs a column");
            return;
        }

        // Some files quote a column as their SQL does.
        column = column.Trim().Trim('`', '"');
        _ids.AddRange(tag.Name is "id" or "idArg" ? [column] : []);
        if (SingleValue is not null)
        {
            _columns.Add((null, column));
        }
        else if (property is not null && hasMembers && Find(tag, property) is { } member)
        {
            var own = Scope.ValueOf(member.Type, member, type);
            if (own is null || !Scope.IsMapped(type, member))
            {
                Refuse(tag, $"no column can fill {member.Display}. Give it a setter, and a converter if its type is not built in");
            }
            else if (
                tag["typeHandler"] is { } handler
                && Scope.Handled(member.Type, handler, own)?.Codec != own.Codec
                && !own.Codec.EndsWith(".Codec", StringComparison.Ordinal)
            )
            {
                Refuse(
                    tag,
                    $"{member.Display} is not stored as {handler} says. Give the member that converter, or its Enum or Json setting"
                );
            }

            _columns.Add((member.Name, column));
        }
    }

    private void Child(XmlEntry item, string property)
    {
        var tag = item.Tag;
        if (Find(tag, property) is not { } member)
        {
            return;
        }

        var itemType = Scope.ValueOf(member.Type, name: "") is null ? member.Type.ItemType() : null;
        var (child, setter) = (itemType ?? member.Type.WithoutNull(), AccessReader.SetterOf(Scope.Project, member));
        var takesList = itemType is not null && ResultReader.ListItem(member.Type) is not null;
        var isFilledInPlace =
            itemType is not null
            && (!member.CanBeSet || !takesList)
            && member.Type is not IArrayTypeSymbol
            && !member.Type.MayBeNull()
            && member.Type.AllInterfaces.Prepend(member.Type).Any(face => face.Is("System.Collections.Generic.ICollection"))
            && !IsConstructed(member);
        if (
            type.IsValueType
            || (child.IsValueType && child.MayBeNull() && Scope.ValueOf(child, name: "") is null)
            || (!isFilledInPlace && (setter is null || (itemType is not null && !takesList)))
        )
        {
            Refuse(
                tag,
                $"{member.Display} cannot take nested rows. Its type must be a class, and it a List or an object with a setter, or a collection that is never null"
            );
            return;
        }

        var settings = new List<Setting>();
        var shape = tag["select"] is { } select
            ? Select(item, select, child, settings)
            : Joined(item, member, child, isList: itemType is not null, settings);
        if (shape is not null)
        {
            _children.Add(
                new ChildModel(
                    type.Code(),
                    child.NullableCode(),
                    member.Name,
                    isFilledInPlace ? null : setter,
                    itemType is not null,
                    shape,
                    settings.ToEquatable()
                )
            );
        }
    }

    private bool IsConstructed(Member member) =>
        type is INamedTypeSymbol named
        && AccessReader.ChooseConstructor(Scope.Project, named, Scope.MembersOf(type).FindAll(found => found.IsPublic)) is { } constructor
        && constructor.Parameters.Any(parameter => AccessReader.MemberFor(parameter, [member]) is not null);

    private string? Joined(XmlEntry item, Member member, ITypeSymbol child, bool isList, List<Setting> settings)
    {
        var tag = item.Tag;
        var mappings =
            tag["resultMap"] is { } reference ? Scope.Shapes.Resolve(statement, item, reference)
            : tag["byAttributes"] is null ? Mappings.Of(item) with { Key = $"{tag.Spot} {tag["dotted"]}" }
            : Mappings.OfAttributes(Scope, child, tag.Spot);
        if (tag["resultSet"] is not null)
        {
            Refuse(tag, "resultSet is not supported. Return the result sets as a tuple of lists, or use a join");
        }

        if (
            isList
            && mappings is not null
            && !mappings
                .Items.SelectMany(mapping => mapping.Tag.Tags.Prepend(mapping.Tag))
                .Any(mapping => mapping.Name is "id" or "idArg" or "idHint")
        )
        {
            statement.Report(Rules.CollectionWithoutId, tag, member.Display);
        }

        settings.AddRange(tag["columnPrefix"] is { Length: > 0 } prefix ? [new Setting("Prefix", CSharp.Text(prefix))] : []);
        settings.AddRange(tag.List("notNullColumn") is [_, ..] columns ? [new Setting("NotNull", CSharp.List(columns))] : []);
        settings.AddRange(tag["dotted"] is null ? [] : [new Setting("IsDotted", "true")]);
        return mappings is null ? null : Scope.Shapes.Of(statement, mappings, child, tag["resultMap"] ?? member.Name);
    }

    private string? Select(XmlEntry item, string reference, ITypeSymbol child, List<Setting> settings)
    {
        // column="id", or column="{shopId=id, kind=type}".
        var pairs = (item.Tag["column"] ?? "")
            .Trim(' ', '{', '}')
            .Split([','], StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToList();
        if (pairs.Count == 0)
        {
            Refuse(item.Tag, "a nested select needs a column");
            return null;
        }

        if (Scope.Xml.Find("select", reference, item.Namespace) is not [var select])
        {
            statement.ReportReference(item, "select", reference);
            return null;
        }

        var (method, shape) = Scope.Shapes.OfSelect(select, [.. pairs.Select(pair => pair[0].Trim())], child);
        settings.AddRange([new Setting("Arguments", CSharp.List(pairs.Select(pair => pair.Last().Trim()))), new Setting("Select", method)]);
        return shape;
    }

    // A case's type is the one place where a Java name counts: it names a subclass.
    private string Case(XmlEntry choice, Mappings enclosing)
    {
        var reference = choice.Tag["resultMap"];
        var hint = (
            reference is null
                ? choice.Tag["resultType"]
                : Scope.Xml.Find("resultMap", reference, choice.Namespace).FirstOrDefault()?.Tag["type"]
        )
            ?.Split('.', '$')
            .Last();
        var subtype =
            hint is null || string.Equals(hint, type.Name, StringComparison.OrdinalIgnoreCase) ? type : Scope.FindType(hint, near: type);
        if (subtype is null || !(subtype.AndBases().Any(type.SameAs) || subtype.AllInterfaces.Any(type.SameAs)))
        {
            Refuse(choice.Tag, $"no type '{hint}' derives from {type.Name}. Declare one");
            return "";
        }

        return (reference is null ? Mappings.Of(choice, enclosing) : Scope.Shapes.Resolve(statement, choice, reference)) is { } mappings
            ? Scope.Shapes.Of(statement, mappings, subtype, reference ?? subtype.Name)
            : "";
    }

    private Member? Find(XmlTag tag, string property)
    {
        var member = Scope.MemberOf(type, property);
        if (member is null)
        {
            var written = tag.Attribute("property") ?? new XmlText(tag.Name, tag.Spot);
            var (position, nearest) = (
                statement.Locate(written, 0, written.Value.Length),
                Spelling.Nearest(property, Scope.MemberNames(type))
            );
            var reason = $"{type.Display()} has no public property '{property}'; {Spelling.Advice(nearest, "add one, or remove the tag")}";
            Scope.Report(
                new Problem(Rules.UnknownName, position, $"property=\"{property}\"", reason)
                {
                    Fix = Fix.Rename(position, property, nearest),
                }
            );
        }

        return member;
    }

    private void Refuse(XmlTag tag, string reason) => statement.Report(Rules.BadTag, tag, statement.Name, reason);
}
