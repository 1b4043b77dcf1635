namespace MapperGen.Tests.Services;

public class ServiceReadTests
{
    public static TheoryData<Way> Ways => [Way.Service, Way.ServiceAsync, Way.Db, Way.DbAsync];

    private static QueryWrapper<Person> InRome => new QueryWrapper<Person>().Eq(p => p.City, "rome").OrderByDesc(p => p.Name);

    private static QueryWrapper<Person> NamesInRome => InRome.Select(p => [p.Name, p.Age]);

    private static QueryWrapper<Person> Cat => NamesInRome.Eq(p => p.Age, 28);

    [Theory, MemberData(nameof(Ways))]
    public async Task GetById_reads_the_row_with_the_key(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var row = await people.CallAsync(
            way,
            s => s.GetById(3),
            s => s.GetByIdAsync(3),
            () => Db.GetById<Person, long>(3),
            () => Db.GetByIdAsync<Person, long>(3)
        );

        Assert.Equal("cat", row?.Name);
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task ListByIds_reads_the_rows_with_the_keys(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await people.CallAsync(
            way,
            s => s.ListByIds([2, 5, 99]),
            s => s.ListByIdsAsync([2, 5, 99]),
            () => Db.ListByIds<Person, long>([2, 5, 99]),
            () => Db.ListByIdsAsync<Person, long>([2, 5, 99])
        );

        Assert.Equal("bob eve", People.NamesOf(rows.OrderBy(row => row.Id)));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task List_reads_the_rows_that_fit(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await people.CallAsync(
            way,
            s => s.List(InRome),
            s => s.ListAsync(InRome),
            () => Db.List(InRome),
            () => Db.ListAsync(InRome)
        );

        Assert.Equal("dan cat", People.NamesOf(rows));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task ListByMap_reads_the_rows_that_equal_every_value(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var values = new Dictionary<string, object?> { ["age"] = 20, ["city_name"] = "rome" };

        var rows = await people.CallAsync(
            way,
            s => s.ListByMap(values),
            s => s.ListByMapAsync(values),
            () => Db.ListByMap<Person>(values),
            () => Db.ListByMapAsync<Person>(values)
        );

        Assert.Equal("dan", People.NamesOf(rows));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task ListMaps_reads_the_selected_columns(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await people.CallAsync(
            way,
            s => s.ListMaps(NamesInRome),
            s => s.ListMapsAsync(NamesInRome),
            () => Db.ListMaps(NamesInRome),
            () => Db.ListMapsAsync(NamesInRome)
        );

        Assert.Equal(["dan|20", "cat|28"], rows.Select(row => TestDatabase.Join(row.Values)));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task ListObjs_reads_the_first_selected_column(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await people.CallAsync(
            way,
            s => s.ListObjs(NamesInRome),
            s => s.ListObjsAsync(NamesInRome),
            () => Db.ListObjs(NamesInRome),
            () => Db.ListObjsAsync(NamesInRome)
        );

        Assert.Equal("dan|cat", TestDatabase.Join(rows));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task Page_reads_one_page_of_the_rows_that_fit(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var page = await people.CallAsync(
            way,
            s => s.Page(new PageRequest(2, 1), InRome),
            s => s.PageAsync(new PageRequest(2, 1), InRome),
            () => Db.Page(new PageRequest(2, 1), InRome),
            () => Db.PageAsync(new PageRequest(2, 1), InRome)
        );

        Assert.Equal((2, "cat"), (page.Total, People.NamesOf(page.Records)));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task PageMaps_reads_one_page_of_the_selected_columns(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var page = await people.CallAsync(
            way,
            s => s.PageMaps(new PageRequest(2, 1), NamesInRome),
            s => s.PageMapsAsync(new PageRequest(2, 1), NamesInRome),
            () => Db.PageMaps(new PageRequest(2, 1), NamesInRome),
            () => Db.PageMapsAsync(new PageRequest(2, 1), NamesInRome)
        );

        Assert.Equal((2, "cat|28"), (page.Total, TestDatabase.Join(Assert.Single(page.Records).Values)));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task Count_counts_the_rows_that_fit(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var count = await people.CallAsync(
            way,
            s => s.Count(InRome),
            s => s.CountAsync(InRome),
            () => Db.Count(InRome),
            () => Db.CountAsync(InRome)
        );

        Assert.Equal(2, count);
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task Exists_says_whether_a_row_fits(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var query = InRome.Gt(p => p.Age, 30);

        Assert.True(
            await people.CallAsync(
                way,
                s => s.Exists(InRome),
                s => s.ExistsAsync(InRome),
                () => Db.Exists(InRome),
                () => Db.ExistsAsync(InRome)
            )
        );
        Assert.False(
            await people.CallAsync(
                way,
                s => s.Exists(query),
                s => s.ExistsAsync(query),
                () => Db.Exists(query),
                () => Db.ExistsAsync(query)
            )
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task GetOne_reads_the_only_row_that_fits(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var row = await people.CallAsync(way, s => s.GetOne(Cat), s => s.GetOneAsync(Cat), () => Db.GetOne(Cat), () => Db.GetOneAsync(Cat));

        Assert.Equal("cat", row?.Name);
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task GetOne_refuses_several_rows(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        await Assert.ThrowsAsync<TooManyResultsException>(() =>
            people.CallAsync(way, s => s.GetOne(InRome), s => s.GetOneAsync(InRome), () => Db.GetOne(InRome), () => Db.GetOneAsync(InRome))
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task GetOne_takes_the_first_of_several_rows_if_asked(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var row = await people.CallAsync(
            way,
            s => s.GetOne(InRome, throwOnMany: false),
            s => s.GetOneAsync(InRome, throwOnMany: false),
            () => Db.GetOne(InRome, throwOnMany: false),
            () => Db.GetOneAsync(InRome, throwOnMany: false)
        );

        Assert.Equal("dan", row?.Name);
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task GetMap_reads_the_columns_of_the_only_row(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var row = await people.CallAsync(way, s => s.GetMap(Cat), s => s.GetMapAsync(Cat), () => Db.GetMap(Cat), () => Db.GetMapAsync(Cat));

        Assert.Equal("cat|28", TestDatabase.Join(row!.Values));
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task GetMap_refuses_several_rows(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        await Assert.ThrowsAsync<TooManyResultsException>(() =>
            people.CallAsync(way, s => s.GetMap(InRome), s => s.GetMapAsync(InRome), () => Db.GetMap(InRome), () => Db.GetMapAsync(InRome))
        );
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task GetObj_reads_the_first_column_of_the_only_row(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var value = await people.CallAsync(
            way,
            s => s.GetObj(Cat),
            s => s.GetObjAsync(Cat),
            () => Db.GetObj(Cat),
            () => Db.GetObjAsync(Cat)
        );

        Assert.Equal("cat", value);
    }

    [Theory, MemberData(nameof(Ways))]
    public async Task GetObj_refuses_several_rows(Way way)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        await Assert.ThrowsAsync<TooManyResultsException>(() =>
            people.CallAsync(way, s => s.GetObj(InRome), s => s.GetObjAsync(InRome), () => Db.GetObj(InRome), () => Db.GetObjAsync(InRome))
        );
    }

    [Fact]
    public async Task Db_starts_a_query_chain()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        Assert.Equal("bob dan", People.NamesOf(Db.Query<Person>().Eq(p => p.Age, 20).OrderByAsc(p => p.Id).List()));
    }

    [Fact]
    public async Task SimpleQuery_groups_the_rows_that_fit()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        using var scope = Db.Use(people.Context);

        var groups = SimpleQuery.Group(new QueryWrapper<Person>().Gt(p => p.Id, 1).OrderByAsc(p => p.Id), person => person.City);

        Assert.Equal(
            ["oslo: bob", "rome: cat dan", ": eve", "ostend: fay"],
            groups.Select(group => $"{group.Key}: {People.NamesOf(group)}")
        );
    }
}
