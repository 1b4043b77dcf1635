using MapperGen.Tests.Interception;
using MapperGen.Tests.Values;

namespace MapperGen.Tests.Caching;

public class SecondLevelTests
{
    [Theory, EachDatabase]
    public async Task A_result_is_kept_until_any_mapper_writes_one_of_its_tables(Target target)
    {
        await using var people = await People.SeedAsync(target, options => options.UseMemoryCache());
        var cached = ICachedPeople.Create(people.Context);
        (await cached.SelectByIdAsync(1))!.Name = "changed in memory";
        Assert.Equal((4, "ann"), (await cached.PurchasesAsync(), await cached.UncachedAsync(1)));
        await people.RenameBehindAsync("amy");

        Assert.Equal(("ann", "amy", "amy"), (cached.SelectById(1)!.Name, await cached.UncachedAsync(1), people.Mapper.SelectById(1)!.Name));
        await people.Purchases.DeleteByIdAsync(1);
        Assert.Equal((3, "ann"), (await cached.PurchasesAsync(), cached.SelectById(1)!.Name));
        people.Context.Execute($"update person set age = 1 where id = 6");
        Assert.Equal("amy", cached.SelectById(1)!.Name);

        await people.RenameBehindAsync("ada");
        await people.Context.InvalidateCacheAsync("PERSON");
        Assert.Equal(("ada", 6), (cached.SelectById(1)!.Name, await cached.SelectCountAsync()));
        await people.Mapper.InsertBatchAsync(Enumerable.Range(0, 120).Select(number => new Person { Name = $"p{number}" }));
        Assert.Equal(126, await cached.SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task Every_type_comes_back_from_the_cache_as_from_the_database(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Sample.Schema, options => options.UseMemoryCache());
        var samples = ICachedSamples.Create(db.Context);
        await samples.InsertBatchAsync(Sample.Ascending());
        var first = await samples.SelectListAsync();
        await db.RunAsync("delete from sample");

        (await samples.SelectListAsync())[2].Bytes![0] = 1;

        Assert.Equivalent(first, await samples.SelectListAsync(), strict: true);
    }

    [Theory, EachDatabase]
    public async Task Uncommitted_rows_never_enter_and_a_commit_invalidates(Target target)
    {
        await using var people = await People.SeedAsync(target, options => options.UseMemoryCache());
        var (db, cached) = (people.Context, ICachedPeople.Create(people.Context));

        foreach (var commits in new[] { false, true })
        {
            await using (var transaction = db.BeginTransaction())
            {
                await db.TransactAsync(new TransactOptions { Propagation = Propagation.Nested }, token => cached.DeleteByIdAsync(6, token));
                Assert.Equal(5, await cached.SelectCountAsync());
                Assert.Equal(
                    6,
                    await db.TransactAsync(new TransactOptions { Propagation = Propagation.Suppress }, token =>
                        cached.SelectCountAsync(null, token)
                    )
                );
                await (commits ? transaction.CommitAsync() : Task.CompletedTask);
            }

            Assert.Equal(commits ? 5 : 6, await cached.SelectCountAsync());
        }
    }

    [Theory, EachDatabase]
    public async Task A_read_that_races_a_write_cannot_put_the_old_row_back(Target target)
    {
        // It is inside the cache, and so holds the old row between the database and the cache.
        var between = new Hook(order: int.MaxValue);
        await using var people = await People.SeedAsync(target, options => options.UseMemoryCache().UseInterceptor(between));
        var cached = ICachedPeople.Create(people.Context);
        between.After = _ =>
        {
            between.After = null;
#pragma warning disable MG0507 // Active does not matter here.
            return people.Mapper.UpdateByIdAsync(new Person { Id = 1, Name = "amy" });
#pragma warning restore MG0507
        };

        Assert.Equal(("ann", "amy"), ((await cached.SelectByIdAsync(1))!.Name, (await cached.SelectByIdAsync(1))!.Name));
    }

    [Fact]
    public async Task Source_tenant_and_filter_each_have_their_own_results()
    {
        var (tenant, city) = ("a", "oslo");
        await using var other = await People.EmptyAsync(Target.Sqlite);
        await using var people = await People.SeedAsync(Target.Sqlite, options =>
            other.Database.Connect(
                options.UseMemoryCache().UseTenant(() => tenant).UseFilter<Person>(filter => filter.Ne(p => p.City, city)),
                "other"
            )
        );
        var cached = ICachedPeople.Create(people.Context);
        Assert.Equal(3, await cached.SelectCountAsync());
        await people.RenameBehindAsync("amy");

        Assert.Equal(3, await cached.SelectCountAsync());
        tenant = "b";
        Assert.Equal(4, await cached.SelectCountAsync());
        city = "nowhere";
        Assert.Equal(5, await cached.SelectCountAsync());
        using (people.Context.Use("other"))
        {
            Assert.Equal(0, await cached.SelectCountAsync());
        }

        people.Context.ReplaceSource(sources => other.Database.Connect(sources));
        Assert.Equal(0, await cached.SelectCountAsync());
    }

    [Fact]
    public async Task A_miss_reads_the_primary_so_that_a_lagging_replica_cannot_fill_the_cache()
    {
        await using var lagging = await People.EmptyAsync(Target.Sqlite);
        await using var people = await People.SeedAsync(Target.Sqlite, options =>
            options.UseMemoryCache().WithReplica(lagging.Database.ConnectionString)
        );

        Assert.Equal((0, 6), (await people.Mapper.SelectCountAsync(), await ICachedPeople.Create(people.Context).SelectCountAsync()));
    }

    [Fact]
    public async Task Results_expire_are_bounded_and_follow_the_tables_behind_a_view()
    {
        await using var people = await People.SeedAsync(Target.Sqlite, options => options.UseMemoryCache());
        await people.Database.RunAsync("create view adult as select * from person where age >= 20");
        var cached = ICachedPeople.Create(people.Context);
        Assert.Equal(
            ("ann", "ann", "bob", "cat"),
            (await cached.BrieflyAsync(1), await cached.FewAsync(1), await cached.FewAsync(2), await cached.FewAsync(3))
        );
        await people.Database.RunAsync("update person set name = upper(name)");

        Assert.Equal(("cat", "ANN"), (await cached.FewAsync(3), await cached.FewAsync(1)));
        await Eventually.TrueAsync(async () => await cached.BrieflyAsync(1) == "ANN");

        Assert.Equal(4, await cached.AdultsAsync());
        await people.Mapper.DeleteByIdAsync(6);
        Assert.Equal(3, await cached.AdultsAsync());
    }

    [Fact]
    public async Task A_statement_whose_tables_are_unknown_invalidates_its_whole_source()
    {
        await using var people = await People.SeedAsync(Target.Sqlite, options => options.UseMemoryCache());
        var cached = ICachedPeople.Create(people.Context);
        await cached.FewAsync(1);
        await people.RenameBehindAsync("amy");

        await people.Context.ExecuteAsync($"create index by_total on purchase (total)");

        Assert.Equal("amy", await cached.FewAsync(1));
    }

    [Theory, EachDatabase]
    public async Task Mapper_files_share_flush_and_pass_by_a_cache_as_they_say(Target target)
    {
        await using var people = await People.SeedAsync(target, options => options.UseMemoryCache());
        var (owner, sharer) = (IOwnsCacheMapper.Create(people.Context), ISharesCacheMapper.Create(people.Context));
        async Task<string> ReadAsync() => $"{await owner.NameAsync(1)} {await sharer.CityAsync(1)} {await owner.FreshNameAsync(1)}";
        await ReadAsync();
        await people.RenameBehindAsync("amy");

        await sharer.BuyQuietlyAsync();
        Assert.Equal("ann oslo amy", await ReadAsync());
        await sharer.BuyAsync();
        Assert.Equal("amy amy amy", await ReadAsync());
        await people.RenameBehindAsync("ada");
        Assert.Equal("ada", await owner.FlushingNameAsync(1));
        Assert.Equal("ada ada ada", await ReadAsync());
    }
}
