using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>
/// The short names within one mapper's class: static fields for what is long to write or worth making once, and accessors.
/// </summary>
internal sealed class SharedNames(string ownNamespace)
{
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<string, string> _fieldsByValue = [];
    private readonly Dictionary<Accessor, Accessor> _accessors = [];

    public List<string> Fields { get; } = [];

    public IEnumerable<Accessor> Accessors => _accessors.Values;

    public string MapType(MapName map) => map.Namespace == ownNamespace ? map.Name : map.ToString();

    public string Map(MapName map) =>
        map.Namespace == ownNamespace ? map.Name + ".Instance" : Field(map.ToString(), map.Name + "Instance", $"{map}.Instance");

    public string Codec(ValueModel value) =>
        value.IsBuiltIn ? value.Codec : Field($"Codec<{value.Type}>", value.Name + "Codec", value.Codec);

    public string Statement(string name, string id, StatementKind kind, EquatableArray<Setting> settings) =>
        Field("Statement", name + "Statement", $"new({CSharp.Text(id)}, StatementKind.{kind}){CSharp.Initializer(settings)}");

    public string RowMap(RowSource row) =>
        row switch
        {
            { Map: { } map } => Map(map),
            { Shape: { } shape } => $"new ResultMap<{row.Type}>({shape})",
            { Elements.Count: > 0 } => Field($"RowMap<{row.Type}>", "TupleResult", Tuple(row)),
            { Value: { } value } => Scalar(value),
            _ => "RowMaps." + row.BuiltIn,
        };

    /// <summary>The expression that stores a value in a target.</summary>
    public string Assign(Target target, string value)
    {
        if (target.Setter?.Accessor is not { } wanted)
        {
            return target.Owner is null
                ? $"{target.Name} = {value}"
                : AccessorEmitter.Assign(target.Owner, target.Name, accessor: null, value);
        }

        if (!_accessors.TryGetValue(wanted, out var accessor))
        {
            // Members of different types can share a name.
            accessor = wanted with { Name = CSharp.Unique(wanted.Name, _taken) };
            _accessors[wanted] = accessor;
        }

        return AccessorEmitter.Assign(target.Owner!, target.Name, accessor, value);
    }

    private string Scalar(ValueModel value)
    {
        if (value.Nullability == Nullability.Never)
        {
            return Field($"RowMap<{value.Type}>", value.Name + "Result", $"RowMaps.Scalar({Codec(value)})");
        }

        var factory = value.Nullability == Nullability.Struct ? "NullableScalar" : "ScalarOrNull";
        return Field($"RowMap<{value.Type}?>", $"Nullable{value.Name}Result", $"RowMaps.{factory}({Codec(value)})");
    }

    private string Tuple(RowSource row)
    {
        var columns = row.Elements.Select(element =>
            $"new ColumnInfo<{element.Value.Type}>({CSharp.Text(element.Name)}, {CSharp.Text(element.Name)}, {Codec(element.Value)})"
        );
        var reads = row.Elements.Select(
            (element, index) => $"row.{MapEmitter.Getter(element.Value)}((ColumnInfo<{element.Value.Type}>)columns[{index}])"
        );
        return $"RowMaps.Positional<{row.Type}>([{string.Join(", ", columns)}], static (row, columns) => ({string.Join(", ", reads)}))";
    }

    private string Field(string type, string wantedName, string value)
    {
        if (!_fieldsByValue.TryGetValue(value, out var name))
        {
            name = CSharp.Unique(wantedName, _taken);
            _fieldsByValue[value] = name;
            Fields.Add($"private static readonly {type} {name} = {value};");
        }

        return name;
    }
}
