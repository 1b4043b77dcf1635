using MapperGen.Tests.Crud;

namespace MapperGen.Tests.Batches;

public class UpsertTests
{
    [Theory, EachDatabase]
    public async Task Only_the_row_with_the_whole_key_changes_and_a_partial_entity_will_do(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            "create table seat (line int, letter @text, guest @text not null, primary key (line, letter))"
        );
        var seats = ISeatMapper.Create(db.Context);

        Assert.Equal(2, await seats.InsertOrUpdateBatchAsync([new(1, "a", "ann"), new(1, "b", "bob")]));
        Assert.Equal(
            (1, 1),
            (await seats.InsertOrUpdateAsync(new Seat(1, "b", "cat")), await seats.InsertOrUpdateAsync(new Seat(1, "a", null)))
        );

        Assert.Equal(["1|a|ann", "1|b|cat"], await db.RowsAsync("select * from seat order by letter"));
        await Assert.ThrowsAsync<DatabaseException>(() => seats.InsertOrUpdateAsync(new Seat(2, "a", null)));
    }

    [Theory, EachDatabase]
    public async Task By_a_unique_column_each_entity_gets_its_own_rows_key(Target target)
    {
        await using var people = await People.SeedAsync(target);
        Person[] rows =
        [
            new() { Name = "gus", Age = 1 },
            new() { Name = "cat", Age = 2 },
            new() { Name = "hal", Age = 3 },
            new() { Name = "gus", Age = 4 },
        ];

        Assert.Equal(4, await people.Mapper.InsertOrUpdateBatchAsync(rows, p => [p.Name]));

        Assert.Equal([7, 3, 8, 7], rows.Select(row => row.Id));
        Assert.Equal(
            ["3|cat|2|28", "7|gus|4|", "8|hal|3|"],
            await people.Database.RowsAsync("select id, name, age, score from person where age < 5 order by id")
        );
    }

    [Theory, EachDatabase]
    public async Task A_batch_looks_for_its_rows_together(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(
            6,
            await people.Mapper.InsertOrUpdateBatchAsync(
                Enumerable.Range(1, 6).Select(id => new Person { Id = id, Score = -id }),
                batchSize: 4
            )
        );

        Assert.Equal(2, people.Database.Log.Count(line => line.Contains("ms: SELECT")));
        Assert.Equal(6, await people.Mapper.Query().Where(p => p.Score.ToInt64() + p.Id == 0).CountAsync());
        Assert.Contains(
            "not unique",
            (
                await Assert.ThrowsAsync<TooManyResultsException>(() =>
                    people.Mapper.InsertOrUpdateBatchAsync([new() { Age = 20 }], p => [p.Age])
                )
            ).Message
        );
    }

    [Theory, EachDatabase]
    public async Task A_clash_on_another_unique_column_overwrites_nothing(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var before = await people.Database.RowsAsync("select * from person order by id");

        await Assert.ThrowsAsync<DuplicateKeyException>(() =>
            people.Mapper.InsertOrUpdateAsync(
                new Person
                {
                    Id = 50,
                    Name = "ann",
                    Age = 99,
                }
            )
        );

        Assert.Equal(before, await people.Database.RowsAsync("select * from person order by id"));
    }

    /// <summary>Behind the standard dialect, PostgreSQL's duplicate error ends a transaction, so there the writers run without one.</summary>
    [Theory, EachDatabase]
    public async Task Concurrent_writers_make_one_row_and_none_fails(Target target)
    {
        await using var people = await People.EmptyAsync(target);

        for (var round = 0; round < 10; round++)
        {
            var rows = Enumerable.Range(0, 8).Select(writer => new Person { Name = $"n{round}", Age = writer }).ToList();
            await Task.WhenAll(
                rows.Select(row =>
                    Task.Run(() =>
                        row.Age % 2 == 0 || target == Target.Standard
                            ? people.Mapper.InsertOrUpdateAsync(row, p => [p.Name])
                            : people.Mapper.InsertOrUpdateBatchAsync([row], p => [p.Name])
                    )
                )
            );

            Assert.Equal(
                [(await people.Mapper.Query().Eq(p => p.Name, $"n{round}").OneAsync())!.Id],
                rows.Select(row => row.Id).Distinct()
            );
        }
    }

    [Theory, EachDatabase(Target.Sqlite, Target.Standard)]
    public async Task A_row_that_came_after_the_transactions_snapshot_is_updated(Target target)
    {
        SuiteSettings.RequireNoSnapshotIsolation(target);
        await using var people = await People.EmptyAsync(target);
        await using var rival = people.Database.NewContext(_ => { });

        await people.Context.TransactAsync(async ct =>
        {
            await people.Mapper.SelectCountAsync(null, ct);
            await IPersonMapper.Create(rival).InsertAsync(new Person { Id = 5, Name = "theirs" }, ct);
            await people.Mapper.InsertOrUpdateAsync(new Person { Id = 5, Age = 1 }, ct);
        });

        Assert.Equal(["5|theirs|1"], await people.Database.RowsAsync("select id, name, age from person"));
    }
}
