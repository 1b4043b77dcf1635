using System.Text.RegularExpressions;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads the tags of a statement's body into control flow.</summary>
/// <param name="scope">The statement.</param>
/// <param name="space">The namespace that its includes start from.</param>
internal sealed class BodyReader(StatementScope scope, string space)
{
    public const int MaxIncludes = 1000;
    public const int MaxDepth = 200;

    private readonly SqlTextReader _text = new(scope);
    private readonly Stack<XmlTag> _including = [];
    private readonly Binds _binds = new(scope);
    private IncludeProperties _properties = IncludeProperties.None;
    private int _includes;
    private int _depth;
    private int _blocks;
    private int _trims;

    private KnownTypes Types => scope.Members.Types;

    public EquatableArray<SqlPart> Read(XmlTag body)
    {
        var parts = Content(body);
        if (parts is [TextPart first, ..])
        {
            parts[0] = first with { Text = first.Text.TrimStart() };
        }

        return _binds.HandOn(parts.Where(part => part is not TextPart { Text: "" }));
    }

    private List<SqlPart> Content(XmlTag tag)
    {
        var parts = new List<SqlPart>();
        _depth++;
        if (_depth > MaxDepth)
        {
            Refuse(tag, $"tags and includes nest deeper than {MaxDepth}. Flatten them");
        }

        for (var index = 0; index < tag.Content.Count && _depth <= MaxDepth; index++)
        {
            if (NeedsSpaceBefore(tag.Content, index))
            {
                Append(parts, [TextPart.Space]);
            }

            var piece = tag.Content[index];
            Append(parts, piece is XmlText text ? _text.Read(_properties.Expand(text)) : Tag((XmlTag)piece));
        }

        _depth--;
        return parts;
    }

    // MyBatis joins pieces with a space, except for text beside text inside a trim. A block brings its own.
    private bool NeedsSpaceBefore(EquatableArray<XmlPiece> content, int index)
    {
        var startsStatement = index == 0 && _depth == 1;
        if (startsStatement || content[index] is XmlTag { Name: not "include" })
        {
            return false;
        }

        var isTextAfterText = index > 0 && content[index] is XmlText && content[index - 1] is XmlText;
        return !(isTextAfterText && _trims > 0);
    }

    /// <summary>Adds parts, and merges text with the text before it.</summary>
    private static void Append(List<SqlPart> parts, IEnumerable<SqlPart> more)
    {
        foreach (var part in more)
        {
            if (parts.LastOrDefault() is TextPart last && part is TextPart next)
            {
                var text =
                    last.Text.Length > 0 && char.IsWhiteSpace(last.Text[last.Text.Length - 1]) ? next.Text.TrimStart(' ') : next.Text;
                parts[parts.Count - 1] = new TextPart(last.Text + text)
                {
                    Origin = last.Text.Trim().Length > 0 ? last.Origin : next.Origin,
                    Written = new([.. last.Written, .. next.Written]),
                };
            }
            else
            {
                parts.Add(part);
            }
        }
    }

    private EquatableArray<SqlPart> Block(XmlTag tag)
    {
        _blocks++;
        var parts = Content(tag);
        _blocks--;
        return Tidy(parts).ToEquatable();
    }

    /// <summary>Drops a lone space at the end, or before a tag: every block starts with a space of its own.</summary>
    public static IEnumerable<SqlPart> Tidy(IReadOnlyList<SqlPart> parts)
    {
        bool SpaceIsNeededAt(int index) =>
            index + 1 < parts.Count && parts[index + 1] is not (ChoicePart or TrimPart or ForEachPart or BindPart);

        return parts.Where((part, index) => part is not TextPart { Text: " " } || SpaceIsNeededAt(index));
    }

    private IEnumerable<SqlPart> Tag(XmlTag tag)
    {
        var parts = tag.Name switch
        {
            "include" => Include(tag),
            "if" => [new ChoicePart(new([Branch(tag)]))],
            "choose" => Choose(tag),
            "where" => [Clause(tag, TrimKind.Where, TrimRules.Where)],
            "set" => [Clause(tag, TrimKind.Set, TrimRules.Set)],
            "trim" => [Trim(tag)],
            "foreach" => ForEach(tag),
            "bind" => Bind(tag),

            // It is a statement of its own, which KeyTagReader reads.
            "selectKey" when _depth == 1 => [],
            _ => RefuseUnknown(tag),
        };
        var origin = SqlTextReader.OriginOf(tag.Spot);
        return parts.Select(part => part.Origin is null && part is not TextPart ? part with { Origin = origin } : part);
    }

    private List<SqlPart> RefuseUnknown(XmlTag tag)
    {
        var advice = Spelling.Advice(Spelling.Nearest(tag.Name, XmlSpelling.BodyTags), "if it is SQL, write < as &lt;");
        return Refuse(tag, $"<{tag.Name}> has no meaning here; {advice}");
    }

    private XmlText? Attribute(XmlTag tag, string name) => tag.Attribute(name) is { } text ? _properties.Expand(text) : null;

    private string FixedText(XmlTag tag, string name)
    {
        var text = Attribute(tag, name)?.Value ?? "";
        if (Regex.IsMatch(text, @"[#$]\{"))
        {
            Refuse(tag, $"its {name} holds a placeholder. Move that text outside the tag");
        }

        return text;
    }

    private T? Compile<T>(XmlTag tag, string attribute, Func<string, T> bind)
        where T : class
    {
        if (Attribute(tag, attribute) is { } text)
        {
            return scope.Compile(text, $"{attribute}=\"{text.Value}\"", bind);
        }

        Refuse(tag, $"<{tag.Name}> needs a {attribute}");
        return null;
    }

    private Branch Branch(XmlTag tag)
    {
        // After a test with an error, the body is still read for errors of its own.
        var condition = tag.Name == "otherwise" ? null : Compile(tag, "test", scope.Binder.BindTest) ?? "false";
        return new Branch(condition, Block(tag), SqlTextReader.OriginOf(tag.Spot));
    }

    private List<SqlPart> Choose(XmlTag tag)
    {
        var hasOtherTag = tag.Tags.Any(branch => branch.Name is not ("when" or "if" or "otherwise"));
        if (hasOtherTag || tag.Tags.Count(branch => branch.Name == "otherwise") > 1)
        {
            return Refuse(tag, "<choose> holds <when>s and at most one <otherwise>");
        }

        var otherwiseLast = tag.Tags.OrderBy(branch => branch.Name == "otherwise");
        return [new ChoicePart(otherwiseLast.Select(Branch).ToEquatable())];
    }

    private TrimPart Clause(XmlTag tag, TrimKind kind, TrimRules rules) =>
        new(kind, rules, TrimBody(tag), new Frame(new XmlText(rules.Prefix, tag.Spot), Closing: null));

    private TrimPart Trim(XmlTag tag)
    {
        var rules = new TrimRules(
            FixedText(tag, "prefix"),
            FixedText(tag, "suffix"),
            FixedText(tag, "prefixOverrides"),
            FixedText(tag, "suffixOverrides")
        );
        var frame = new Frame(Attribute(tag, "prefix"), Attribute(tag, "suffix"));
        return new TrimPart(TrimKind.Trim, rules, TrimBody(tag), frame);
    }

    private EquatableArray<SqlPart> TrimBody(XmlTag tag)
    {
        _trims++;
        var body = Block(tag);
        _trims--;
        return body;
    }

    private List<SqlPart> Include(XmlTag tag)
    {
        var reference = Attribute(tag, "refid")?.Value ?? "";
        var fragments = scope.Mapper.Xml.Find("sql", reference, space);
        var properties = tag
            .Tags.Where(property => property.Name == "property")
            .ToLookup(property => property["name"] ?? "", property => Attribute(property, "value") ?? new XmlText("", property.Spot));
        if (fragments.Count == 0)
        {
            scope.ReportReference(new XmlEntry(space, tag), "sql", reference);
            return [];
        }

        if (IncludeFault(reference, fragments, properties) is { } fault)
        {
            return RefuseInclude(tag, fault);
        }

        _includes++;
        if (_includes > MaxIncludes)
        {
            return RefuseInclude(tag, $"the statement has more than {MaxIncludes} includes. Split it");
        }

        var outerProperties = _properties;
        _properties = outerProperties.With(properties);

        // The fragment without a databaseId is the fallback, and so comes last.
        var branches = fragments
            .OrderBy(fragment => fragment.Tag["databaseId"] is null)
            .Select(fragment => Fragment(tag, fragment.Tag, isOnly: fragments.Count == 1))
            .ToList();
        _properties = outerProperties;
        return branches is [{ Condition: null } only] ? [.. only.Body] : [new ChoicePart(branches.ToEquatable())];
    }

    private string? IncludeFault(string reference, List<XmlEntry> fragments, ILookup<string, XmlText> properties)
    {
        if (fragments.Exists(fragment => _including.Any(outer => ReferenceEquals(outer, fragment.Tag))))
        {
            return $"'{reference}' includes itself. Break the cycle";
        }

        var repeatsFragment = fragments.GroupBy(fragment => fragment.Tag["databaseId"]).Any(same => same.Count() > 1);
        var repeatsProperty = properties.Any(same => same.Count() > 1);
        return repeatsFragment || repeatsProperty ? $"'{reference}', or one of its properties, is defined twice" : null;
    }

    // Once the limit has been reported, each later include would only say the same.
    private List<SqlPart> RefuseInclude(XmlTag tag, string reason) => _includes > MaxIncludes + 1 ? [] : Refuse(tag, reason);

    private Branch Fragment(XmlTag include, XmlTag fragment, bool isOnly)
    {
        var databaseId = fragment["databaseId"];
        _including.Push(fragment);
        var body = isOnly && databaseId is null ? Content(fragment).ToEquatable() : Block(fragment);
        _including.Pop();
        var condition = databaseId is null ? null : $"{scope.Locals.Sql}.IsFor({CSharp.Text(databaseId)})";
        return new Branch(condition, body, SqlTextReader.OriginOf(include.Spot));
    }

    private List<SqlPart> ForEach(XmlTag tag)
    {
        if (Compile(tag, "collection", scope.Binder.Bind) is not { } collection)
        {
            return [];
        }

        var (items, keyType, itemType) = ItemsOf(collection);
        if (itemType is null)
        {
            return Refuse(
                tag,
                $"'{tag["collection"]}' is a {collection.Type?.Display() ?? "null"}, which has no items. Name a collection or a dictionary"
            );
        }

        var itemName = Attribute(tag, "item")?.Value;
        var indexName = Attribute(tag, "index")?.Value;
        var item = scope.NewName(itemName ?? "item");
        var index = indexName is null ? "_" : scope.NewName(indexName);

        // The items of "ids" are stored like the entity's member "id".
        var body = BlockWith(
            tag,
            [
                (itemName ?? "", new Value(item, itemType) { Name = collection.Name.TrimEnd('s') }),
                (indexName ?? "", new Value(index, keyType ?? Types.Int)),
            ]
        );

        var isPair = keyType is not null || indexName is not null;
        var source = keyType is null && isPair ? $"Ognl.Indexed({items})" : items;
        var arguments = string.Join(", ", [source, CSharp.Text(tag["collection"]!), .. LoopOptions(tag)]);
        var frame = new Frame(Attribute(tag, "open"), Attribute(tag, "close"));
        return [new ForEachPart(new LoopVariables(isPair ? index : null, item), arguments, body, frame)];
    }

    /// <summary>What a loop runs over. Only a dictionary has a key type, and only a collection has an item type.</summary>
    private (string Code, ITypeSymbol? KeyType, ITypeSymbol? ItemType) ItemsOf(Value collection)
    {
        if (collection.IsUntyped)
        {
            return ($"Ognl.Items({collection.Code})", Types.Untyped, Types.Untyped);
        }

        if (collection.Type?.EntryTypes() is var (key, value))
        {
            return (collection.Code, key, value);
        }

        return (collection.Code, null, collection.Type?.ItemType());
    }

    private EquatableArray<SqlPart> BlockWith(XmlTag tag, (string Name, Value Value)[] variables)
    {
        var outer = scope.Arguments.Locals.ToList();
        scope.Arguments.Locals.AddRange(variables);
        var body = Block(tag);

        // A bind that took a loop variable's name ends with the loop too.
        scope.Arguments.Locals.RemoveAll(local => variables.Any(variable => variable.Name == local.Name) && !outer.Contains(local));
        return body;
    }

    private IEnumerable<string> LoopOptions(XmlTag tag)
    {
        foreach (var name in (string[])["open", "separator", "close"])
        {
            if (tag[name] is not null)
            {
                yield return $"{name}: {CSharp.Text(FixedText(tag, name))}";
            }
        }

        if (tag["nullable"] == "true")
        {
            yield return "nullable: true";
        }
    }

    private List<SqlPart> Bind(XmlTag tag)
    {
        if (Attribute(tag, "name")?.Value is not { Length: > 0 } name)
        {
            return Refuse(tag, "<bind> needs a name");
        }

        var value = Compile(tag, "value", scope.Binder.Bind) is { Type: not null } typed ? typed : new Value("null", Types.Untyped);
        return [_binds.Add(name, value, isInBlock: _blocks > 0)];
    }

    private List<SqlPart> Refuse(XmlTag tag, string reason)
    {
        scope.Report(Rules.BadTag, tag, scope.Name, reason);
        return [];
    }
}
