namespace MapperGen.Tests.Rules;

[TableName("flagged")]
public record ByNumber(long Id, string Name, [TableLogic(Live = 1, Deleted = -1)] int Number = 0);

[TableName("flagged")]
public record ByText(long Id, string Name, [TableLogic] string? Word = null);

[TableName("flagged")]
public record ByTime(long Id, string Name, [TableLogic] DateTime? Gone = null);

[TableName("flagged")]
public record ByOwnId(long Id, string Name, [TableLogic(UseId = true)] long Number = 0);

[Mapper]
public partial interface IByNumber : IBaseMapper<ByNumber, long>;

[Mapper]
public partial interface IByText : IBaseMapper<ByText, long>;

[Mapper]
public partial interface IByTime : IBaseMapper<ByTime, long>;

[Mapper]
public partial interface IByOwnId : IBaseMapper<ByOwnId, long>;

public class LogicalDeleteTests
{
    private const string Schema = "create table flagged (id @id, name @text, number bigint, word @text, gone @datetime)";

    [Theory, EachDatabase]
    public async Task Each_kind_of_flag_hides_restores_and_purges(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema, options => options.UseTimeProvider(new ManualClock()));

        await LifeAsync(db, IByNumber.Create(db.Context), new ByNumber(7, "a"), "number", live: "1", deleted: "-1");
        await LifeAsync(db, IByText.Create(db.Context), new ByText(7, "a"), "word", live: "0", deleted: "1");
        await LifeAsync(db, IByOwnId.Create(db.Context), new ByOwnId(7, "a"), "number", live: "0", deleted: "7");
        await LifeAsync(
            db,
            IByTime.Create(db.Context),
            new ByTime(7, "a", DateTime.UnixEpoch),
            "gone",
            live: "",
            deleted: target == Target.Sqlite ? "2030-01-02 03:04:05" : "01/02/2030 03:04:05"
        );
    }

    [Theory, EachDatabase]
    public async Task A_flag_that_takes_the_id_lets_a_unique_name_be_used_again(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema + "; create unique index one_name on flagged (name, number)");
        var mapper = IByOwnId.Create(db.Context);

        for (var round = 0; round < 3; round++)
        {
            await mapper.Query().Eq(r => r.Name, "a").DeleteAsync();
            await mapper.InsertOrUpdateAsync(new ByOwnId(0, "a"), r => [r.Name, r.Number]);
        }

        Assert.Equal((1, 2), (await mapper.SelectCountAsync(), await mapper.Query().OnlyDeleted().CountAsync()));
        await Assert.ThrowsAsync<DuplicateKeyException>(() => mapper.InsertAsync(new ByOwnId(0, "a")));
    }

    [Theory, EachDatabase]
    public async Task A_restore_clears_who_deleted_and_neither_it_nor_a_purge_passes_the_tenant(Target target)
    {
        await using var office = await Office.OpenAsync(target);

        Assert.Equal("ann", (await office.Docs.Query().OnlyDeleted().OneAsync())!.DeletedBy);
        Assert.Equal(1, await office.Docs.Query().AllRows().RestoreAsync());
        Assert.True(await office.Docs.SelectByIdAsync(2) is { DeletedBy: null, DeletedAt: null, UpdatedBy: "b'ob", Version: 7 });

        await Assert.ThrowsAsync<ArgumentException>(() => office.Docs.Query().IncludeDeleted().AllRows().DeleteAsync());
        Assert.Equal(2, await office.Docs.Query().AllRows().PurgeAsync());
        Assert.Equal(["3", "4"], await office.Database.RowsAsync($"select id from {Office.Table} order by id"));
    }

    [Fact]
    public async Task An_entity_without_a_flag_has_nothing_to_restore()
    {
        await using var people = await People.EmptyAsync(Target.Sqlite);

#pragma warning disable MG0506 // The run-time check is the case.
        Assert.Contains(
            "[TableLogic]",
            (await Assert.ThrowsAsync<InvalidOperationException>(() => people.Mapper.RestoreByIdAsync(1))).Message
        );
#pragma warning restore MG0506
    }

    private static async Task LifeAsync<T>(TestDatabase db, IBaseMapper<T, long> mapper, T row, string column, string live, string deleted)
    {
        async Task ExpectAsync(string flag, long visible)
        {
            Assert.Equal([flag], await db.RowsAsync($"select {column} from flagged"));
            Assert.Equal(
                (visible, 1 - visible, 1),
                (
                    await mapper.SelectCountAsync(),
                    await mapper.Query().OnlyDeleted().CountAsync(),
                    await mapper.Query().IncludeDeleted().CountAsync()
                )
            );
        }

        await mapper.InsertAsync(row);
        await ExpectAsync(live, visible: 1);
        Assert.Equal((1, 0, 0), (await mapper.DeleteByIdAsync(7), await mapper.DeleteByIdAsync(7), await mapper.UpdateByIdAsync(row)));
        await ExpectAsync(deleted, visible: 0);
        Assert.Equal((1, 0), (await mapper.RestoreByIdAsync(7), await mapper.RestoreByIdAsync(7)));
        await ExpectAsync(live, visible: 1);
        Assert.Equal((1, 1), (await mapper.DeleteByIdAsync(row), await mapper.PurgeByIdAsync(7)));
        Assert.Empty(await db.RowsAsync("select id from flagged"));
    }
}
