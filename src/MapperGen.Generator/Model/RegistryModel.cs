namespace MapperGen.Generator.Model;

/// <summary>What a project tells the runtime, and the projects that reference it, about its generated code.</summary>
internal sealed record RegistryModel(
    string Project,
    string Namespace,
    EquatableArray<string> ReferencedRegistries,
    EquatableArray<ColumnsModel> TieBreakers
)
{
    public const string ClassName = "MapperGenRegistry";

    public EquatableArray<(string TypeName, MapName Map, bool HasColumns)> Maps { get; private init; }

    public EquatableArray<string> Mappers { get; private init; }

    public EquatableArray<(string Service, string Class)> Decorators { get; private init; }

    /// <summary>The codecs for values that have no column, as in an interpolated string.</summary>
    public EquatableArray<string> Codecs { get; private init; }

    /// <summary>
    /// The codecs that entities' members have chosen for enums. One that all share also serves values that have no column.
    /// </summary>
    public EquatableArray<string> MemberCodecs { get; private init; }

    public EquatableArray<(string Table, string Column)> Sensitive { get; private init; }

    /// <inheritdoc cref="TypeModel.UsesRetired"/>
    public bool UsesRetired { get; private init; }

    public bool IsEmpty => ReferencedRegistries.Count + Maps.Count + Mappers.Count + Decorators.Count == 0;

    public RegistryModel With(IEnumerable<TypeModel> types, IEnumerable<MapperModel> mappers, IEnumerable<DecoratorModel> decorators) =>
        this with
        {
            UsesRetired = types.Any(type => type.UsesRetired),
            Sensitive = types
                .SelectMany(type =>
                    type.Members.Where(member => member.IsSensitive).Select(member => (type.Table?.Name ?? "", member.Column))
                )
                .ToEquatable(),
            Decorators = decorators
                .Select(decorator => (decorator.TypeName, decorator.ClassName))
                .OrderBy(pair => pair.TypeName, StringComparer.Ordinal)
                .ToEquatable(),
            Maps = types.Select(type => (type.TypeName, type.Map, type.Columns is not null)).ToEquatable(),
            Codecs = types
                .SelectMany(type => type.Members)
                .Where(member => member.SpeaksForItsType)
                .Select(member => member.Value.Codec)
                .Distinct()
                .ToEquatable(),
            MemberCodecs = types
                .SelectMany(type => type.Members)
                .Where(member => member.OverridesEnum)
                .Select(member => member.Value.Codec)
                .Distinct()
                .ToEquatable(),
            Mappers = mappers
                .Where(mapper => !mapper.IsBroken)
                .Select(mapper => mapper.TypeName)
                .OrderBy(name => name, StringComparer.Ordinal)
                .ToEquatable(),
        };
}
