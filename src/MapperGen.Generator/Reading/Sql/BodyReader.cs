using System.Text.RegularExpressions;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Reading;

/// <summary>Reads the tags of a statement's body into control flow.</summary>
/// <param name="scope">The statement.</param>
/// <param name="space">The namespace that its includes start from.</param>
internal sealed class BodyReader(StatementScope scope, string space)
{
    public const int MostIncludes = 1000;
    public const int MaxDepth = 200;

    private readonly SqlTextReader _text = new(scope);
    private readonly Stack<XmlTag> _including = [];
    private readonly Binds _binds = new(scope);
    private Dictionary<string, XmlText> _properties = [];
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
        if (++_depth > MaxDepth)
        {
            Refuse(tag, $"tags and includes nest deeper than {MaxDepth}. Flatten them");
        }

        for (var index = 0; index < tag.Content.Count && _depth <= MaxDepth; index++)
        {
            // MyBatis joins pieces with a space, except for text beside text inside a trim.
            var piece = tag.Content[index];
            var touches = _trims > 0 && piece is XmlText && index > 0 && tag.Content[index - 1] is XmlText;
            Append(parts, touches || (index == 0 && _depth == 1) || piece is XmlTag { Name: not "include" } ? [] : [TextPart.Space]);
            Append(parts, piece is XmlText text ? _text.Read(Expand(text)) : Tag((XmlTag)piece));
        }

        _depth--;
        return parts;
    }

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

    // Every block starts with a space of its own, so white space before a tag says nothing.
    private EquatableArray<SqlPart> Block(XmlTag tag)
    {
        _blocks++;
        var parts = Content(tag);
        _blocks--;
        return Tidy(parts).ToEquatable();
    }

    public static IEnumerable<SqlPart> Tidy(IReadOnlyList<SqlPart> parts) =>
        parts.Where(
            (part, index) =>
                part is not TextPart { Text: " " }
                || (index + 1 < parts.Count && parts[index + 1] is not (ChoicePart or TrimPart or ForEachPart or BindPart))
        );

    private IEnumerable<SqlPart> Tag(XmlTag tag) =>
        (
            tag.Name switch
            {
                "include" => Include(tag),
                "if" => [new ChoicePart(new([Branch(tag)]))],
                "choose" => Choose(tag),
                "where" => [Clause(tag, TrimKind.Where, TrimRules.Where)],
                "set" => [Clause(tag, TrimKind.Set, TrimRules.Set)],
                "trim" => [Trim(tag)],

                "foreach" => ForEach(tag),
                "bind" => Bind(tag),
                "selectKey" when _depth == 1 => [],
                _ => Refuse(
                    tag,
                    $"<{tag.Name}> has no meaning here; {Spelling.Advice(Spelling.Nearest(tag.Name, XmlSpelling.BodyTags), "if it is SQL, write < as &lt;")}"
                ),
            }
        ).Select(part => part.Origin is null && part is not TextPart ? part with { Origin = SqlTextReader.OriginOf(tag.Spot) } : part);

    private XmlText Expand(XmlText text)
    {
        if (_properties.Count == 0)
        {
            return text;
        }

        var (cutter, pieces) = (new TextCutter(text), new List<XmlText>());
        foreach (
            var match in Regex
                .Matches(text.Value, @"\$\{\s*([^{}]*?)\s*\}")
                .Cast<Match>()
                .Where(match => _properties.ContainsKey(match.Groups[1].Value))
        )
        {
            pieces.Add(cutter.TakeUntil(match.Index));
            cutter.TakeUntil(match.Index + match.Length);
            pieces.Add(_properties[match.Groups[1].Value]);
        }

        return pieces.Count == 0 ? text : XmlText.Join([.. pieces, cutter.TakeRest()]) with { Spot = text.Spot };
    }

    private XmlText? Attribute(XmlTag tag, string name) => tag.Attribute(name) is { } text ? Expand(text) : null;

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

    private Branch Branch(XmlTag tag) =>
        new(
            tag.Name == "otherwise" ? null : Compile(tag, "test", scope.Binder.BindTest) ?? "false",
            Block(tag),
            SqlTextReader.OriginOf(tag.Spot)
        );

    private List<SqlPart> Choose(XmlTag tag) =>
        tag.Tags.Any(branch => branch.Name is not ("when" or "if" or "otherwise"))
        || tag.Tags.Count(branch => branch.Name == "otherwise") > 1
            ? Refuse(tag, "<choose> holds <when>s and at most one <otherwise>")
            : [new ChoicePart(tag.Tags.OrderBy(branch => branch.Name == "otherwise").Select(Branch).ToEquatable())];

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

        var fault =
            fragments.Exists(fragment => _including.Any(outer => ReferenceEquals(outer, fragment.Tag)))
                ? $"'{reference}' includes itself. Break the cycle"
            : fragments.GroupBy(fragment => fragment.Tag["databaseId"]).Any(same => same.Count() > 1)
            || properties.Any(same => same.Count() > 1)
                ? $"'{reference}', or one of its properties, is defined twice"
            : ++_includes > MostIncludes ? $"the statement has more than {MostIncludes} includes. Split it"
            : null;
        if (fault is not null)
        {
            return _includes > MostIncludes + 1 ? [] : Refuse(tag, fault);
        }

        var outerProperties = _properties;
        _properties = properties
            .Select(same => (same.Key, Value: same.First()))
            .Concat(outerProperties.Where(outer => !properties.Contains(outer.Key)).Select(outer => (outer.Key, outer.Value)))
            .ToDictionary(property => property.Key, property => property.Value);
        var branches = fragments
            .OrderBy(fragment => fragment.Tag["databaseId"] is null)
            .Select(fragment =>
            {
                _including.Push(fragment.Tag);
                var (id, body) = (
                    fragment.Tag["databaseId"],
                    fragments.Count == 1 && fragment.Tag["databaseId"] is null ? Content(fragment.Tag).ToEquatable() : Block(fragment.Tag)
                );
                _including.Pop();
                return new Branch(
                    id is null ? null : $"{scope.Locals.Sql}.IsFor({CSharp.Text(id)})",
                    body,
                    SqlTextReader.OriginOf(tag.Spot)
                );
            })
            .ToList();
        _properties = outerProperties;
        return branches is [{ Condition: null } only] ? [.. only.Body] : [new ChoicePart(branches.ToEquatable())];
    }

    private List<SqlPart> ForEach(XmlTag tag)
    {
        if (Compile(tag, "collection", scope.Binder.Bind) is not { } collection)
        {
            return [];
        }

        var (items, indexType, itemType) =
            collection.IsUntyped ? ($"Ognl.Items({collection.Code})", Types.Untyped, Types.Untyped)
            : collection.Type?.EntryTypes() is var (key, value) ? (collection.Code, key, value)
            : (collection.Code, null, collection.Type?.ItemType());
        if (itemType is null)
        {
            return Refuse(
                tag,
                $"'{tag["collection"]}' is a {collection.Type?.Display() ?? "null"}, which has no items. Name a collection or a dictionary"
            );
        }

        var (itemName, indexName) = (Attribute(tag, "item")?.Value, Attribute(tag, "index")?.Value);
        var (item, index) = (scope.NewName(itemName ?? "item"), indexName is null ? "_" : scope.NewName(indexName));
        (string Name, Value Value)[] variables =
        [
            (itemName ?? "", new Value(item, itemType) { Name = collection.Name.TrimEnd('s') }),
            (indexName ?? "", new Value(index, indexType ?? Types.Int)),
        ];
        var outer = scope.Arguments.Locals.ToList();
        scope.Arguments.Locals.AddRange(variables);
        var body = Block(tag);

        // A bind that took a loop variable's name ends with the loop too.
        scope.Arguments.Locals.RemoveAll(local => variables.Any(variable => variable.Name == local.Name) && !outer.Contains(local));

        var isPair = indexType is not null || indexName is not null;
        var options = ((string[])["open", "separator", "close"])
            .Where(name => tag[name] is not null)
            .Select(name => $", {name}: {CSharp.Text(FixedText(tag, name))}");
        return
        [
            new ForEachPart(
                new LoopVariables(isPair ? index : null, item),
                $"{(indexType is null && isPair ? $"Ognl.Indexed({items})" : items)}, {CSharp.Text(tag["collection"]!)}{string.Concat(options)}{(tag["nullable"] == "true" ? ", nullable: true" : "")}",
                body,
                new Frame(Attribute(tag, "open"), Attribute(tag, "close"))
            ),
        ];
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
