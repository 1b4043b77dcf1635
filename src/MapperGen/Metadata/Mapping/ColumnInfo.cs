using System.ComponentModel;

namespace MapperGen.Infrastructure;

/// <summary>What the generator found out about a member and its column.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ColumnInfo
{
    private protected ColumnInfo(string member, string name, Codec codec, ColumnTraits traits)
    {
        Member = member;
        Name = name;
        Codec = codec;
        Traits = traits;
    }

    /// <summary>How the member is compared when an entity is a wrapper's condition.</summary>
    public FieldCondition Condition { get; init; }

    /// <summary>When an insert writes the member.</summary>
    public FieldStrategy InsertStrategy { get; init; }

    /// <summary>When an update by entity writes the member.</summary>
    public FieldStrategy UpdateStrategy { get; init; }

    /// <summary>When the member counts, if its entity is a wrapper's condition.</summary>
    public FieldStrategy WhereStrategy { get; init; }

    /// <summary>When the member is filled.</summary>
    public FieldFill Fill { get; init; }

    /// <summary>SQL that every update assigns, with <c>%s</c> for the column.</summary>
    public string? UpdateSql { get; init; }

    internal string Member { get; }

    internal string Name { get; }

    internal Codec Codec { get; }

    internal ColumnTraits Traits { get; }

    /// <summary>The position among its map's columns. The map sets it.</summary>
    internal int Index { get; set; }

    internal bool IsKey => Has(ColumnTraits.Key);

    internal bool IsStored => !Has(ColumnTraits.NotStored);

    internal bool IsWritable => !Has(ColumnTraits.NotStored | ColumnTraits.Computed);

    /// <summary>Whether a member with this strategy and value takes part in the statement.</summary>
    internal static bool Admits(FieldStrategy strategy, in SqlValue value) =>
        strategy switch
        {
            FieldStrategy.Always => true,
            FieldStrategy.Never => false,
            FieldStrategy.NotEmpty when value.Kind == ValueKind.String => !value.IsUnset,
            _ => !value.IsNull,
        };

    /// <summary>Whether it has any one of them.</summary>
    internal bool Has(ColumnTraits traits) => (Traits & traits) != 0;
}

/// <summary>A member whose type, without <c>?</c>, is <typeparamref name="TValue"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ColumnInfo<TValue>(string member, string name, Codec<TValue> codec, ColumnTraits traits = ColumnTraits.None)
    : ColumnInfo(member, name, codec, traits)
{
    /// <summary>Reads and binds the member's values.</summary>
    public new Codec<TValue> Codec => codec;
}

/// <summary>What sets a column apart from an ordinary one.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ColumnTraits
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>It is the key, or part of it.</summary>
    Key = 1,

    /// <summary>Built-in reads leave it out.</summary>
    NotSelected = 2,

    /// <summary>The table does not have it.</summary>
    NotStored = 4,

    /// <summary>The database works out its value.</summary>
    Computed = 8,

    /// <summary>A restore sets it to null.</summary>
    ClearedOnRestore = 16,
}
