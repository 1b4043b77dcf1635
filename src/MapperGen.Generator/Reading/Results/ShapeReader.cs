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

    private ValueModel? SingleValue => Scope.Codecs.For(type, name: "");

    public ShapeModel Read(string field, Mappings mappings)
    {
        var discriminator = mappings.Items.Find(item => item.Tag.Name == "discriminator");
        var members = MembersSource(hasDiscriminator: discriminator is not null);
        foreach (var item in mappings.Items)
        {
            Read(item, hasMembers: members is not null);
        }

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

    private RowSource? MembersSource(bool hasDiscriminator)
    {
        if (SingleValue is { } value)
        {
            return new RowSource(type.NullableCode(), Value: value);
        }

        // Only the types of its cases are ever made.
        if (hasDiscriminator && type.IsAbstract)
        {
            return null;
        }

        return Scope.MapOf(type, asEntity: type.SameAs(Scope.Entity)) is { } map ? new RowSource(type.Code(), map) : null;
    }

    private void Read(XmlEntry item, bool hasMembers)
    {
        var tag = item.Tag;
        switch (tag.Name)
        {
            case "id" or "result":
                Column(tag, tag["property"], hasMembers);
                break;
            case Mappings.IdHint when Scope.MemberOf(type, tag["property"]!) is { } key:
                _ids.AddRange(
                    new[] { key.ColumnName ?? Scope.Project.DatabaseName(key.Name), key.Name }.Distinct(StringComparer.OrdinalIgnoreCase)
                );
                break;
            case "constructor":
                Constructor(item, hasMembers);
                break;
            case "association" or "collection" when hasMembers:
                Child(item, tag["property"] ?? "");
                break;
            case not ("association" or "collection" or "discriminator"):
                Refuse(tag, $"<{tag.Name}> has no meaning in a result map");
                break;
        }
    }

    // An argument without a name takes that of the parameter at its position.
    private void Constructor(XmlEntry item, bool hasMembers)
    {
        var arguments = item.Tag.Tags.ToList();
        var constructor = (type as INamedTypeSymbol)?.InstanceConstructors.FirstOrDefault(candidate =>
            candidate.Parameters.Length == arguments.Count && !candidate.IsImplicitlyDeclared
        );
        for (var index = 0; index < arguments.Count; index++)
        {
            var name = arguments[index]["name"] ?? constructor?.Parameters[index].Name ?? $"argument {index + 1}";
            Argument(item with { Tag = arguments[index] }, name, hasMembers);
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
        if (tag.Name is "id" or "idArg")
        {
            _ids.Add(column);
        }

        if (SingleValue is not null)
        {
            _columns.Add((null, column));
        }
        else if (property is not null && hasMembers && Find(tag, property) is { } member)
        {
            CheckCodec(tag, member);

            _columns.Add((member.Name, column));
        }
    }

    private void CheckCodec(XmlTag tag, Member member)
    {
        var own = Scope.Codecs.For(member.Type, member, type);
        if (own is null || !Scope.IsMapped(type, member))
        {
            Refuse(tag, $"no column can fill {member.Display}. Give it a setter, and a converter if its type is not built in");
            return;
        }

        // A member has one codec, whichever result map fills it.
        if (
            tag["typeHandler"] is { } handler
            && Scope.Codecs.ForTypeHandler(member.Type, handler, own)?.Codec != own.Codec
            && !own.IsFromReferencedMap
        )
        {
            Refuse(tag, $"{member.Display} is not stored as {handler} says. Give the member that converter, or its Enum or Json setting");
        }
    }

    private void Child(XmlEntry item, string property)
    {
        var tag = item.Tag;
        if (Find(tag, property) is not { } member)
        {
            return;
        }

        // A collection that has a codec, such as one stored as JSON, is a single value.
        var itemType = Scope.Codecs.For(member.Type, name: "") is null ? member.Type.ItemType() : null;
        var isList = itemType is not null;
        var child = itemType ?? member.Type.WithoutNull();
        var setter = AccessReader.SetterOf(Scope.Project, member);
        var isFilledInPlace = isList && IsFilledInPlace(member);
        var canBeAssigned = setter is not null && (!isList || TakesList(member));
        var isNullableStruct = child.IsValueType && child.MayBeNull() && Scope.Codecs.For(child, name: "") is null;
        if (type.IsValueType || isNullableStruct || !(isFilledInPlace || canBeAssigned))
        {
            var advice = "Its type must be a class, and it a List or an object with a setter, or a collection that is never null";
            Refuse(tag, $"{member.Display} cannot take nested rows. {advice}");
            return;
        }

        var settings = new List<Setting>();
        var shape = tag["select"] is { } select ? Select(item, select, child, settings) : Joined(item, member, child, isList, settings);
        if (shape is not null)
        {
            _children.Add(
                new ChildModel(
                    type.Code(),
                    child.NullableCode(),
                    member.Name,
                    isFilledInPlace ? null : setter,
                    isList,
                    shape,
                    settings.ToEquatable()
                )
            );
        }
    }

    private static bool TakesList(Member member) => ResultReader.ListItem(member.Type) is not null;

    /// <summary>Whether children are added to the collection that the member already has, since it cannot be given a list.</summary>
    private bool IsFilledInPlace(Member member)
    {
        if (member.CanBeSet && TakesList(member))
        {
            return false;
        }

        var canGrow =
            member.Type is INamedTypeSymbol collection
            && collection.AndInterfaces().Any(face => face.Is("System.Collections.Generic.ICollection"));

        // A constructor would be passed null for it.
        return canGrow && !member.Type.MayBeNull() && !IsConstructed(member);
    }

    private bool IsConstructed(Member member) =>
        type is INamedTypeSymbol named
        && AccessReader.ChooseConstructor(Scope.Project, named, Scope.MembersOf(type).FindAll(found => found.IsPublic)) is { } constructor
        && constructor.Parameters.Any(parameter => AccessReader.MemberFor(parameter, [member]) is not null);

    private string? Joined(XmlEntry item, Member member, ITypeSymbol child, bool isList, List<Setting> settings)
    {
        var tag = item.Tag;
        var mappings = MappingsOf(item, child);
        if (tag["resultSet"] is not null)
        {
            Refuse(tag, "resultSet is not supported. Return the result sets as a tuple of lists, or use a join");
        }

        if (isList && mappings is { HasId: false })
        {
            statement.Report(Rules.CollectionWithoutId, tag, member.Display);
        }

        if (tag["columnPrefix"] is { Length: > 0 } prefix)
        {
            settings.Add(new Setting("Prefix", CSharp.Text(prefix)));
        }

        if (tag.List("notNullColumn") is [_, ..] columns)
        {
            settings.Add(new Setting("NotNull", CSharp.List(columns)));
        }

        if (tag[Mappings.Dotted] is not null)
        {
            settings.Add(new Setting("IsDotted", "true"));
        }

        return mappings is null ? null : Scope.Shapes.Of(statement, mappings, child, tag["resultMap"] ?? member.Name);
    }

    private Mappings? MappingsOf(XmlEntry item, ITypeSymbol child)
    {
        var tag = item.Tag;
        if (tag["resultMap"] is { } reference)
        {
            return Scope.Shapes.Resolve(statement, item, reference);
        }

        if (tag[Mappings.ByAttributes] is not null)
        {
            return Mappings.OfAttributes(Scope, child, tag.Spot);
        }

        // Associations that were made from dotted names can share a spot.
        return Mappings.Of(item) with
        {
            Key = $"{tag.Spot} {tag[Mappings.Dotted]}",
        };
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
        var javaName = reference is null
            ? choice.Tag["resultType"]
            : Scope.Xml.Find("resultMap", reference, choice.Namespace).FirstOrDefault()?.Tag["type"];
        var hint = javaName?.Split('.', '$').Last();
        var subtype =
            hint is null || string.Equals(hint, type.Name, StringComparison.OrdinalIgnoreCase) ? type : Scope.FindType(hint, near: type);
        if (subtype is null || !(subtype.AndBases().Any(type.SameAs) || subtype.AllInterfaces.Any(type.SameAs)))
        {
            Refuse(choice.Tag, $"no type '{hint}' derives from {type.Name}. Declare one");
            return "";
        }

        var mappings = reference is null ? Mappings.Of(choice, enclosing) : Scope.Shapes.Resolve(statement, choice, reference);
        return mappings is null ? "" : Scope.Shapes.Of(statement, mappings, subtype, reference ?? subtype.Name);
    }

    private Member? Find(XmlTag tag, string property)
    {
        var member = Scope.MemberOf(type, property);
        if (member is null)
        {
            var written = tag.Attribute("property") ?? new XmlText(tag.Name, tag.Spot);
            var position = statement.Locate(written, 0, written.Value.Length);
            var nearest = Spelling.Nearest(property, Scope.MemberNames(type));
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
