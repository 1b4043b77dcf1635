namespace MapperGen.Tests.Caching;

public class FirstLevelTests
{
    [Theory, EachDatabase]
    public async Task A_scope_repeats_a_read_with_new_objects_until_any_write_or_its_end(Target target)
    {
        await using var people = await People.SeedAsync(target);
        using (people.Context.CacheReads())
        {
            (await people.Mapper.SelectByIdAsync(1))!.Name = "changed in memory";
            await people.RenameBehindAsync("amy");
            Assert.Equal(("ann", "bob"), (people.Mapper.SelectById(1)!.Name, people.Mapper.SelectById(2)!.Name));

            await people.Purchases.DeleteByIdAsync(1);
            Assert.Equal("amy", people.Mapper.SelectById(1)!.Name);
            await people.RenameBehindAsync("ada");
        }

        Assert.Equal("ada", people.Mapper.SelectById(1)!.Name);
    }

    [Theory, EachDatabase]
    public async Task A_transaction_caches_for_itself_and_its_rows_go_with_a_rollback(Target target)
    {
        var trips = 0;
        await using var people = await People.SeedAsync(target, options =>
            options.UseInterceptor(new Interception.Hook(order: int.MaxValue) { Before = _ => trips++ })
        );
        var (db, mapper) = (people.Context, people.Mapper);
        using var around = db.CacheReads();

        await using (db.BeginTransaction(new() { CacheReads = true }))
        {
            await using (db.BeginTransaction(new() { Propagation = Propagation.Nested }))
            {
                await mapper.DeleteByIdAsync(6);
                trips = 0;
                Assert.Equal((5, 5, 1), (await mapper.SelectCountAsync(), await mapper.SelectCountAsync(), trips));
            }

            Assert.Equal(6, await mapper.SelectCountAsync());
            await mapper.DeleteByIdAsync(5);
            Assert.Equal(5, await mapper.SelectCountAsync());
        }

        Assert.Equal(6, await mapper.SelectCountAsync());
    }

    [Fact]
    public async Task Only_a_transaction_that_asks_has_a_cache()
    {
        var trips = 0;
        await using var people = await People.SeedAsync(Target.Sqlite, options =>
            options.UseInterceptor(new Interception.Hook(order: int.MaxValue) { Before = _ => trips++ })
        );
        int TripsFor(TransactOptions options) =>
            people.Context.Transact(options, () => (trips = 0, people.Mapper.SelectCount(), people.Mapper.SelectCount(), trips).trips);

        Assert.Equal([1, 2], [TripsFor(new() { CacheReads = true }), TripsFor(new())]);
    }

    [Theory, EachDatabase]
    public async Task A_commit_drops_the_old_row_that_was_read_from_outside_its_transaction(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var (db, mapper) = (people.Context, people.Mapper);
        using var scope = db.CacheReads();

        await db.TransactAsync(async token =>
        {
            await db.ExecuteAsync($"update person set name = 'amy' where id = 1", cancellationToken: token);
            var outside = await db.TransactAsync(
                new TransactOptions { Propagation = Propagation.Suppress },
                ct => mapper.SelectByIdAsync(1, ct),
                token
            );
            Assert.Equal("ann", outside!.Name);
        });

        Assert.Equal("amy", (await mapper.SelectByIdAsync(1))!.Name);
    }
}
