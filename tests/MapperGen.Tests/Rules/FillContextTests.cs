namespace MapperGen.Tests.Rules;

public class FillContextTests
{
    [Fact]
    public async Task A_handler_is_told_the_entity_and_whether_an_update_deletes()
    {
        await using var office = await Office.OpenAsync(Target.Sqlite);
        var watcher = new Watcher();
        await using var db = office.Database.NewContext(options =>
            options.UseFill(watcher).UseSnowflake(8).UseTenant(() => office.Tenant).UseTableName<Doc>(_ => Office.Table)
        );
        var docs = IDocMapper.Create(db);

        await docs.InsertAsync(new Doc { Title = "new" });
        await docs.Update().Set(d => d.Title, "changed").Eq(d => d.Id, 1).ExecuteAsync();
        await docs.DeleteByIdAsync(1);

        Assert.Equal([("insert", typeof(Doc), false), ("update", typeof(Doc), false), ("update", typeof(Doc), true)], watcher.Seen);
    }

    private sealed class Watcher : IFillHandler
    {
        public List<(string Occasion, Type Entity, bool IsDelete)> Seen { get; } = [];

        public void OnInsert(FillContext context) => Seen.Add(("insert", context.EntityType, context.IsDelete));

        public void OnUpdate(FillContext context) => Seen.Add(("update", context.EntityType, context.IsDelete));
    }
}
