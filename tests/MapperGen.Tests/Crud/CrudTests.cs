namespace MapperGen.Tests.Crud;

public class CrudTests
{
    [Theory, EachDatabase]
    public async Task Insert_writes_the_key_back_and_keeps_a_given_one(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        Person[] rows = [new() { Name = "a" }, new() { Name = "b" }, new() { Id = 70, Name = "c" }];

        foreach (var row in rows)
        {
            Assert.Equal(1, await people.Mapper.InsertAsync(row));
        }

        Assert.Equal([1, 2, 70], rows.Select(row => row.Id));
        Assert.Equal(["1|a", "2|b", "70|c"], await people.Database.RowsAsync("select id, name from person order by id"));
    }

    [Theory, EachDatabase]
    public async Task A_duplicate_throws_without_its_value_and_leaves_the_entity_alone(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var twin = new Person { Name = "ann" };

        var error = await Assert.ThrowsAsync<DuplicateKeyException>(() => people.Mapper.InsertAsync(twin));
        await Assert.ThrowsAsync<DuplicateKeyException>(() => people.Mapper.InsertAsync(new Person { Id = 1, Name = "new" }));

        Assert.IsAssignableFrom<System.Data.Common.DbException>(error.InnerException);
        Assert.Contains("IPersonMapper.Insert", error.Message);
        Assert.DoesNotContain("ann", error.Message + string.Concat(people.Database.Log));
        Assert.Equal(0, twin.Id);
    }

    [Theory, EachDatabase]
    public async Task The_three_updates_by_key_differ_in_what_they_write(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(
            1,
            await people.Mapper.UpdateByIdAsync(
                new Person
                {
                    Id = 1,
                    Age = 19,
                    Active = true,
                }
            )
        );
        Assert.Equal(
            1,
            await people.Mapper.UpdateByIdAsync(
                new Person
                {
                    Id = 2,
                    Name = "ignored",
                    Score = 11,
                },
                p => [p.Age, p.Score]
            )
        );
        Assert.Equal(1, await people.Mapper.UpdateAllByIdAsync(new Person { Id = 3, Name = "cy" }));
#pragma warning disable MG0507 // No row has this key.
        Assert.Equal(0, await people.Mapper.UpdateByIdAsync(new Person { Id = 99, Age = 1 }));
#pragma warning restore MG0507

        Assert.Equal(
            ["ann|19|50", "bob||11", "cy||"],
            await people.Database.RowsAsync("select name, age, score from person where id <= 3 order by id")
        );
        await Assert.ThrowsAsync<ArgumentException>(() => people.Mapper.UpdateByIdAsync(new Person { Id = 1 }, p => [p.Id]));
    }

    [Theory, EachDatabase]
    public async Task An_update_that_changes_nothing_still_counts_its_row(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(1, await people.Mapper.UpdateAllByIdAsync((await people.Mapper.SelectByIdAsync(1))!));
    }

    [Theory, EachDatabase]
    public async Task Where_entity_and_wrapper_set_one_column_the_wrapper_wins(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var changed = await people.Mapper.UpdateAsync(
            new Person
            {
                Id = 5,
                Age = 1,
                Score = 2,
            },
            new UpdateWrapper<Person>().Set(p => p.Score, 3).Eq(p => p.City, "oslo")
        );

        Assert.Equal(2, changed);
        Assert.Equal(["1|1|3", "2|1|3"], await people.Database.RowsAsync("select id, age, score from person where age = 1 order by id"));
    }

    [Theory, EachDatabase]
    public async Task Deletes_go_by_key_by_keys_by_map_and_by_wrapper(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(1, await people.Mapper.DeleteByIdAsync(1));
        Assert.Equal(0, await people.Mapper.DeleteByIdAsync(1));
        Assert.Equal(2, await people.Mapper.DeleteByIdsAsync([2, 3, 3, 99]));
        Assert.Equal(0, await people.Mapper.DeleteByIdsAsync([]));
        Assert.Equal(0, await people.Mapper.DeleteByMapAsync(new Dictionary<string, object?> { ["age"] = null }));
        Assert.Equal(1, await people.Mapper.DeleteByMapAsync(new Dictionary<string, object?> { ["age"] = "20", ["City"] = "rome" }));
        Assert.Equal(1, await people.Mapper.DeleteAsync(new QueryWrapper<Person>().IsNull(p => p.Age)));

        Assert.Equal(["fay"], await people.Database.RowsAsync("select name from person"));
    }

    [Theory, EachDatabase]
    public async Task Each_read_returns_its_own_shape(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var (mapper, inRome) = (people.Mapper, new QueryWrapper<Person>().Eq(p => p.City, "rome").OrderByAsc(p => p.Id));

        Assert.Equivalent(
            new Person
            {
                Id = 3,
                Name = "cat",
                Age = 28,
                Score = 28,
                Active = true,
                Level = Level.High,
                City = "rome",
                BossId = 1,
            },
            await mapper.SelectByIdAsync(3),
            strict: true
        );
        Assert.Null(await mapper.SelectByIdAsync(99));
        Assert.Equal("ann fay", People.NamesOf((await mapper.SelectByIdsAsync([6, 1, 1, 99])).OrderBy(p => p.Id)));
        Assert.Empty(await mapper.SelectByIdsAsync([]));
        Assert.Equal(
            "dan",
            People.NamesOf(await mapper.SelectByMapAsync(new Dictionary<string, object?> { ["age"] = 20, ["city_name"] = "rome" }))
        );
        Assert.Equal("cat dan", People.NamesOf(await mapper.SelectListAsync(inRome)));
        Assert.Equal("cat dan", People.NamesOf(await mapper.SelectStreamAsync(inRome).ToListAsync()));
        Assert.Equal([3L, 4L], await mapper.SelectObjsAsync(inRome));
        Assert.Equal((6, 2), (await mapper.SelectCountAsync(), await mapper.SelectCountAsync(inRome)));
        Assert.True(await mapper.ExistsAsync(inRome));
        Assert.False(await mapper.ExistsAsync(new QueryWrapper<Person>().Gt(p => p.Age, 99)));

        var map = (await mapper.SelectMapsAsync(inRome))[1];
        Assert.Equal(new object?[] { "rome", true, 20, null }, [map["city_name"], map["ACTIVE"], map["age"], map["score"]]);
    }

    [Theory, EachDatabase]
    public async Task SelectOne_throws_on_several_rows_and_First_does_not(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal("fay", (await people.Mapper.SelectOneAsync(new QueryWrapper<Person>().Gt(p => p.Age, 30)))!.Name);
        Assert.Null(await people.Mapper.Query().Gt(p => p.Age, 99).OneAsync());
        await Assert.ThrowsAsync<TooManyResultsException>(() => people.Mapper.SelectOneAsync());
        Assert.Equal("bob", (await people.Mapper.Query().Eq(p => p.Age, 20).FirstAsync())!.Name);
    }

    [Theory, EachDatabase]
    public async Task The_blocking_forms_do_the_same(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var (mapper, young, gus) = (
            people.Mapper,
            new QueryWrapper<Person>().Le(p => p.Age, 18).OrderByAsc(p => p.Id),
            new Person { Name = "gus", Age = 3 }
        );
        var byName = new Dictionary<string, object?> { ["name"] = "gus" };

        Assert.Equal((1, 7), (people.Context.Transact(() => mapper.Insert(gus)), gus.Id));
        Assert.Equal([1, 1, 1], new[] { mapper.UpdateById(gus), mapper.UpdateAllById(gus), mapper.UpdateById(gus, p => [p.Age]) });
        Assert.Equal(
            [1, 1, 2],
            new[]
            {
                mapper.Update().Set(p => p.Score, 1).Eq(p => p.Id, 7).Execute(),
                mapper.Update(new UpdateWrapper<Person>().Set("score", 2).Eq("id", 7)),
                mapper.Update(new Person { Score = 3 }, young),
            }
        );
        Assert.All(
            [
                mapper.SelectList(young),
                [.. mapper.SelectStream(young)],
                mapper.SelectPage(new PageRequest(), young).Records,
                mapper.Query(young).Seek(null, 5).Records,
            ],
            rows => Assert.Equal("ann gus", People.NamesOf(rows))
        );
        Assert.All(
            [
                mapper.SelectById(7),
                mapper.SelectByIds([7])[0],
                mapper.SelectByMap(byName)[0],
                mapper.SelectOne(new QueryWrapper<Person>().AllEq(byName)),
            ],
            row => Assert.Equal(3, row!.Score)
        );
        Assert.Equal(
            [2, 2, 2, 2],
            new[]
            {
                mapper.SelectCount(young),
                mapper.SelectMaps(young).Count,
                mapper.SelectObjs(young).Count,
                mapper.SelectMapsPage(new PageRequest(), young).Total,
            }
        );
        Assert.Equal(
            [1, 1, 1, 1],
            new[] { mapper.DeleteByMap(byName), mapper.Delete(young), mapper.DeleteById(2), mapper.DeleteByIds([3]) }
        );
        Assert.False(mapper.Exists(young));
    }

    [Theory, EachDatabase]
    public async Task A_loop_can_write_while_it_streams_and_leave_early(Target target)
    {
        await using var people = await People.SeedAsync(target);

        await foreach (var person in people.Mapper.Query().OrderByAsc(p => p.Id).StreamAsync())
        {
            await people.Mapper.Update().Set(p => p.Score, -1).Eq(p => p.Id, person.Id).ExecuteAsync();
            if (person.Id == 2)
            {
                break;
            }
        }

        Assert.Equal("ann bob", await people.NamesAsync(q => q.Eq(p => p.Score, -1)));
    }

    [Theory, EachDatabase]
    public async Task One_mapper_serves_many_threads(Target target)
    {
        await using var people = await People.EmptyAsync(target);

        var rows = await Task.WhenAll(
            Enumerable
                .Range(0, 8)
                .Select(worker =>
                    Task.Run(async () =>
                    {
                        var mine = Enumerable.Range(0, 10).Select(index => new Person { Name = $"{worker}-{index}" }).ToList();
                        foreach (var person in mine)
                        {
                            await people.Mapper.InsertAsync(person);
                            Assert.Equal(person.Name, (await people.Mapper.SelectByIdAsync(person.Id))!.Name);
                        }

                        return mine;
                    })
                )
        );

        Assert.Equal(80, rows.SelectMany(mine => mine).DistinctBy(person => person.Id).Count());
    }
}
