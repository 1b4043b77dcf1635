namespace MapperGen.Tests.Services;

public class ServiceWriteTests
{
    public static TheoryData<Way> Ways => [Way.Service, Way.ServiceAsync, Way.Db, Way.DbAsync];

    private static QueryWrapper<Person> InRome => new QueryWrapper<Person>().Eq(p => p.City, "rome");

    private static QueryWrapper<Person> Nobody => new QueryWrapper<Person>().Lt(p => p.Id, 0);

    [Theory, MemberData(nameof(Ways))]
    public async Task Save_inserts_a_row(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Name = "gus", Score = 1 };

        Assert.True(
            await people.CallAsync(way, s => s.Save(entity), s => s.SaveAsync(entity), () => Db.Save(entity), () => Db.SaveAsync(entity))
        );

        Assert.Equal(["7|gus||1"], await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id"));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task Save_does_not_overwrite_a_row_with_the_same_key(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Id = 3, Score = 1 };

        await Assert.ThrowsAsync<DuplicateKeyException>(() =>
            people.CallAsync(way, s => s.Save(entity), s => s.SaveAsync(entity), () => Db.Save(entity), () => Db.SaveAsync(entity))
        );

        Assert.Equal("ann bob cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task SaveBatch_inserts_each_entity(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        Person[] rows = [new() { Name = "gus", Score = 1 }, new() { Name = "hal", Score = 2 }];

        Assert.True(
            await people.CallAsync(
                way,
                s => s.SaveBatch(rows, 1),
                s => s.SaveBatchAsync(rows, 1),
                () => Db.SaveBatch(rows, 1),
                () => Db.SaveBatchAsync(rows, 1)
            )
        );

        Assert.Equal(
            ["7|gus||1", "8|hal||2"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task SaveBatch_stores_nothing_if_one_key_is_taken(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        Person[] rows = [new() { Id = 9, Name = "gus" }, new() { Id = 3, Name = "hal" }];

        await Assert.ThrowsAsync<DuplicateKeyException>(() =>
            people.CallAsync(
                way,
                s => s.SaveBatch(rows, 1),
                s => s.SaveBatchAsync(rows, 1),
                () => Db.SaveBatch(rows, 1),
                () => Db.SaveBatchAsync(rows, 1)
            )
        );

        Assert.Equal("ann bob cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task SaveOrUpdate_inserts_a_new_entity(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Name = "gus", Score = 1 };

        Assert.True(
            await people.CallAsync(
                way,
                s => s.SaveOrUpdate(entity),
                s => s.SaveOrUpdateAsync(entity),
                () => Db.SaveOrUpdate(entity),
                () => Db.SaveOrUpdateAsync(entity)
            )
        );

        Assert.Equal(["7|gus||1"], await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id"));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task SaveOrUpdate_updates_a_stored_entity(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Id = 3, Score = 1 };

        Assert.True(
            await people.CallAsync(
                way,
                s => s.SaveOrUpdate(entity),
                s => s.SaveOrUpdateAsync(entity),
                () => Db.SaveOrUpdate(entity),
                () => Db.SaveOrUpdateAsync(entity)
            )
        );

        Assert.Equal(
            ["3|cat|28|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task SaveOrUpdate_writes_to_the_rows_that_fit_a_wrapper(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Score = 1 };

        Assert.True(
            await people.CallAsync(
                way,
                s => s.SaveOrUpdate(entity, InRome),
                s => s.SaveOrUpdateAsync(entity, InRome),
                () => Db.SaveOrUpdate(entity, InRome),
                () => Db.SaveOrUpdateAsync(entity, InRome)
            )
        );

        Assert.Equal(
            ["3|cat|28|1", "4|dan|20|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task SaveOrUpdate_inserts_a_new_entity_if_no_row_fits_the_wrapper(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Name = "gus", Score = 1 };

        Assert.True(
            await people.CallAsync(
                way,
                s => s.SaveOrUpdate(entity, Nobody),
                s => s.SaveOrUpdateAsync(entity, Nobody),
                () => Db.SaveOrUpdate(entity, Nobody),
                () => Db.SaveOrUpdateAsync(entity, Nobody)
            )
        );

        Assert.Equal(["7|gus||1"], await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id"));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task SaveOrUpdate_updates_the_entitys_own_row_if_no_row_fits_the_wrapper(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Id = 3, Score = 1 };

        Assert.True(
            await people.CallAsync(
                way,
                s => s.SaveOrUpdate(entity, Nobody),
                s => s.SaveOrUpdateAsync(entity, Nobody),
                () => Db.SaveOrUpdate(entity, Nobody),
                () => Db.SaveOrUpdateAsync(entity, Nobody)
            )
        );

        Assert.Equal(
            ["3|cat|28|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task SaveOrUpdateBatch_updates_the_stored_and_inserts_the_new(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        Person[] rows = [new() { Id = 3, Score = 1 }, new() { Name = "gus", Score = 2 }];

        Assert.True(
            await people.CallAsync(
                way,
                s => s.SaveOrUpdateBatch(rows),
                s => s.SaveOrUpdateBatchAsync(rows),
                () => Db.SaveOrUpdateBatch(rows),
                () => Db.SaveOrUpdateBatchAsync(rows)
            )
        );

        Assert.Equal(
            ["3|cat|28|1", "7|gus||2"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task UpdateById_writes_the_members_that_are_not_null(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Id = 3, Score = 1 };

        Assert.True(
            await people.CallAsync(
                way,
                s => s.UpdateById(entity),
                s => s.UpdateByIdAsync(entity),
                () => Db.UpdateById(entity),
                () => Db.UpdateByIdAsync(entity)
            )
        );

        Assert.Equal(
            ["3|cat|28|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task UpdateById_does_not_insert_a_missing_row(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Id = 99, Name = "gus" };

        Assert.False(
            await people.CallAsync(
                way,
                s => s.UpdateById(entity),
                s => s.UpdateByIdAsync(entity),
                () => Db.UpdateById(entity),
                () => Db.UpdateByIdAsync(entity)
            )
        );

        Assert.Equal("ann bob cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task UpdateBatchById_writes_each_stored_row_and_inserts_none(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        Person[] rows = [new() { Id = 3, Score = 1 }, new() { Id = 99, Score = 0 }, new() { Id = 1, Score = 2 }];

        Assert.True(
            await people.CallAsync(
                way,
                s => s.UpdateBatchById(rows, 2),
                s => s.UpdateBatchByIdAsync(rows, 2),
                () => Db.UpdateBatchById(rows, 2),
                () => Db.UpdateBatchByIdAsync(rows, 2)
            )
        );

        Assert.Equal(
            ["1|ann|18|2", "3|cat|28|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task Update_applies_a_wrappers_assignments(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var wrapper = new UpdateWrapper<Person>().Set(p => p.Score, 1).Eq(p => p.Age, 20);

        Assert.True(
            await people.CallAsync(
                way,
                s => s.Update(wrapper),
                s => s.UpdateAsync(wrapper),
                () => Db.Update(wrapper),
                () => Db.UpdateAsync(wrapper)
            )
        );

        Assert.Equal(
            ["2|bob|20|1", "4|dan|20|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task Update_writes_an_entity_to_the_rows_that_fit(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Score = 1 };

        Assert.True(
            await people.CallAsync(
                way,
                s => s.Update(entity, InRome),
                s => s.UpdateAsync(entity, InRome),
                () => Db.Update(entity, InRome),
                () => Db.UpdateAsync(entity, InRome)
            )
        );

        Assert.Equal(
            ["3|cat|28|1", "4|dan|20|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task Update_inserts_nothing_if_no_row_fits(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Name = "gus", Score = 1 };

        Assert.False(
            await people.CallAsync(
                way,
                s => s.Update(entity, Nobody),
                s => s.UpdateAsync(entity, Nobody),
                () => Db.Update(entity, Nobody),
                () => Db.UpdateAsync(entity, Nobody)
            )
        );

        Assert.Equal("ann bob cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task RemoveById_deletes_an_entitys_row(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var entity = new Person { Id = 3, Score = 1 };

        Assert.True(
            await people.CallAsync(
                way,
                s => s.RemoveById(entity),
                s => s.RemoveByIdAsync(entity),
                () => Db.RemoveById(entity),
                () => Db.RemoveByIdAsync(entity)
            )
        );

        Assert.Equal("ann bob dan eve fay", await people.NamesAsync(q => q));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task RemoveById_deletes_the_row_with_a_key(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.True(
            await people.CallAsync(
                way,
                s => s.RemoveById(2),
                s => s.RemoveByIdAsync(2),
                () => Db.RemoveById<Person, long>(2),
                () => Db.RemoveByIdAsync<Person, long>(2)
            )
        );

        Assert.Equal("ann cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task RemoveById_is_false_for_an_unknown_key(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.False(
            await people.CallAsync(
                way,
                s => s.RemoveById(99),
                s => s.RemoveByIdAsync(99),
                () => Db.RemoveById<Person, long>(99),
                () => Db.RemoveByIdAsync<Person, long>(99)
            )
        );

        Assert.Equal("ann bob cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task RemoveByIds_deletes_the_rows_with_the_keys(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.True(
            await people.CallAsync(
                way,
                s => s.RemoveByIds([2, 5, 99]),
                s => s.RemoveByIdsAsync([2, 5, 99]),
                () => Db.RemoveByIds<Person, long>([2, 5, 99]),
                () => Db.RemoveByIdsAsync<Person, long>([2, 5, 99])
            )
        );

        Assert.Equal("ann cat dan fay", await people.NamesAsync(q => q));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task RemoveByMap_deletes_the_rows_that_equal_every_value(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var values = new Dictionary<string, object?> { ["age"] = 20, ["city_name"] = "rome" };

        Assert.True(
            await people.CallAsync(
                way,
                s => s.RemoveByMap(values),
                s => s.RemoveByMapAsync(values),
                () => Db.RemoveByMap<Person>(values),
                () => Db.RemoveByMapAsync<Person>(values)
            )
        );

        Assert.Equal("ann bob cat eve fay", await people.NamesAsync(q => q));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task Remove_deletes_the_rows_that_fit(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.True(
            await people.CallAsync(
                way,
                s => s.Remove(InRome),
                s => s.RemoveAsync(InRome),
                () => Db.Remove(InRome),
                () => Db.RemoveAsync(InRome)
            )
        );

        Assert.Equal("ann bob eve fay", await people.NamesAsync(q => q));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task Remove_is_false_if_no_row_fits(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.False(
            await people.CallAsync(
                way,
                s => s.Remove(Nobody),
                s => s.RemoveAsync(Nobody),
                () => Db.Remove(Nobody),
                () => Db.RemoveAsync(Nobody)
            )
        );

        Assert.Equal("ann bob cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Fact]
    public async Task A_service_starts_an_update_chain()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        new Service<Person, long>(people.Mapper).Update().Set(p => p.Score, 1).Eq(p => p.Id, 3).Execute();

        Assert.Equal(
            ["3|cat|28|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }

    [Fact]
    public async Task Db_starts_an_update_chain()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        Db.Update<Person>().Set(p => p.Score, 1).Eq(p => p.Id, 3).Execute();

        Assert.Equal(
            ["3|cat|28|1"],
            await people.Database.RowsAsync("select id, name, age, score from person where score < 3 order by id")
        );
    }
}
