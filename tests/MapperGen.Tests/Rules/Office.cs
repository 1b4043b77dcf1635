namespace MapperGen.Tests.Rules;

/// <summary>An entity with every rule.</summary>
[TableName]
public class Doc : Model<Doc, long>
{
    [TableId(IdType.AssignId)]
    public long Id { get; set; }

    public string? Code { get; set; }

    public string? Title { get; set; }

    public string? Dept { get; set; }

    [Version]
    public int? Version { get; set; }

    [TableLogic]
    public bool Deleted { get; set; }

    [TenantId]
    public string? Tenant { get; set; }

    [TableField(Update = "%s + 1", InsertStrategy = FieldStrategy.Never)]
    public int Edits { get; set; }

    [TableField(Fill = FieldFill.Insert)]
    public DateTime CreatedAt { get; set; }

    [TableField(Fill = FieldFill.InsertUpdate)]
    public DateTimeOffset UpdatedAt { get; set; }

    [TableField(Fill = FieldFill.Insert)]
    public string? CreatedBy { get; set; }

    [TableField(Fill = FieldFill.Update)]
    public string? UpdatedBy { get; set; }

    [TableField(Fill = FieldFill.Delete)]
    public string? DeletedBy { get; set; }

    [TableField(Fill = FieldFill.Delete)]
    public DateTime? DeletedAt { get; set; }
}

[Mapper]
public partial interface IDocMapper : IBaseMapper<Doc, long>
{
    [Select("select d.* from ${entity.live} d ${ew.customSqlSegment}")]
    Task<List<Doc>> LiveAsync(Wrapper<Doc>? ew = null);

    [Select("select * from ${entity.table} d where ${entity.filter(d)}")]
    Task<List<Doc>> FilteredAsync();
}

/// <summary>
/// Four documents, of which the caller may see only the first. The second is deleted, the third another tenant's,
/// and the fourth in a department that a filter hides. They live in a table that is chosen at run time.
/// </summary>
internal sealed class Office : IFillHandler, IAsyncDisposable
{
    public const string Table = "doc_2030";

    public const string Schema = $"""
        create table {Table} (id bigint primary key, code @text unique, title @text not null, dept @text, version int, deleted @bool not null, tenant @text not null, edits int default 0,
            created_at @datetime not null, updated_at @instant not null, created_by @text, updated_by @text, deleted_by @text, deleted_at @datetime)
        """;

    public static readonly long[] Ids = [1, 2, 3, 4];

    public ManualClock Clock { get; } = new();

    public string? Tenant { get; set; } = "o'hara";

    public string? User { get; set; }

    public TestDatabase Database { get; private set; } = null!;

    public IDocMapper Docs => IDocMapper.Create(Database.Context);

    public Service<Doc, long> Service => new(Docs);

    public static async Task<Office> OpenAsync(Target target)
    {
        var office = new Office();
        office.Database = await TestDatabase.CreateAsync(target, Schema, options =>
            options
                .UseTimeProvider(office.Clock)
                .UseSnowflake(7)
                .UseFill(office)
                .UseTenant(() => office.Tenant)
                .UseTableName<Doc>(name => $"{name}_{office.Clock.Now.Year}")
                .UseFilter<Doc>(docs => docs.IsNull("dept").Or().Ne(d => d.Dept, "secret"))
        );
        await office.ResetAsync();
        return office;
    }

    /// <summary>Stores the four documents as Ann, and lets Bob take over an hour later.</summary>
    public async Task ResetAsync()
    {
        await Database.RunAsync($"delete from {Table}");
        (User, Clock.Now) = ("ann", new ManualClock().Now);
        using (Database.Context.AllTenants())
        {
            await Docs.InsertBatchAsync(
                Ids.Select(id => new Doc
                {
                    Id = id,
                    Code = $"c{id}",
                    Title = "old",
                    Version = 5,
                    Tenant = id == 3 ? "other" : Tenant,
                    Dept = id == 4 ? "secret" : null,
                })
            );
        }

        await Docs.DeleteByIdAsync(2);
        (User, Clock.Now) = ("b'ob", Clock.Now.AddHours(1));
        Database.ClearLog();
    }

    public Task<List<string>> HiddenRowsAsync() => Database.RowsAsync($"select * from {Table} where id in (2, 3, 4) order by id");

    public async Task<Doc> StoredAsync(long id) =>
        (await Database.Context.QueryAsync<Doc>($"select * from {new SqlName(Table)} where id = {id}")).Single();

#pragma warning disable MG0505 // An unknown name must do no harm.
    public void OnInsert(FillContext context) => context.Set("CreatedBy", User).Set("NoSuchMember", 1);
#pragma warning restore MG0505

    public void OnUpdate(FillContext context) => context.Set("UpdatedBy", User).Set("DeletedBy", User).Set("CreatedBy", "never");

    public ValueTask DisposeAsync() => Database.DisposeAsync();
}
