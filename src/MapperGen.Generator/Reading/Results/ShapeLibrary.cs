using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>
/// The result maps and nested selects that one mapper uses. Each is read once for a type, so maps may refer to each other in a cycle.
/// </summary>
internal sealed class ShapeLibrary(MapperScope scope)
{
    public const int MaxShapes = 1000;
    public const int MaxDepth = 64;

    private readonly List<(string Key, string Name)> _names = [];
    private int _depth;

    public List<ShapeModel> Shapes { get; } = [];

    public List<NestedSelectModel> Selects { get; } = [];

    public (int, int, int) Save() => (_names.Count, Shapes.Count, Selects.Count);

    /// <summary>Forgets what a broken statement added.</summary>
    public void Restore((int Names, int Shapes, int Selects) saved)
    {
        _names.RemoveRange(saved.Names, _names.Count - saved.Names);
        Shapes.RemoveRange(saved.Shapes, Shapes.Count - saved.Shapes);
        Selects.RemoveRange(saved.Selects, Selects.Count - saved.Selects);
    }

    /// <summary>The field of the statement's result map; null if it needs none, or its map is missing.</summary>
    public string? ForStatement(StatementScope statement, XmlEntry entry, string? reference, ITypeSymbol type, bool isRequired = false)
    {
        if (reference is not null)
        {
            return Resolve(statement, entry, reference) is { } named ? Of(statement, named, type, reference) : null;
        }

        // A column named "dept.name" fills a nested object without any result map.
        var dotted = statement
            .DottedNames.Distinct()
            .Where(name => IsPath(type, name))
            .Select(name => Mappings.Tag("result", entry.Tag.Spot, ("property", name), ("column", name)))
            .ToList();
        var mappings = Mappings.OfAttributes(scope, type, entry.Tag.Spot);
        var hasNested = mappings.Items.Exists(item => item.Tag.Name != Mappings.IdHint);
        if (dotted.Count == 0 && !hasNested && !isRequired)
        {
            return null;
        }

        var key = mappings.Key + string.Concat(dotted.Select(item => item.Tag["column"]));
        return Of(statement, mappings with { Key = key, Items = [.. mappings.Items, .. dotted] }, type, type.Name);
    }

    /// <summary>The mappings of the map that <paramref name="from"/> refers to, with all that it extends.</summary>
    public Mappings? Resolve(StatementScope statement, XmlEntry from, string reference, int depth = 0)
    {
        if (depth > MaxDepth)
        {
            statement.Report(Rules.BadTag, from.Tag, statement.Name, $"the resultMap '{reference}' extends itself. Break the cycle");
            return null;
        }

        if (scope.Xml.Find("resultMap", reference, from.Namespace) is not [var map])
        {
            statement.ReportReference(from, "resultMap", reference);
            return null;
        }

        if (map.Tag["extends"] is not { } extended)
        {
            return Mappings.Of(map);
        }

        return Resolve(statement, map, extended, depth + 1) is { } parent ? Mappings.Of(map, parent) : null;
    }

    /// <summary>The field of the result map that fills this type with these mappings.</summary>
    public string Of(StatementScope statement, Mappings mappings, ITypeSymbol type, string wantedName)
    {
        // The name is claimed before the map is read, so that a map which leads back to itself finds it.
        var (field, isNew) = Claim($"{mappings.Key} {type.NullableCode()}", wantedName, "Shape");
        if (!isNew)
        {
            return field;
        }

        if (_names.Count > MaxShapes || _depth >= MaxDepth)
        {
            var spot = mappings.Items.FirstOrDefault()?.Tag.Spot ?? Spot.WholeAttribute;
            var reason = $"its result maps are more than {MaxShapes}, or nest deeper than {MaxDepth}";
            statement.Report(Rules.BadTag, spot, length: 0, statement.Name, reason);
            return field;
        }

        _depth++;
        Shapes.Add(new ShapeReader(statement, type).Read(field, mappings.WithoutDots()));
        _depth--;
        return field;
    }

    /// <summary>The method that writes a nested select, whose arguments have these names, and the field of its result map.</summary>
    public (string Method, string? Shape) OfSelect(XmlEntry select, string[] names, ITypeSymbol child)
    {
        scope.UsedStatements.Add(select.FullId);
        var untyped = new KnownTypes(scope.Project.Compilation).Untyped;
        var statement = new StatementScope(
            scope,
            select.Id,
            [.. names.Select((name, index) => new Argument(name, $"keys[{index}]", untyped))],
            ["parent", "keys"],
            attribute: null
        );
        var sql = new BodyReader(statement, select.Namespace).Read(select.Tag);
        var (method, isNew) = Claim($"{select.FullId}({string.Join(",", names)})", select.Id, "Query");
        if (isNew)
        {
            var parts = statement.Declarations.Concat(BodyReader.Tidy(sql));
            Selects.Add(new NestedSelectModel(method, select.Id, statement.Locals, parts.ToEquatable()));
            if (!scope.IsBroken)
            {
                scope.Statements.Add(statement.ToCheck(sql, method: null, select.Tag) with { DatabaseId = select.Tag["databaseId"] });
            }
        }

        return (method, ForStatement(statement, select, select.Tag["resultMap"], child, isRequired: true));
    }

    /// <summary>Whether the map, or one inside it, folds a collection from several rows, and whether one has a nested select.</summary>
    public (bool Folding, bool Selects) Needs(string field)
    {
        var children = JoinedFrom(field).SelectMany(shape => shape.Children).ToList();
        return (children.Exists(child => child.IsList && !IsSelect(child)), children.Exists(IsSelect));
    }

    private static bool IsSelect(ChildModel child) => child.Settings.Any(setting => setting.Name == "Select");

    /// <summary>The map, and all that read from the same rows as it does.</summary>
    private List<ShapeModel> JoinedFrom(string field)
    {
        var reached = new List<ShapeModel>();
        var pending = new Stack<string>([field]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (Shapes.Find(shape => shape.Field == next) is not { } found || reached.Contains(found))
            {
                continue;
            }

            reached.Add(found);
            var joined = found.Children.Where(child => !IsSelect(child)).Select(child => child.Shape);
            foreach (var inner in joined.Concat(found.Cases.Select(choice => choice.Shape)))
            {
                pending.Push(inner);
            }
        }

        return reached;
    }

    private bool IsPath(ITypeSymbol type, string path)
    {
        var owner = type.WithoutNull();
        foreach (var step in path.Split('.'))
        {
            if (ValueReader.IsBuiltIn(owner) || scope.MemberOf(owner, step) is not { } member)
            {
                return false;
            }

            owner = member.Type.WithoutNull();
        }

        return true;
    }

    private (string Name, bool IsNew) Claim(string key, string wanted, string suffix)
    {
        if (_names.Find(named => named.Key == key).Name is { } known)
        {
            return (known, false);
        }

        var simple = Names.Identifier(wanted.Split('.').Last());
        var name = CSharp.Unique(char.ToUpperInvariant(simple[0]) + simple.Substring(1) + suffix, [.. _names.Select(named => named.Name)]);
        _names.Add((key, name));
        return (name, true);
    }
}
