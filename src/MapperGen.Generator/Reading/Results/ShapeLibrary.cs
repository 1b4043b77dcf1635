using MapperGen.Generator.Diagnostics;
using MapperGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Reading;

/// <summary>The result maps and nested selects that one mapper uses. Each is read once for a type, so maps may refer to each other in a cycle.</summary>
internal sealed class ShapeLibrary(MapperScope scope)
{
    public const int MaxShapes = 1000;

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

        var dotted = statement
            .DottedNames.Distinct()
            .Where(name => IsPath(type, name))
            .Select(name => Mappings.Tag("result", entry.Tag.Spot, ("property", name), ("column", name)))
            .ToList();
        var mappings = Mappings.OfAttributes(scope, type, entry.Tag.Spot);
        return dotted.Count > 0 || isRequired || mappings.Items.Exists(item => item.Tag.Name != "idHint")
            ? Of(
                statement,
                mappings with
                {
                    Key = mappings.Key + string.Concat(dotted.Select(item => item.Tag["column"])),
                    Items = [.. mappings.Items, .. dotted],
                },
                type,
                type.Name
            )
            : null;
    }

    /// <summary>The mappings of the map that <paramref name="from"/> refers to, with all that it extends.</summary>
    public Mappings? Resolve(StatementScope statement, XmlEntry from, string reference, int depth = 0)
    {
        if (depth > XmlReading.MaxDepth)
        {
            statement.Report(Rules.BadTag, from.Tag, statement.Name, $"the resultMap '{reference}' extends itself. Break the cycle");
            return null;
        }

        if (scope.Xml.Find("resultMap", reference, from.Namespace) is not [var map])
        {
            statement.ReportReference(from, "resultMap", reference);
            return null;
        }

        return map.Tag["extends"] is not { } extended ? Mappings.Of(map)
            : Resolve(statement, map, extended, depth + 1) is { } parent ? Mappings.Of(map, parent)
            : null;
    }

    public string Of(StatementScope statement, Mappings mappings, ITypeSymbol type, string wantedName)
    {
        if (Claim($"{mappings.Key} {type.NullableCode()}", wantedName, "Shape") is (var field, true))
        {
            if (_names.Count > MaxShapes || ++_depth > XmlReading.MaxDepth)
            {
                statement.Report(
                    Rules.BadTag,
                    mappings.Items.FirstOrDefault()?.Tag.Spot ?? new("", 1, 1),
                    length: 0,
                    statement.Name,
                    $"its result maps are more than {MaxShapes}, or nest deeper than {XmlReading.MaxDepth}"
                );
            }
            else
            {
                Shapes.Add(new ShapeReader(statement, type).Read(field, mappings.WithoutDots()));
            }

            _depth = Math.Max(0, _depth - 1);
        }

        return Claim($"{mappings.Key} {type.NullableCode()}", wantedName, "Shape").Name;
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
        if (Claim($"{select.FullId}({string.Join(",", names)})", select.Id, "Query") is (var method, var isNew) && isNew)
        {
            Selects.Add(
                new NestedSelectModel(
                    method,
                    select.Id,
                    statement.Locals,
                    statement.Declarations.Concat(BodyReader.Tidy(sql)).ToEquatable()
                )
            );
            scope.Statements.AddRange(
                scope.IsBroken ? [] : [statement.ToCheck(sql, method: null, select.Tag) with { DatabaseId = select.Tag["databaseId"] }]
            );
        }

        return (method, ForStatement(statement, select, select.Tag["resultMap"], child, isRequired: true));
    }

    /// <summary>Whether the map, or one inside it, folds a collection from several rows, and whether one has a nested select.</summary>
    public (bool Folding, bool Selects) Needs(string field)
    {
        var (reached, pending) = (new List<ShapeModel>(), new Stack<string>([field]));
        static bool IsSelect(ChildModel child) => child.Settings.Any(setting => setting.Name == "Select");
        while (pending.Count > 0)
        {
            if (pending.Pop() is var next && Shapes.Find(shape => shape.Field == next) is { } found && !reached.Contains(found))
            {
                reached.Add(found);
                found
                    .Children.Where(child => !IsSelect(child))
                    .Select(child => child.Shape)
                    .Concat(found.Cases.Select(choice => choice.Shape))
                    .ToList()
                    .ForEach(pending.Push);
            }
        }

        var children = reached.SelectMany(shape => shape.Children).ToList();
        return (children.Exists(child => child.IsList && !IsSelect(child)), children.Exists(IsSelect));
    }

    private bool IsPath(ITypeSymbol type, string path) =>
        path.Split('.')
            .Aggregate((ITypeSymbol?)type, (owner, step) =>
                owner is null || ValueReader.IsBuiltIn(owner.WithoutNull()) ? null : scope.MemberOf(owner.WithoutNull(), step)?.Type
            )
            is not null;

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
