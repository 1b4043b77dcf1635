namespace MapperGen.Generator.Model;

/// <summary>A <c>[Mapper]</c> interface. A broken one gets only a <c>Create</c> that throws, so that its callers show no errors of their own.</summary>
internal sealed record MapperModel(
    string FileName,
    string TypeName,
    string Name,
    string GeneratedNamespace,
    MapperHome Home,
    bool IsBroken,
    MapperEntity? Entity,
    EquatableArray<MethodModel> Methods);

/// <summary>Where <c>Create</c> goes: into the interface, through these partial <paramref name="Declarations"/>, or without any into an extension class.</summary>
internal sealed record MapperHome(string? Namespace, EquatableArray<string> Declarations, string ExtensionClass, bool IsPublic, bool IsReachable, bool HidesCreate);

internal sealed record MapperEntity(string TypeName, string? KeyType, MapName Map);

/// <summary>A method with hand-written SQL.</summary>
internal sealed record MethodModel(
    string Interface,
    string Name,
    string ReturnType,
    EquatableArray<(string Type, string Name)> Parameters,
    string Kind,
    EquatableArray<Setting> Settings,
    EquatableArray<SqlPart> Sql,
    EquatableArray<SqlPart> CountSql,
    ResultModel Result,
    string? Page,
    bool ReadsPage,
    string? Token);

internal sealed record ResultModel(ResultShape Shape, bool IsAsync, RowSource? Row);

internal enum ResultShape
{
    Nothing,
    RowCount,
    AnyRowChanged,
    One,
    OneOrNull,
    List,
    Array,
    Page,
    Stream,
}

/// <summary>How each row becomes a result: through a generated map, as one value, or through a map of the runtime's.</summary>
internal sealed record RowSource(MapName? Map = null, ValueModel? Value = null, string? BuiltIn = null);
