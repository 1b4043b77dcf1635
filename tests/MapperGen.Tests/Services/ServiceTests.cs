using MapperGen.Tests.Crud;
using MapperGen.Tests.Rules;

namespace MapperGen.Tests.Services;

public class ServiceTests
{
    private static QueryWrapper<Person> InRome => new QueryWrapper<Person>().Eq(p => p.City, "rome").OrderByAsc(p => p.Id);

    private static QueryWrapper<Person> Nobody => new QueryWrapper<Person>().Lt(p => p.Id, 0);

    [Theory, EachDatabase]
    public async Task Writes_say_whether_they_reached_a_row(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var service = new Service<Person, long>(people.Mapper);
        Person ghost = new() { Id = 99, Age = 1 },
            gus = new() { Name = "gus" };

        Assert.DoesNotContain(
            true,
            new[]
            {
                service.SaveBatch([]),
                await service.UpdateByIdAsync(ghost),
                await service.UpdateBatchByIdAsync([ghost]),
                await service.UpdateAsync(ghost, Nobody),
                await service.RemoveByIdAsync(99),
                await service.RemoveByIdsAsync([99]),
                await service.RemoveAsync(Nobody),
                await service.ExistsAsync(Nobody),
            }
        );
        Assert.DoesNotContain(
            false,
            new[]
            {
                await service.SaveOrUpdateAsync(new Person { Score = 0 }, InRome),
                await service.SaveOrUpdateAsync(gus, Nobody),
                await service.SaveOrUpdateBatchAsync([new() { Id = 1, Score = 0 }]),
                service.Update(new UpdateWrapper<Person>().Set(p => p.Score, 0).Eq(p => p.Id, gus.Id)),
                service.RemoveByMap(new Dictionary<string, object?> { ["name"] = "dan" }),
            }
        );
        Assert.Equal("ann cat gus", await people.NamesAsync(q => q.Eq(p => p.Score, 0)));
    }

    [Theory, EachDatabase]
    public async Task Reads_come_in_each_shape_and_one_means_one(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var (service, cat) = (new Service<Person, long>(people.Mapper), InRome.Eq(p => p.Id, 3).Select(p => [p.Name]));

        Assert.All(
            [
                (await service.GetByIdAsync(3))!.Name,
                (await service.GetOneAsync(InRome, throwOnMany: false))!.Name,
                service.GetOne(cat)!.Name,
                (await service.GetMapAsync(cat))!["name"],
                service.GetObj(cat),
                service.ListObjs(cat)[0],
                service.ListMaps(cat)[0]["name"],
            ],
            name => Assert.Equal("cat", name)
        );
        Assert.Equal(
            (2, 2, 2, 6),
            (
                await service.CountAsync(InRome),
                (await service.PageAsync(new PageRequest(), InRome)).Total,
                service.PageMaps(new PageRequest(), InRome).Total,
                service.Query().Count()
            )
        );
        await Assert.ThrowsAsync<TooManyResultsException>(() => service.GetOneAsync(InRome));
        Assert.Throws<TooManyResultsException>(() => service.GetMap(InRome));
        Assert.Throws<TooManyResultsException>(() => service.GetObj(InRome));
    }

    [Theory, EachDatabase]
    public async Task SimpleQuery_shapes_the_rows(Target target)
    {
        await using var people = await People.SeedAsync(target);
        using var scope = Db.Use(people.Context);
        var all = new QueryWrapper<Person>().OrderByAsc(p => p.Id);

        Assert.Equal(["cat", "dan"], await SimpleQuery.ListAsync(InRome, person => person.Name));
        Assert.Equal("dan", (await SimpleQuery.KeyMapAsync(InRome, person => person.City!))["rome"].Name);
        Assert.Equal(28, SimpleQuery.Map(all, person => person.Id, person => person.Age)[3]);
        Assert.Equal("eve", People.NamesOf((await SimpleQuery.GroupAsync(all, person => person.City))[null]));
        Assert.Throws<InvalidOperationException>(() => SimpleQuery.KeyMap(all, person => person.City!));
    }

    [Fact]
    public async Task Parallel_callers_each_reach_their_own_context()
    {
        await Task.WhenAll(
            Enumerable
                .Range(1, 6)
                .Select(count =>
                    Task.Run(async () =>
                    {
                        await using var people = await People.EmptyAsync(Target.Sqlite);
                        using var scope = Db.Use(people.Context);
                        for (var index = 0; index < count; index++)
                        {
                            await Task.Yield();
                            await Db.SaveAsync(new Person { Name = $"{count}-{index}" });
                        }

                        Assert.Equal((count, $"{count}-0"), (await Db.CountAsync<Person>(), Db.GetById<Person, long>(1)!.Name));
                    })
                )
        );

        Assert.Contains("Db.Use", Assert.Throws<InvalidOperationException>(() => Doc.SelectAll()).Message);
    }

    [Fact]
    public async Task Db_says_why_it_cannot_serve_an_entity()
    {
        await using var people = await People.EmptyAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        Assert.Contains("has no mapper", Assert.Throws<InvalidOperationException>(() => Db.Count<Uri>()).Message);
        Assert.Contains("only a mapper that reads", Assert.Throws<InvalidOperationException>(() => Db.Save(new BinLabel("a"))).Message);
        Assert.Contains("Several projects", Assert.Throws<InvalidOperationException>(() => Db.Count<Chinook.Track>()).Message);
        Assert.Throws<ArgumentException>(() => Db.GetById<Person, int>(1));
    }
}
