using MapperGen.Tests.Rules;

namespace MapperGen.Tests.Batches;

public class BatchTests
{
    [Theory, EachDatabase]
    public async Task Each_key_lands_on_its_own_object_whatever_the_mix_and_the_batch_size(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        var rows = Enumerable
            .Range(0, 2500)
            .Select(n => new Person
            {
                Id = n % 500 == 7 ? -n : 0,
                Name = n % 100 == 3 ? $"\\{n}" : $"{n}",
                Age = n % 3 == 0 ? null : n,
            })
            .ToList();

        Assert.Equal(2000, await people.Mapper.InsertBatchAsync(rows[..2000]));
        Assert.Equal(500, people.Mapper.InsertBatch(rows[2000..], batchSize: 7));

        Assert.Equal(
            rows.OrderBy(row => row.Id).Select(row => TestDatabase.Join([row.Id, row.Name, row.Age])),
            await people.Database.RowsAsync("select id, name, age from person order by id")
        );
    }

    [Theory, EachDatabase(Target.Sqlite, Target.Standard)]
    public async Task A_batch_takes_few_trips_and_stays_within_the_drivers_limits(Target target)
    {
        // An interceptor keeps it off the bulk paths, which have no such limits.
        await using var people = await People.EmptyAsync(target, options => options.UseInterceptor(new Interception.Hook()));
        var rows = Enumerable
            .Range(1, 12_000)
            .Select(n => new Person
            {
                Id = n,
                Name = $"{n}",
                Age = 1,
                Score = 1,
                Level = Level.Low,
                City = "c",
                BossId = 1,
            })
            .ToList();

        await people.Mapper.InsertBatchAsync(rows, batchSize: int.MaxValue);
        rows.ForEach(row => row.Age = 2);
        Assert.Equal(12_000, await people.Mapper.UpdateBatchByIdAsync(rows, batchSize: int.MaxValue));

        Assert.InRange(people.Database.Log.Count, 4, 120);
        Assert.Equal(24_000, await people.Mapper.Query().SumAsync(p => p.Age));
    }

    [Fact]
    public async Task MariaDB_keys_are_right_with_a_step_and_rows_may_outgrow_its_packet()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, People.Schema.Replace("city_name @text", "city_name longtext"));
        var rows = Enumerable.Range(0, 40).Select(n => new Person { Name = $"{n}", City = new string('x', 600_000) }).ToList();

        await db.Context.TransactAsync(async ct =>
        {
            await db.Context.ExecuteAsync($"set session auto_increment_increment = 10", ct);
            await IPersonMapper.Create(db.Context).InsertBatchAsync(rows, ct);
        });

        Assert.Equal(Enumerable.Range(0, 40).Select(n => (10L * n) + 1), rows.Select(row => row.Id));
    }

    [Theory, EachDatabase]
    public async Task A_batch_that_fails_leaves_neither_rows_nor_keys(Target target)
    {
        await using var people = await People.SeedAsync(target);
        Person[] rows = [new() { Name = "new" }, new() { Name = "newer" }, new() { Name = "ann" }];

        await Assert.ThrowsAsync<DuplicateKeyException>(() => people.Mapper.InsertBatchAsync(rows, batchSize: 2));
        await Assert.ThrowsAsync<DuplicateKeyException>(() => people.Mapper.InsertOrUpdateBatchAsync(rows));
        await Assert.ThrowsAsync<DuplicateKeyException>(() =>
            people.Mapper.UpdateBatchByIdAsync([new() { Id = 2, Name = "new" }, new() { Id = 3, Name = "ann" }])
        );

        Assert.Equal("ann bob cat dan eve fay", await people.NamesAsync(q => q));
        Assert.All(rows, row => Assert.Equal(0, row.Id));
    }

    [Theory, EachDatabase]
    public async Task A_stale_entity_is_named_and_nothing_is_half_written_even_if_the_error_is_swallowed(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Counter.Schema);
        var counters = IPlainCounters.Create(db.Context);
        PlainCounter[] rows = [new(), new(), new()];
        await counters.InsertBatchAsync(rows);
        await db.RunAsync("update counter set number = 8 where id = 2");
        Array.ForEach(rows, row => row.Total = 1);

        var error = await Assert.ThrowsAsync<OptimisticLockException>(() => counters.UpdateBatchByIdAsync(rows));
        await Assert.ThrowsAsync<TransactionRolledBackException>(() =>
            db.Context.TransactAsync(ct => Assert.ThrowsAsync<OptimisticLockException>(() => counters.UpdateBatchByIdAsync(rows, 1, ct)))
        );

        Assert.Same(rows[1], error.Entity);
        Assert.Contains("item 1", error.Message);
        Assert.All(rows, row => Assert.Equal(0, row.Number));
        Assert.Equal(["0"], await db.RowsAsync("select distinct total from counter"));
    }

    [Theory, EachDatabase]
    public async Task Chosen_columns_missing_rows_and_empty_input(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        var mapper = people.Mapper;

        Assert.Equal(
            (0, 0, 0, 0),
            (
                mapper.InsertBatch([]),
                mapper.UpdateBatchById([]),
                mapper.InsertOrUpdateBatch([]),
                await mapper.BulkInsertAsync(AsyncEnumerable.Empty<Person>())
            )
        );
        Assert.Empty(people.Database.Log);
        Assert.Throws<ArgumentOutOfRangeException>(() => mapper.InsertBatch([], batchSize: 0));

        await mapper.InsertBatchAsync([new() { Name = "a", Age = 1 }, new() { Name = "b", Age = 2 }], p => [p.Name, p.Active, p.Score]);
        Assert.Equal(1, await mapper.UpdateBatchByIdAsync([new() { Id = 9, Score = 9 }, new() { Id = 2, Score = 2 }]));

        Assert.Equal(["a||", "b||2"], await people.Database.RowsAsync("select name, age, score from person order by id"));
        Assert.Equal(2, mapper.SelectByIds([1, 2, 3], batchSize: 1).Count);
    }
}
