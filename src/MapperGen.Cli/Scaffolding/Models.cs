using MapperGen.Generator.Analysis.Schema;

namespace MapperGen.Cli.Scaffolding;

// Templates see the public properties of these records, in snake_case. docs/cli.md lists them, so they are promised.

internal sealed record AppModel(
    string Namespace,
    string Provider,
    string Version,
    IReadOnlyList<EntityModel> Entities,
    IReadOnlyList<EnumModel> Enums,
    BaseModel? Base
)
{
    public string ConnectionString { get; init; } = "";

    public string? Endpoints { get; init; }

    public bool Xml { get; init; }

    public bool Services { get; init; }

    public bool Project { get; init; }

    public bool Records { get; init; }

    public bool ActiveRecord { get; init; }

    public bool HasTenants => Entities.Any(entity => entity.Members.Any(member => member.Role == Role.Tenant));

    public bool HasArrays => Entities.Any(entity => entity.Members.Any(member => member.IsArray));

    public bool AssignsIds => Entities.Any(entity => entity.Members.Any(member => member.IdType == "AssignId"));
}

internal sealed record TypeNames(string Entity, string Mapper, string Service, string Endpoints, string Input, string Update)
{
    internal string[] All => [Entity, Mapper, Service, Endpoints, Input, Update];
}

/// <summary><paramref name="Unmapped"/> has a sentence for each column that has no member.</summary>
internal sealed record EntityModel(
    TypeNames Names,
    string Route,
    string? Schema,
    string Table,
    string? Comment,
    string? BaseType,
    IReadOnlyList<MemberModel> Members,
    IReadOnlyList<string> Unmapped
)
{
    public IReadOnlyList<MemberModel> Keys => [.. Members.Where(member => member.Role == Role.Key)];

    public IReadOnlyList<MemberModel> Inputs => [.. Members.Where(member => member.Role == Role.Data)];

    public MemberModel? Version => Members.FirstOrDefault(member => member.Role == Role.Version);

    /// <summary>Null for a table that is only read.</summary>
    public string? KeyType =>
        Keys switch
        {
            [] => null,
            [var key] => key.Type,
            var keys => $"({string.Join(", ", keys.Select(key => $"{key.Type} {key.Name}"))})",
        };

    public bool GeneratesKey => Keys is [{ IdType: not "Input" }];

    public bool HasRoutableKey => Keys.Count > 0 && Keys.All(key => key is { Stored: not NetType.Bytes, IsArray: false });
}

/// <summary>Who gives a member its value. A request gives only <see cref="Data"/>.</summary>
internal enum Role
{
    Data,
    Key,
    Computed,
    Version,
    DeleteFlag,
    Tenant,
    Filled,
}

internal sealed record MemberModel(string Name, string Column, string ColumnType, string? Comment, string Type, bool IsNullable, Role Role)
{
    public IReadOnlyList<string> Attributes { get; init; } = [];

    public string? Initializer { get; init; }

    /// <summary>Its name as a parameter of a route.</summary>
    public string Parameter { get; init; } = "";

    /// <summary>Whether null means the column's default, since the column itself cannot be null.</summary>
    public bool HasDefault { get; init; }

    public bool IsSelected { get; init; } = true;

    public bool IsInherited { get; init; }

    /// <summary>Whether it is a key, or a part of one, that gets its value at the insert.</summary>
    public bool IsGenerated => IdType is not (null or "Input");

    public string FullType => IsNullable ? Type + "?" : Type;

    /// <summary>Null for an enum, or a type of the user's.</summary>
    internal NetType? Stored { get; init; }

    internal bool IsArray { get; init; }

    internal string? IdType { get; init; }
}

internal sealed record BaseModel(string Name, IReadOnlyList<MemberModel> Members);

internal sealed record EnumModel(string Name, IReadOnlyList<EnumMemberModel> Members);

internal sealed record EnumMemberModel(string Name, string Label);
