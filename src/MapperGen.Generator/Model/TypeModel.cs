namespace MapperGen.Generator.Model;

// Type names in every model are C#, qualified from global::.

/// <summary>An entity, or another type that rows are read into.</summary>
internal sealed record TypeModel(
    string FileName,
    string TypeName,
    string Name,
    MapName Map,
    bool IsPublic,
    bool IsStruct,
    TableModel? Table,
    ConstructorModel Constructor,
    EquatableArray<MemberModel> Members,
    ColumnsModel? Columns
)
{
    /// <summary>Whether its code may use a member that is obsolete with an error.</summary>
    public bool UsesRetired { get; init; }

    public IEnumerable<MemberModel> Keys => Members.Where(member => member.Traits.HasFlag(ColumnTraits.Key));
}

internal sealed record MapName(string Namespace, string Name)
{
    public override string ToString() => $"global::{Namespace}.{Name}";
}

internal sealed record TableModel(string Name, string Project, EquatableArray<Setting> Settings);

/// <summary>A property of the runtime's <c>TableInfo</c> or <c>ColumnInfo</c>, and its value in C#.</summary>
internal sealed record Setting(string Name, string Value);

/// <summary>
/// A member and its column. <paramref name="IsAssigned"/> says that the runtime gives it values, as it does a key.
/// <paramref name="SpeaksForItsType"/> says that its codec is that of every value of its type, which the runtime could not find by itself.
/// </summary>
internal sealed record MemberModel(
    string Name,
    string Column,
    ValueModel Value,
    ColumnTraits Traits,
    EquatableArray<Setting> Settings,
    Setter? Setter,
    bool IsAssigned,
    bool SpeaksForItsType
)
{
    public bool IsSensitive { get; init; }

    /// <summary>Whether it is an entity's enum, and is stored in another way than the project stores that type.</summary>
    public bool OverridesEnum { get; init; }

    public string Field => Name + "Column";
}

/// <summary>A type that has a codec. <paramref name="Type"/> is without <c>?</c>.</summary>
internal sealed record ValueModel(string Type, string Name, string Codec, bool IsBuiltIn, Nullability Nullability)
{
    /// <summary>Whether the codec is that of a column in another project's map, whose settings cannot be seen from here.</summary>
    public bool IsFromReferencedMap => Codec.EndsWith(".Codec", StringComparison.Ordinal);

    /// <summary>Whether it is an enum that is stored as its number.</summary>
    public bool IsPlainEnum => Codec.StartsWith("Codecs.Enum<", StringComparison.Ordinal);
}

internal enum Nullability
{
    Never,
    Struct,
    Class,
}

/// <summary>Without an <paramref name="Accessor"/>, plain assignment will do.</summary>
internal sealed record Setter(Accessor? Accessor);

/// <summary><paramref name="IsImplicit"/> is the constructor that every struct has, which sets nothing.</summary>
internal sealed record ConstructorModel(EquatableArray<ConstructorArgument> Arguments, bool IsImplicit, Accessor? Accessor);

/// <summary><paramref name="Fallback"/> is passed if there is no <paramref name="Member"/>, or the result has no column for it.</summary>
internal sealed record ConstructorArgument(string? Member, string Fallback);

/// <summary>An <c>UnsafeAccessor</c>. For a generic owner it has to be declared over the owner's own type parameters.</summary>
internal sealed record Accessor(
    AccessorKind Kind,
    string Name,
    string Target,
    string Owner,
    bool OwnerIsStruct,
    EquatableArray<string> ValueTypes,
    string TypeParameters,
    string TypeArguments,
    string Constraints
);

internal enum AccessorKind
{
    Constructor,
    Method,
    Field,
}

/// <summary>
/// The lambda columns of a type. Those that settle a tie between referenced projects are <paramref name="IsTieBreaker"/>.
/// </summary>
internal sealed record ColumnsModel(
    string ClassName,
    string TypeName,
    MapName Map,
    bool IsPublic,
    bool IsTieBreaker,
    EquatableArray<(string Name, string Type)> Members
);
