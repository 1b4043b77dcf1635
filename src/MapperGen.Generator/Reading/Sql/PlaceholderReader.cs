using System.Text.RegularExpressions;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads one <c>#{...}</c> or <c>${...}</c>.</summary>
internal sealed class PlaceholderReader(StatementScope scope)
{
    public static readonly string[] Segments =
    [
        "customSqlSegment",
        "sqlSegment",
        "targetSql",
        "sqlSelect",
        "sqlSet",
        "sqlFirst",
        "sqlComment",
    ];

    // MyBatis's type hints say nothing that the C# type does not.
    private static readonly string[] Options = ["jdbcType", "javaType", "jdbcTypeName", "numericScale", "typeHandler", "mode"];
    private static readonly Regex EntityForm = new(
        @"^(?<entity>\w+)\.(?:(?<part>table|live)|(?<part>columns|key|filter)(?:\(\s*(?<alias>\w*)\s*\))?)$"
    );

    private XmlText _placeholder = new("", default);

    private MapperScope Mapper => scope.Mapper;

    public SqlPart? Read(XmlText placeholder, bool followsIn, bool standsForValue)
    {
        _placeholder = placeholder;
        var content = placeholder.Value.Substring(2, placeholder.Value.Length - 3);
        if (placeholder.Value[0] == '#')
        {
            return Bound(content, followsIn);
        }

        var steps = content.Split('.').Select(step => step.Trim()).ToArray();
        if (scope.Arguments.Named(steps[0]) is { IsWrapper: true } wrapper)
        {
            return Segment(wrapper, steps);
        }

        if (
            steps is [var owner, var segment]
            && Segments.Contains(segment)
            && !scope.Arguments.Declares(owner)
            && scope.Arguments.Lone?.Type.EntryTypes() is null
        )
        {
            var wrappers = scope.Arguments.All.Where(argument => argument.IsWrapper).Select(argument => argument.Name);
            return Misspelt<SqlPart>(
                owner,
                wrappers.FirstOrDefault(),
                $"the method has no wrapper '{owner}'",
                $"add the parameter Wrapper<{Mapper.Entity?.Name ?? "T"}> {owner}"
            );
        }

        return !scope.Arguments.Declares(steps[0])
            && EntityForm.Match(content.Trim()) is { Success: true } match
            && (steps[0] == "entity" || scope.Arguments.Lone?.Type.EntryTypes() is null)
                ? OfEntity(match)
            : Follow(content) is { } value ? Spliced(value, standsForValue)
            : null;
    }

    private static string Capitalised(string name) => char.ToUpperInvariant(name[0]) + name.Substring(1);

    private Value? Follow(string path)
    {
        var value = scope.Compile(
            path.Trim().Length == 0
                ? _placeholder with
                {
                    Value = new string(' ', _placeholder.Value.Length),
                }
                : _placeholder.Slice(2, path.Length),
            _placeholder.Value,
            scope.Binder.Bind
        );
        Mapper.IsBroken |= value?.Type?.IsUnresolved() == true;
        return value?.Type is null
            ? value is null
                ? null
                : new Value("null", scope.Members.Types.Untyped)
            : value.Type.IsUnresolved()
                ? null
                : value;
    }

    private SqlPart? Bound(string content, bool followsIn)
    {
        var pieces = content.Split(',');
        var options = pieces
            .Skip(1)
            .Select(option => option.Split('='))
            .ToLookup(option => option[0].Trim(), option => option.Last().Trim());
        if (options.FirstOrDefault(option => !Options.Contains(option.Key)) is { } unknown)
        {
            return Refuse<SqlPart>(Rules.Unbindable, $"the option '{unknown.Key}' has no meaning here. Remove it");
        }

        // "name:VARCHAR" is the old way to give a jdbcType.
        if (Follow(pieces[0].Contains(":") ? Regex.Replace(pieces[0], @"(?<=^[\w\s.]+):\s*[A-Z_]+\s*$", "") : pieces[0]) is not { } place)
        {
            return null;
        }

        var value = Mapper.ValueOf(place);
        if (
            options["typeHandler"].FirstOrDefault() is { } handler
            && (value = Mapper.Handled(place.Type!, handler, value)) is null
            && !place.IsUntyped
        )
        {
            return Refuse<SqlPart>(
                Rules.Unbindable,
                $"no converter stands for {handler}. Declare an IValueConverter of that name for {place.Bare!.Display()}, or give the member one"
            );
        }

        if (options["mode"].FirstOrDefault() is { } mode and not "IN")
        {
            return mode is "OUT" or "INOUT"
                ? Out(place, value, isAlsoIn: mode == "INOUT")
                : Refuse<SqlPart>(Rules.Unbindable, "a mode is IN, OUT or INOUT");
        }

        if (value is not null || place.IsUntyped)
        {
            return followsIn
                ? Refuse<SqlPart>(Rules.Unbindable, "IN needs a collection. Pass one, or write = for a single value")
                : new BoundPart(place.Code, value);
        }

        if (place.Type!.ItemType() is not { } itemType || Mapper.ValueOf(itemType, place.Name.TrimEnd('s')) is not { } item)
        {
            return Refuse<SqlPart>(
                Rules.Unbindable,
                $"no column holds a {place.Type!.Display()}. Name one of its properties, or give the entity's member of that type a converter"
            );
        }

        return followsIn
            ? new ListPart(place.Code, item)
            : Refuse<SqlPart>(Rules.Unbindable, $"a collection stands straight after IN, without brackets: id IN {_placeholder.Value}");
    }

    private BoundPart? Out(Value place, ValueModel? value, bool isAlsoIn)
    {
        if (scope.TargetOf(place, _placeholder, _placeholder.Value) is not { } target)
        {
            return null;
        }

        scope.Outputs.Add(target);
        return new BoundPart(
            isAlsoIn ? place.Code : $"default({scope.Members.Types.OrNull(place.Type!).NullableCode()})",
            value,
            IsOut: true
        );
    }

    private SqlPart? Spliced(Value value, bool standsForValue)
    {
        var type = value.Bare!;
        var isChecked = value.IsNumber || type.TypeKind == TypeKind.Enum;
        return value.IsUntyped || (isChecked && value.MayBeNull) ? new SplicedPart("AppendObject", value.Code, NeedsResult: true)
            : isChecked ? new SplicedPart(value.IsNumber ? "AppendNumber" : "AppendEnum", value.Code)
            : type.Is("MapperGen.RawSql") || type.Is("MapperGen.SqlName") ? new SplicedPart("Append", value.Code)
            : type.Is("MapperGen.PageOrder") ? new SplicedPart("AppendOrders", $"[{value.Code}]", NeedsResult: true)
            : type.ItemType().Is("MapperGen.PageOrder") ? new SplicedPart("AppendOrders", value.Code, NeedsResult: true)
            : Refuse<SqlPart>(
                Rules.Unspliceable,
                value.Type!.Display(),
                !standsForValue || Mapper.ValueOf(value) is null
                    ? null
                    : Fix.Of("Bind it with #{...}", scope.Locate(_placeholder, 0, 1), "$", "#")
            );
    }

    private SegmentPart? Segment(Argument wrapper, string[] steps)
    {
        if (
            steps.Length != 2
            || Array.Find(Segments, known => string.Equals(known, steps[1], StringComparison.OrdinalIgnoreCase)) is not { } segment
        )
        {
            return Misspelt<SegmentPart>(
                steps.Last(),
                steps.Length == 2 ? Spelling.Nearest(steps[1], Segments) : null,
                $"a wrapper's segments are {string.Join(", ", Segments)}",
                "write one of them"
            );
        }

        segment = segment == "targetSql" ? "sqlSegment" : segment;
        scope.Wrappers[wrapper] =
            segment.EndsWith("Segment", StringComparison.Ordinal)
            || (scope.Wrappers.TryGetValue(wrapper, out var takesConditions) && takesConditions);
        var entity = wrapper.Type.WrappedType()!;
        return Mapper.MapOf(entity, asEntity: entity.SameAs(Mapper.Entity)) is { } map
            ? new SegmentPart(
                "Append" + Capitalised(segment),
                wrapper.Code,
                segment is "sqlFirst" or "sqlComment" ? null : map,
                Named(entity)
            )
            : null;
    }

    private EntityPart? OfEntity(Match match)
    {
        var (name, part, alias) = (match.Groups["entity"].Value, match.Groups["part"].Value, match.Groups["alias"].Value);
        if ((name == "entity" ? Mapper.Entity : Mapper.FindType(name)) is not { } entity)
        {
            return Refuse<EntityPart>(
                Rules.UnknownName,
                name == "entity"
                    ? $"the mapper has no entity. Derive it from IBaseMapper, or name the type, as in ${{Order.{part}}}"
                    : $"no type or parameter '{name}' is in scope; {scope.Arguments.Choices}"
            );
        }

        return Mapper.MapOf(entity, asEntity: true) is { } map
            ? new EntityPart("Append" + Capitalised(part), map, alias.Length > 0 ? alias : null, Named(entity))
            : null;
    }

    private RowFacts Named(ITypeSymbol entity)
    {
        scope.NamedEntities.Add(Mapper.Project.FactsOf(entity));
        return Mapper.Project.FactsOf(entity);
    }

    private T? Misspelt<T>(string name, string? meant, string cause, string advice)
        where T : class
    {
        var position = scope.Locate(
            _placeholder,
            _placeholder.Value.LastIndexOf(name + (_placeholder.Value.Contains(name + ".") ? "." : ""), StringComparison.Ordinal),
            name.Length
        );
        return Refuse<T>(Rules.UnknownName, $"{cause}; {Spelling.Advice(meant, advice)}", Fix.Rename(position, name, meant));
    }

    private T? Refuse<T>(DiagnosticDescriptor rule, string detail, Fix? fix = null)
        where T : class
    {
        Mapper.Report(
            new Problem(rule, scope.Locate(_placeholder, 0, _placeholder.Value.Length), _placeholder.Value, detail) { Fix = fix }
        );
        return null;
    }
}
