namespace MapperGen.Generator.Model;

/// <summary>
/// What <c>${entity.name}</c> can stand for. The name is the member's in lower case, and <c>SqlWriter</c> has an <c>Append</c> for each.
/// </summary>
internal enum EntityPartKind
{
    /// <summary>The table's name.</summary>
    Table,

    /// <summary>A subquery for the rows of the table that pass its <see cref="Filter"/>.</summary>
    Live,

    /// <summary>The columns that a select reads.</summary>
    Columns,

    /// <summary>The key's columns.</summary>
    Key,

    /// <summary>The condition that hides deleted rows, other tenants' rows, and those that a row filter excludes.</summary>
    Filter,
}

/// <summary><c>${entity.name}</c> or <c>${entity.name(alias)}</c>.</summary>
internal sealed record EntityPart(EntityPartKind Kind, MapName Map, string? Alias, RowFacts Entity) : SqlPart
{
    /// <summary>The members whose columns it names.</summary>
    public IEnumerable<MemberFacts> Members =>
        Kind switch
        {
            EntityPartKind.Columns => Entity.Members.Where(member => !member.Is(MemberRoles.NotStored | MemberRoles.NotSelected)),
            EntityPartKind.Key => Entity.Keys,
            EntityPartKind.Filter => Entity.Members.Where(member => member.Is(MemberRoles.DeleteFlag | MemberRoles.Tenant)),
            _ => [],
        };

    /// <summary>SQL with the same shape and names as what the runtime writes, for a database to check. It is not meant to run.</summary>
    public string ToTrialSql(string quotedTable, Func<string, string> quoteColumn)
    {
        var qualifier = Alias is null ? "" : Alias + ".";
        var columns = Members.Select(member => qualifier + quoteColumn(member.Column));
        return Kind switch
        {
            EntityPartKind.Table => quotedTable,
            EntityPartKind.Live => $"(SELECT * FROM {quotedTable})",
            EntityPartKind.Filter => $"({string.Concat(columns.Select(column => column + " IS NULL AND "))}1 = 1)",
            _ => string.Join(", ", columns),
        };
    }

    // A mapper's code does not depend on the entity's members, so an edit to them must not count as a change of the mapper.
    public bool Equals(EntityPart? other) =>
        base.Equals(other) && Kind == other.Kind && Map == other.Map && Alias == other.Alias && Entity.Table == other.Entity.Table;

    public override int GetHashCode() => (Kind, Map, Alias).GetHashCode();
}

/// <summary>How the kinds of <see cref="EntityPart"/> are written, and where in SQL they stand.</summary>
internal static class EntityPartKinds
{
    private static readonly Dictionary<string, EntityPartKind> ByName = Enum.GetValues(typeof(EntityPartKind))
        .Cast<EntityPartKind>()
        .ToDictionary(Name);

    public static EntityPartKind? Find(string name) => ByName.TryGetValue(name, out var kind) ? kind : null;

    public static string Name(this EntityPartKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>The placeholder for the mapper's own entity, such as <c>${entity.table}</c>.</summary>
    public static string Placeholder(this EntityPartKind kind) => $"${{entity.{kind.Name()}}}";

    /// <summary>Whether it stands where a table does. The others name columns, and so can take the table's alias.</summary>
    public static bool IsTableSource(this EntityPartKind kind) => kind is EntityPartKind.Table or EntityPartKind.Live;
}
