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

    public RegistryModel With(List<TypeModel> types, List<MapperModel> mappers, List<DecoratorModel> decorators)
    {
        var members = types.SelectMany(type => type.Members).ToList();
        var sensitive =
            from type in types
            from member in type.Members
            where member.IsSensitive
            select (type.Table?.Name ?? "", member.Column);
        var services = decorators.Select(decorator => (decorator.TypeName, decorator.ClassName));
        var mapperNames = mappers.Where(mapper => !mapper.IsBroken).Select(mapper => mapper.TypeName);

        // Names are sorted so that the order of the project's files does not change the generated code.
        return this with
        {
            UsesRetired = types.Exists(type => type.UsesRetired),
            Sensitive = sensitive.ToEquatable(),
            Decorators = services.OrderBy(service => service.TypeName, StringComparer.Ordinal).ToEquatable(),
            Maps = types.Select(type => (type.TypeName, type.Map, type.Columns is not null)).ToEquatable(),
            Codecs = CodecsOf(members.Where(member => member.SpeaksForItsType)),
            MemberCodecs = CodecsOf(members.Where(member => member.OverridesEnum)),
            Mappers = mapperNames.OrderBy(name => name, StringComparer.Ordinal).ToEquatable(),
        };
    }

    private static EquatableArray<string> CodecsOf(IEnumerable<MemberModel> members) =>
        members.Select(member => member.Value.Codec).Distinct().ToEquatable();
}
