using System.Text.RegularExpressions;
using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>Reads one <c>#{...}</c> or <c>${...}</c>.</summary>
internal sealed class PlaceholderReader(MapperScope scope, ArgumentPaths paths, Func<string, Position?> positionOf)
{
    private static readonly string[] Segments = ["customSqlSegment", "sqlSegment", "targetSql", "sqlSelect", "sqlSet", "sqlFirst", "sqlComment"];
    private static readonly Regex EntityForm = new(@"^(?<entity>\w+)\.(?:(?<part>table|live)|(?<part>columns|key|filter)(?:\(\s*(?<alias>\w*)\s*\))?)$");

    private string _placeholder = "";

    /// <summary>The entities whose wrappers give the statement conditions.</summary>
    public List<ITypeSymbol> Wrapped { get; } = [];

    /// <summary>The entities whose filters the statement applies.</summary>
    public List<ITypeSymbol> Filtered { get; } = [];

    /// <summary>The wrappers that the statement names, and whether it takes the conditions of each.</summary>
    public Dictionary<string, bool> Wrappers { get; } = [];

    public SqlPart? Read(string placeholder, bool followsIn)
    {
        _placeholder = placeholder;
        var content = placeholder.Substring(2, placeholder.Length - 3).Trim();
        if (placeholder[0] == '#')
        {
            return Bound(content, followsIn);
        }

        var steps = Steps(content);
        if (paths.Find(steps[0]) is { } parameter && ArgumentPaths.WrappedType(parameter.Type) is { } wrapped)
        {
            return Segment(parameter, wrapped, steps);
        }

        return !paths.Knows(steps[0]) && EntityForm.Match(content) is { Success: true } match ? OfEntity(match) : Follow(content) is { } argument ? Spliced(argument) : null;
    }

    private static string[] Steps(string path) => [.. path.Split('.').Select(step => step.Trim())];

    private static string Capitalised(string name) => char.ToUpperInvariant(name[0]) + name.Substring(1);

    private Argument? Follow(string path)
    {
        var argument = paths.Follow(Steps(path), out var reason);
        scope.IsBroken |= argument?.Type.IsUnresolved() == true;
        return argument is null ? Refuse<Argument>(Rules.UnknownName, reason) : argument.Type.IsUnresolved() ? null : argument;
    }

    private SqlPart? Bound(string content, bool followsIn)
    {
        // MyBatis's type hints say nothing that the C# type does not.
        var options = content.Split(',');
        if (options.Skip(1).FirstOrDefault(option => option.Split('=')[0].Trim() is not ("jdbcType" or "javaType")) is { } unknown)
        {
            return Refuse<SqlPart>(Rules.Unbindable, $"'{unknown.Trim()}' has no meaning here. Remove it; a converter belongs on the entity's member");
        }

        if (Follow(options[0]) is not { } argument)
        {
            return null;
        }

        // A member without settings of its own, as in a search form, is bound like a parameter of its name.
        var value = argument is { Member: { } member, Owner: INamedTypeSymbol owner } && (member.Field is not null || scope.Project.HomeMap(owner) is { IsEntity: true })
            ? scope.ValueOf(argument.Type, member, owner)
            : scope.ValueOf(argument.Type, argument.Name);
        if (value is not null || argument.Type.SpecialType == SpecialType.System_Object)
        {
            return followsIn ? Refuse<SqlPart>(Rules.Unbindable, "IN needs a collection. Pass one, or write = for a single value") : new BoundPart(argument.Expression, value);
        }

        if (argument.Type.ItemType() is not { } itemType || scope.ValueOf(itemType, argument.Name.TrimEnd('s')) is not { } item)
        {
            return Refuse<SqlPart>(Rules.Unbindable, $"no column holds a {argument.Type.Display()}. Name one of its properties, or give the entity's member of that type a converter");
        }

        return followsIn ? new ListPart(argument.Expression, item) : Refuse<SqlPart>(Rules.Unbindable, $"a collection stands straight after IN, without brackets: id IN {_placeholder}");
    }

    private SqlPart? Spliced(Argument argument)
    {
        var type = argument.Type.WithoutNull();
        var isNumber = type.IsInteger() || type.SpecialType is SpecialType.System_Decimal or SpecialType.System_Single or SpecialType.System_Double;
        return isNumber && !argument.MayBeNull ? new SplicedPart("AppendNumber", argument.Expression)
            : type.TypeKind == TypeKind.Enum && !argument.MayBeNull ? new SplicedPart("AppendEnum", argument.Expression)
            : type.Is("MapperGen.RawSql") || type.Is("MapperGen.SqlName") ? new SplicedPart("Append", argument.Expression)
            : type.Is("MapperGen.PageOrder") ? new SplicedPart("AppendOrders", $"[{argument.Expression}]", NeedsResult: true)
            : type.ItemType().Is("MapperGen.PageOrder") ? new SplicedPart("AppendOrders", argument.Expression, NeedsResult: true)
            : type.SpecialType == SpecialType.System_Object ? new SplicedPart("AppendObject", argument.Expression, NeedsResult: true)
            : Refuse<SqlPart>(Rules.Unspliceable, argument.Type.Display());
    }

    private SegmentPart? Segment(IParameterSymbol wrapper, ITypeSymbol entity, string[] steps)
    {
        if (steps.Length != 2 || Array.Find(Segments, known => string.Equals(known, steps[1], StringComparison.OrdinalIgnoreCase)) is not { } segment)
        {
            return Refuse<SegmentPart>(Rules.UnknownName, $"a wrapper's segments are {string.Join(", ", Segments)}");
        }

        segment = segment == "targetSql" ? "sqlSegment" : segment;
        Wrappers[wrapper.Name] = Wrappers.TryGetValue(wrapper.Name, out var takesConditions) && takesConditions;
        if (segment.EndsWith("Segment", StringComparison.Ordinal))
        {
            Wrappers[wrapper.Name] = true;
            Wrapped.Add(entity);
        }

        return scope.MapOf(entity, asEntity: entity.SameAs(scope.Entity)) is { } map
            ? new SegmentPart("Append" + Capitalised(segment), CSharp.Name(wrapper.Name), segment is "sqlFirst" or "sqlComment" ? null : map)
            : null;
    }

    private EntityPart? OfEntity(Match match)
    {
        var (name, part, alias) = (match.Groups["entity"].Value, match.Groups["part"].Value, match.Groups["alias"].Value);
        if ((name == "entity" ? scope.Entity : FindType(name)) is not { } entity)
        {
            return Refuse<EntityPart>(Rules.UnknownName, name == "entity"
                ? $"the mapper has no entity. Derive it from IBaseMapper, or name the type, as in ${{Order.{part}}}"
                : $"no type or parameter '{name}' is in scope; {paths.Choices}");
        }

        if (part is "filter" or "live")
        {
            Filtered.Add(entity);
        }

        return scope.MapOf(entity, asEntity: true) is { } map ? new EntityPart("Append" + Capitalised(part), map, alias.Length > 0 ? alias : null) : null;
    }

    private ITypeSymbol? FindType(string name) => scope.Mapper.DeclaringSyntaxReferences
        .SelectMany(declaration => scope.Project.Compilation.GetSemanticModel(declaration.SyntaxTree).LookupNamespacesAndTypes(declaration.Span.End - 1, name: name))
        .Select(found => (found as IAliasSymbol)?.Target ?? found).OfType<INamedTypeSymbol>().FirstOrDefault(type => type.Arity == 0);

    private T? Refuse<T>(DiagnosticDescriptor rule, string detail)
        where T : class
    {
        scope.Report(rule, positionOf(_placeholder), _placeholder, detail);
        return null;
    }
}
