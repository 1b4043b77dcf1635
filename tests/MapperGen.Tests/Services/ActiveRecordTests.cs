namespace MapperGen.Tests.Services;

[TableName("person")]
public class Resident : Model<Resident, long>
{
    public long Id { get; set; }

    public string? Name { get; set; }

    public int? Age { get; set; }

    public int? Score { get; set; }

    public bool Active { get; set; }
}

[Mapper]
public partial interface IResidentMapper : IBaseMapper<Resident, long>;

public class ActiveRecordTests
{
    private static QueryWrapper<Resident> AgedTwenty => new QueryWrapper<Resident>().Eq(r => r.Age, 20);

    [Theory, InlineData(false), InlineData(true)]
    public async Task A_record_inserts_itself(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);
        var entity = new Resident { Name = "gus", Score = 1 };

        Assert.True(isAsync ? await entity.InsertAsync() : entity.Insert());

        Assert.Equal(["7|gus||1"], await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id"));
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task A_record_does_not_insert_itself_over_a_stored_row(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);
        var entity = new Resident { Id = 3, Score = 1 };

        await Assert.ThrowsAsync<DuplicateKeyException>(async () => _ = isAsync ? await entity.InsertAsync() : entity.Insert());
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task InsertOrUpdate_inserts_a_new_record(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);
        var entity = new Resident { Name = "gus", Score = 1 };

        Assert.True(isAsync ? await entity.InsertOrUpdateAsync() : entity.InsertOrUpdate());

        Assert.Equal(["7|gus||1"], await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id"));
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task InsertOrUpdate_updates_a_stored_record(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);
        var entity = new Resident { Id = 3, Score = 1 };

        Assert.True(isAsync ? await entity.InsertOrUpdateAsync() : entity.InsertOrUpdate());

        Assert.Equal(
            ["3|cat|28|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task A_record_writes_itself_to_the_rows_that_fit(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);
        var entity = new Resident { Score = 1 };

        Assert.True(isAsync ? await entity.UpdateAsync(AgedTwenty) : entity.Update(AgedTwenty));

        Assert.Equal(
            ["2|bob|20|1", "4|dan|20|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task DeleteById_deletes_the_row_with_a_key(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        Assert.True(isAsync ? await Resident.DeleteByIdAsync(2) : Resident.DeleteById(2));

        Assert.Equal("ann cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task DeleteById_is_false_for_an_unknown_key(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        Assert.False(isAsync ? await Resident.DeleteByIdAsync(99) : Resident.DeleteById(99));

        Assert.Equal("ann bob cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task Delete_deletes_the_rows_that_fit(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        Assert.True(isAsync ? await Resident.DeleteAsync(AgedTwenty) : Resident.Delete(AgedTwenty));

        Assert.Equal("ann cat eve fay", await people.NamesAsync(q => q));
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task SelectById_reads_the_row_with_the_key(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        var row = isAsync ? await Resident.SelectByIdAsync(3) : Resident.SelectById(3);

        Assert.Equal("cat", row?.Name);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task SelectAll_reads_every_row(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        var rows = isAsync ? await Resident.SelectAllAsync() : Resident.SelectAll();

        Assert.Equal(["ann", "bob", "cat", "dan", "eve", "fay"], rows.Select(row => row.Name).Order());
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task SelectList_reads_the_rows_that_fit(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        var rows = isAsync ? await Resident.SelectListAsync(AgedTwenty) : Resident.SelectList(AgedTwenty);

        Assert.Equal(["bob", "dan"], rows.Select(row => row.Name).Order());
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task SelectOne_reads_the_only_row_that_fits(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        var row = isAsync
            ? await Resident.SelectOneAsync(AgedTwenty.IsNull(r => r.Score))
            : Resident.SelectOne(AgedTwenty.IsNull(r => r.Score));

        Assert.Equal("dan", row?.Name);
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task SelectOne_refuses_several_rows(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        await Assert.ThrowsAsync<TooManyResultsException>(async () =>
            _ = isAsync ? await Resident.SelectOneAsync(AgedTwenty) : Resident.SelectOne(AgedTwenty)
        );
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task SelectPage_reads_one_page_of_the_rows_that_fit(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        var page = isAsync
            ? await Resident.SelectPageAsync(new PageRequest(2, 1), AgedTwenty)
            : Resident.SelectPage(new PageRequest(2, 1), AgedTwenty);

        Assert.Equal((2, "dan"), (page.Total, Assert.Single(page.Records).Name));
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task SelectCount_counts_the_rows_that_fit(bool isAsync)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        var count = isAsync ? await Resident.SelectCountAsync(AgedTwenty) : Resident.SelectCount(AgedTwenty);

        Assert.Equal(2, count);
    }

    [Fact]
    public async Task A_records_type_starts_a_query_chain()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        Assert.Equal("fay", Resident.Query().Gt(r => r.Age, 30).One()?.Name);
    }
}
