using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>The short names within one mapper's class: static fields for what is long to write, or worth making once.</summary>
internal sealed class SharedNames(string ownNamespace)
{
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<string, string> _fieldsByValue = [];

    public List<string> Fields { get; } = [];

    public string Map(MapName map) => map.Namespace == ownNamespace ? map.Name + ".Instance" : Field(map.ToString(), map.Name + "Instance", $"{map}.Instance");

    public string Codec(ValueModel value) => value.IsBuiltIn ? value.Codec : Field($"Codec<{value.Type}>", value.Name + "Codec", value.Codec);

    public string RowMap(RowSource row) => row switch
    {
        { Map: { } map } => Map(map),
        { Value: { Nullability: Nullability.Never } value } => Field($"RowMap<{value.Type}>", value.Name + "Result", $"RowMaps.Scalar({Codec(value)})"),
        { Value: { } value } => Field(
            $"RowMap<{value.Type}?>", $"Nullable{value.Name}Result", $"RowMaps.{(value.Nullability == Nullability.Struct ? "NullableScalar" : "ScalarOrNull")}({Codec(value)})"),
        _ => "RowMaps." + row.BuiltIn,
    };

    public string Field(string type, string wantedName, string value)
    {
        if (!_fieldsByValue.TryGetValue(value, out var name))
        {
            _fieldsByValue[value] = name = CSharp.Unique(wantedName, _taken);
            Fields.Add($"private static readonly {type} {name} = {value};");
        }

        return name;
    }
}
