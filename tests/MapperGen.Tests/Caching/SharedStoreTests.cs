namespace MapperGen.Tests.Caching;

public class SharedStoreTests
{
    private readonly MemoryStore _store = new();

    [Fact]
    public async Task A_store_that_loses_its_keys_does_not_bring_the_old_row_back()
    {
        await using var people = await People.SeedAsync(Target.Sqlite, _store.Serve);
        await using var other = people.Database.NewContext(_store.Serve);
        var reader = ICachedPeople.Create(other);
        _store.Entries.Clear();
        Assert.Equal("ann", await reader.FewAsync(1));
        await RenameAsync(people.Context);

        _store.Entries.Clear();

        Assert.Equal("amy", await reader.FewAsync(1));
    }

    [Fact]
    public async Task A_store_that_goes_back_to_a_snapshot_does_not_bring_the_old_row_back()
    {
        await using var people = await People.SeedAsync(Target.Sqlite, _store.Serve);
        var cached = ICachedPeople.Create(people.Context);
        Assert.Equal("ann", await cached.FewAsync(1));
        var snapshot = _store.Entries.ToArray();
        await RenameAsync(people.Context);

        _store.Entries = new(snapshot);

        Assert.Equal("amy", await cached.FewAsync(1));
    }

    [Fact]
    public async Task An_instance_that_evicts_a_result_leaves_it_in_the_store()
    {
        await using var people = await People.SeedAsync(Target.Sqlite, _store.Serve);
        await using var other = people.Database.NewContext(_store.Serve);
        foreach (var id in new[] { 1, 2, 3 })
        {
            await ICachedPeople.Create(people.Context).FewAsync(id);
        }

        await people.RenameBehindAsync("amy");

        Assert.Equal("ann", await ICachedPeople.Create(other).FewAsync(1));
    }

    [Theory, EachDatabase]
    public async Task No_instance_keeps_the_old_row_while_a_joined_transaction_is_still_to_commit(Target target)
    {
        await using var people = await People.SeedAsync(target, _store.Serve);
        await using var other = people.Database.NewContext(_store.Serve);
        ICachedPeople[] instances = [ICachedPeople.Create(people.Context), ICachedPeople.Create(other)];
        await using var connection = await people.Database.Driver.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await using (people.Context.Join(transaction))
        {
            await RenameAsync(people.Context);
        }

        Assert.Equal(["ann", "ann"], await Task.WhenAll(instances.Select(instance => instance.FewAsync(1))));
        await transaction.CommitAsync();

        Assert.Equal(["amy", "amy"], await Task.WhenAll(instances.Select(instance => instance.FewAsync(1))));
    }

    [Fact]
    public async Task A_time_with_an_offset_reaches_another_instance_unchanged()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            "create table shop (opens timetz); insert into shop values ('09:30:00.000001+05:45')",
            _store.Serve
        );
        await using var other = db.NewContext(_store.Serve);
        var first = await ICachedOpenings.Create(db.Context).OpensAsync();
        await db.RunAsync("delete from shop");

        var cached = await ICachedOpenings.Create(other).OpensAsync();

        Assert.Equal(new TimeSpan(0, 3, 45, 0, 0, 1), cached.UtcDateTime.TimeOfDay);
        Assert.Equal((first.Ticks, first.Offset), (cached.Ticks, cached.Offset));
    }

    private static Task<int> RenameAsync(MapperContext db) => db.ExecuteAsync($"update person set name = 'amy' where id = 1");
}
