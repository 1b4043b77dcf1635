using System.Text.RegularExpressions;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads one <c>#{...}</c> or <c>${...}</c>.</summary>
internal sealed class PlaceholderReader(StatementScope scope)
{
    private const string OwnEntity = "entity";

    // The first four are MyBatis's type hints. They say nothing that the C# type does not, and are ignored.
    private static readonly string[] Options = ["jdbcType", "javaType", "jdbcTypeName", "numericScale", "typeHandler", "mode"];
    private static readonly Regex EntityForm = new(@"^(?<entity>\w+)\.(?<part>\w+)(?:\(\s*(?<alias>\w*)\s*\))?$");

    private XmlText _placeholder = new("", default);

    private MapperScope Mapper => scope.Mapper;

    /// <summary>Whether any name may be a key of the method's only argument.</summary>
    private bool TakesDictionary => scope.Arguments.Lone?.Type.EntryTypes() is not null;

    /// <summary>Null if the placeholder has an error, which has been reported.</summary>
    /// <param name="placeholder">Its text, with the braces.</param>
    /// <param name="followsIn">Whether it comes straight after <c>IN</c>.</param>
    /// <param name="standsForValue">Whether a parameter could stand in its place.</param>
    public SqlPart? Read(XmlText placeholder, bool followsIn, bool standsForValue)
    {
        _placeholder = placeholder;
        var content = placeholder.Value.Substring(2, placeholder.Value.Length - 3);
        return placeholder.Value[0] == '#' ? ReadParameter(content, followsIn) : ReadSplice(content, standsForValue);
    }

    private SqlPart? ReadParameter(string content, bool followsIn)
    {
        var pieces = content.Split(',');
        var options = pieces
            .Skip(1)
            .Select(option => option.Split('='))
            .ToLookup(option => option[0].Trim(), option => option.Last().Trim());
        if (options.FirstOrDefault(option => !Options.Contains(option.Key)) is { } unknown)
        {
            return Refuse(Rules.Unbindable, $"the option '{unknown.Key}' has no meaning here. Remove it");
        }

        // "name:VARCHAR" is the old way to give a jdbcType.
        var path = pieces[0].Contains(':') ? Regex.Replace(pieces[0], @"(?<=^[\w\s.]+):\s*[A-Z_]+\s*$", "") : pieces[0];
        if (CompilePath(path) is not { } place)
        {
            return null;
        }

        var value = Mapper.Codecs.For(place);
        if (options["typeHandler"].FirstOrDefault() is { } handler)
        {
            value = Mapper.Codecs.ForTypeHandler(place.Type!, handler, value);
            if (value is null && !place.IsUntyped)
            {
                var advice = $"Declare an IValueConverter of that name for {place.Bare!.Display()}, or give the member one";
                return Refuse(Rules.Unbindable, $"no converter stands for {handler}. {advice}");
            }
        }

        return options["mode"].FirstOrDefault() switch
        {
            null or "IN" => InParameter(place, value, followsIn),
            "OUT" => OutParameter(place, value, isAlsoIn: false),
            "INOUT" => OutParameter(place, value, isAlsoIn: true),
            _ => Refuse(Rules.Unbindable, "a mode is IN, OUT or INOUT"),
        };
    }

    private SqlPart? InParameter(Value place, ValueModel? value, bool followsIn)
    {
        var isSingleValue = value is not null || place.IsUntyped;
        if (isSingleValue)
        {
            return followsIn
                ? Refuse(Rules.Unbindable, "IN needs a collection. Pass one, or write = for a single value")
                : new BoundPart(place.Code, value);
        }

        // The items of "ids" are stored like the entity's member "id".
        var itemType = place.Type!.ItemType();
        var item = itemType is null ? null : Mapper.Codecs.For(itemType, place.Name.TrimEnd('s'));
        if (item is null)
        {
            var advice = "Name one of its properties, or give the entity's member of that type a converter";
            return Refuse(Rules.Unbindable, $"no column holds a {place.Type!.Display()}. {advice}");
        }

        return followsIn
            ? new ListPart(place.Code, item)
            : Refuse(Rules.Unbindable, $"a collection stands straight after IN, without brackets: id IN {_placeholder.Value}");
    }

    private BoundPart? OutParameter(Value place, ValueModel? value, bool isAlsoIn)
    {
        if (scope.TargetOf(place, _placeholder, _placeholder.Value) is not { } target)
        {
            return null;
        }

        scope.Outputs.Add(target);
        var input = isAlsoIn ? place.Code : $"default({scope.Members.Types.OrNull(place.Type!).NullableCode()})";
        return new BoundPart(input, value, IsOut: true);
    }

    private SqlPart? ReadSplice(string content, bool standsForValue)
    {
        var steps = content.Split('.').Select(step => step.Trim()).ToArray();
        var first = steps[0];
        if (scope.Arguments.Named(first) is { IsWrapper: true } wrapper)
        {
            return ReadSegment(wrapper, steps);
        }

        if (steps.Length == 2 && SegmentKinds.Names.Contains(steps[1]) && !scope.Arguments.Declares(first) && !TakesDictionary)
        {
            return RefuseMissingWrapper(first);
        }

        var mayNameEntity = !scope.Arguments.Declares(first) && (first == OwnEntity || !TakesDictionary);
        if (mayNameEntity && ParseEntityForm(content.Trim()) is { } reference)
        {
            return ReadEntityPart(reference);
        }

        return CompilePath(content) is { } value ? Splice(value, standsForValue) : null;
    }

    private SqlPart? Splice(Value value, bool standsForValue)
    {
        var type = value.Bare!;
        var isEnum = type.TypeKind == TypeKind.Enum;
        if (value.IsUntyped || (value.MayBeNull && (value.IsNumber || isEnum)))
        {
            return new SplicedPart(SpliceKind.Object, value.Code);
        }

        if (value.IsNumber || isEnum)
        {
            return new SplicedPart(isEnum ? SpliceKind.Enum : SpliceKind.Number, value.Code);
        }

        if (type.Is("MapperGen.RawSql") || type.Is("MapperGen.SqlName"))
        {
            return new SplicedPart(SpliceKind.Sql, value.Code);
        }

        if (type.Is("MapperGen.PageOrder"))
        {
            return new SplicedPart(SpliceKind.Orders, $"[{value.Code}]");
        }

        if (type.ItemType().Is("MapperGen.PageOrder"))
        {
            return new SplicedPart(SpliceKind.Orders, value.Code);
        }

        var canBeBound = standsForValue && Mapper.Codecs.For(value) is not null;
        var fix = canBeBound ? Fix.Of("Bind it with #{...}", scope.Locate(_placeholder, 0, 1), "$", "#") : null;
        return Refuse(Rules.Unspliceable, value.Type!.Display(), fix);
    }

    private SqlPart? ReadSegment(Argument wrapper, string[] steps)
    {
        if (steps.Length != 2 || SegmentKinds.Find(steps[1]) is not { } kind)
        {
            var meant = steps.Length == 2 ? Spelling.Nearest(steps[1], SegmentKinds.Names) : null;
            var cause = $"a wrapper's segments are {string.Join(", ", SegmentKinds.Names)}";
            return RefuseName(steps.Last(), meant, cause, "write one of them");
        }

        scope.Wrappers.TryGetValue(wrapper, out var tookConditions);
        scope.Wrappers[wrapper] = tookConditions || kind.HasConditions();
        var entity = wrapper.Type.WrappedType()!;
        var map = Mapper.MapOf(entity, asEntity: entity.SameAs(Mapper.Entity));
        return map is null ? null : new SegmentPart(kind, wrapper.Code, map, NoteEntity(entity));
    }

    private SqlPart? RefuseMissingWrapper(string name)
    {
        var meant = scope.Arguments.All.Find(argument => argument.IsWrapper)?.Name;
        var advice = $"add the parameter Wrapper<{Mapper.Entity?.Name ?? "T"}> {name}";
        return RefuseName(name, meant, $"the method has no wrapper '{name}'", advice);
    }

    private static EntityReference? ParseEntityForm(string content)
    {
        var groups = EntityForm.Match(content).Groups;
        var alias = groups["alias"];
        if (EntityPartKinds.Find(groups["part"].Value) is not { } kind || (kind.IsTableSource() && alias.Success))
        {
            return null;
        }

        return new EntityReference(groups["entity"].Value, kind, alias.Length > 0 ? alias.Value : null);
    }

    private SqlPart? ReadEntityPart(EntityReference reference)
    {
        var isOwn = reference.Entity == OwnEntity;
        var entity = isOwn ? Mapper.Entity : Mapper.FindType(reference.Entity);
        if (entity is null)
        {
            var reason = isOwn
                ? $"the mapper has no entity. Derive it from IBaseMapper, or name the type, as in ${{Order.{reference.Kind.Name()}}}"
                : $"no type or parameter '{reference.Entity}' is in scope; {scope.Arguments.Choices}";
            return Refuse(Rules.UnknownName, reason);
        }

        var map = Mapper.MapOf(entity, asEntity: true);
        return map is null ? null : new EntityPart(reference.Kind, map, reference.Alias, NoteEntity(entity));
    }

    private RowFacts NoteEntity(ITypeSymbol entity)
    {
        var facts = Mapper.Project.FactsOf(entity);
        scope.NamedEntities.Add(facts);
        return facts;
    }

    /// <summary>Compiles the start of the placeholder's content. The result always has a type.</summary>
    private Value? CompilePath(string path)
    {
        // An empty path has no characters to underline, so its error goes on the whole placeholder.
        var expression = string.IsNullOrWhiteSpace(path)
            ? _placeholder with
            {
                Value = new string(' ', _placeholder.Value.Length),
            }
            : _placeholder.Slice(2, path.Length);
        if (scope.Compile(expression, _placeholder.Value, scope.Binder.Bind) is not { } value)
        {
            return null;
        }

        if (value.Type is null)
        {
            return new Value("null", scope.Members.Types.Untyped);
        }

        if (value.Type.IsUnresolved())
        {
            // The compiler has reported the type already.
            Mapper.IsBroken = true;
            return null;
        }

        return value;
    }

    private SqlPart? RefuseName(string name, string? meant, string cause, string advice)
    {
        // A first step is found by its dot, since a later step may contain the same letters.
        var text = _placeholder.Value;
        var searched = text.Contains(name + ".") ? name + "." : name;
        var position = scope.Locate(_placeholder, text.LastIndexOf(searched, StringComparison.Ordinal), name.Length);
        return Refuse(Rules.UnknownName, $"{cause}; {Spelling.Advice(meant, advice)}", Fix.Rename(position, name, meant));
    }

    private SqlPart? Refuse(DiagnosticDescriptor rule, string detail, Fix? fix = null)
    {
        var position = scope.Locate(_placeholder, 0, _placeholder.Value.Length);
        Mapper.Report(new Problem(rule, position, _placeholder.Value, detail) { Fix = fix });
        return null;
    }

    private sealed record EntityReference(string Entity, EntityPartKind Kind, string? Alias);
}
