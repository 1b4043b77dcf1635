using MapperGen.Generator.Analysis.Schema;
using MapperGen.Sql.Syntax;

namespace MapperGen.Generator.Model;

/// <summary>
/// What checks need to know of a mapped type, whichever project maps it. Its table means something only where it is used as an entity.
/// </summary>
internal sealed record RowFacts(string Name, string? Schema, string Table, IdType IdType, EquatableArray<MemberFacts> Members)
{
    public IEnumerable<MemberFacts> Keys => Members.Where(member => member.Is(MemberRoles.Key));

    public MemberFacts? With(MemberRoles role) => Members.FirstOrDefault(member => member.Is(role));

    /// <summary>As the runtime finds a member: by its column's name or its own, ignoring case and underscores.</summary>
    public MemberFacts? Find(string name) =>
        Members.FirstOrDefault(member => NameComparer.Instance.Equals(member.Column, name))
        ?? Members.FirstOrDefault(member => NameComparer.Instance.Equals(member.Name, name));
}

/// <summary><paramref name="StoredAs"/> is the type that reaches the database, if that is known.</summary>
internal sealed record MemberFacts(string Name, string Column, NetType? StoredAs, bool MayBeNull, MemberRoles Roles)
{
    /// <summary>Whether a result without its column would leave it with a null or a zero that its type rules out.</summary>
    public bool NeedsColumn => Is(MemberRoles.Required) && !MayBeNull && !Is(MemberRoles.NotStored | MemberRoles.NotSelected);

    public bool Is(MemberRoles role) => (Roles & role) != 0;
}

[Flags]
internal enum MemberRoles
{
    None = 0,
    Key = 1,
    NotStored = 2,
    NotSelected = 4,
    Computed = 8,
    DeleteFlag = 16,
    Tenant = 32,
    Version = 64,
    Filled = 128,

    /// <summary>It is <c>required</c>, or a constructor takes it and has no default for it.</summary>
    Required = 256,
    NeverInserted = 512,

    /// <summary>An update by entity does not write the member's value: its strategy is <c>Never</c>, or it has an expression.</summary>
    NeverUpdated = 1024,
}
