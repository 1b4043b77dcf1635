namespace MapperGen.Generator.Model;

/// <summary>
/// A <c>[Mapper]</c> interface. A broken one gets only a <c>Create</c> that throws, so that its callers show no errors of their own.
/// </summary>
internal sealed record MapperModel(
    string FileName,
    string TypeName,
    string Name,
    string GeneratedNamespace,
    MapperHome Home,
    bool IsBroken,
    MapperEntity? Entity,
    string? Source,
    string? Handling,
    EquatableArray<MethodModel> Methods,
    EquatableArray<ShapeModel> Shapes,
    EquatableArray<NestedSelectModel> NestedSelects
)
{
    /// <inheritdoc cref="TypeModel.UsesRetired"/>
    public bool UsesRetired { get; init; }
}

/// <summary>
/// Where <c>Create</c> goes: into the interface, through these partial <paramref name="Declarations"/>, or without any into an extension
/// class.
/// </summary>
internal sealed record MapperHome(
    string? Namespace,
    EquatableArray<string> Declarations,
    string ExtensionClass,
    bool IsPublic,
    bool IsReachable,
    bool HidesCreate
);

internal sealed record MapperEntity(string TypeName, string? KeyType, MapName Map);
