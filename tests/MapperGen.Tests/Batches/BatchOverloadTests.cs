namespace MapperGen.Tests.Batches;

public class BatchOverloadTests
{
    [Fact]
    public async Task Rows_are_read_by_their_keys_in_batches_of_the_given_size()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await people.Mapper.SelectByIdsAsync([1, 3, 5], batchSize: 2);

        Assert.Equal("ann cat eve", People.NamesOf(rows.OrderBy(row => row.Id)));
        Assert.Equal(2, people.Database.Log.Count(line => line.Contains("ms: SELECT")));
    }

    [Fact]
    public async Task Rows_are_deleted_by_their_keys_in_batches_of_the_given_size()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(3, people.Mapper.DeleteByIds([1, 3, 5], batchSize: 2));

        Assert.Equal(2, people.Database.Log.Count(line => line.Contains("ms: DELETE")));
        Assert.Equal("bob dan fay", await people.NamesAsync(q => q));
    }

    [Fact]
    public async Task A_batch_inserts_only_the_chosen_columns()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        Person[] rows =
        [
            new()
            {
                Name = "gus",
                Age = 40,
                Score = 1,
            },
            new()
            {
                Name = "hal",
                Age = 41,
                Score = 2,
            },
        ];

        Assert.Equal(2, people.Mapper.InsertBatch(rows, p => [p.Name, p.Score, p.Active]));

        Assert.Equal(
            ["7|gus||1", "8|hal||2"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Fact]
    public async Task An_upsert_looks_for_its_rows_in_batches_of_the_given_size()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        Person[] rows = [new() { Id = 1, Score = 1 }, new() { Id = 3, Score = 2 }, new() { Id = 4, Score = 0 }];

        Assert.Equal(3, people.Mapper.InsertOrUpdateBatch(rows, batchSize: 2));

        Assert.Equal(2, people.Database.Log.Count(line => line.Contains("ms: SELECT")));
        Assert.Equal(
            ["1|ann|18|1", "3|cat|28|2", "4|dan|20|0"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Fact]
    public async Task A_blocking_upsert_finds_its_rows_by_a_unique_column()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        Person[] rows = [new() { Name = "cat", Score = 1 }, new() { Name = "gus", Score = 2 }];

        Assert.Equal(2, people.Mapper.InsertOrUpdateBatch(rows, p => [p.Name]));

        Assert.Equal(
            ["3|cat|28|1", "7|gus||2"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }
}
