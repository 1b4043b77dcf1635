namespace MapperGen.Tests.Schemas;

public sealed record Entry
{
    public long Id { get; set; }

    public int Code { get; set; }
}

[Mapper]
public partial interface IEntries : IBaseMapper<Entry, long>;

[TableName("entry")]
public sealed record GuidEntry
{
    [TableId(IdType.Auto)]
    public Guid Id { get; set; }

    public int Code { get; set; }
}

[Mapper]
public partial interface IGuidEntries : IBaseMapper<GuidEntry, Guid>;

[TableName("entry")]
public sealed record TenantEntry
{
    [TableId(IdType.Input)]
    public long Id { get; set; }

    [TenantId]
    public string? Tenant { get; set; }
}

[Mapper]
public partial interface ITenantEntries : IBaseMapper<TenantEntry, long>;

internal static class Entries
{
    public static Entry[] Numbered(int count, int first = 1) =>
        [.. Enumerable.Range(first, count).Select(code => new Entry { Code = code })];

    public static List<string> AsRows(IEnumerable<Entry> entries) =>
        [.. entries.Select(entry => TestDatabase.Join([entry.Id, entry.Code]))];
}
