namespace MapperGen.Tests.Xml;

public record Filter(
    string? Name = null,
    int? Age = null,
    string? Grade = null,
    Level? Level = null,
    long[]? Ids = null,
    bool IsDescending = false,
    Dictionary<string, object?>? Extra = null
);

[Mapper]
public partial interface IPeopleMapper
{
    Task<List<string>> SearchAsync(Filter filter, CancellationToken ct = default);

    Task<Page<string>> SearchAsync(PageRequest page, Filter filter);

    List<string> Loop(List<string[]>? groups, string name);

    int Change(long id, Dictionary<SqlName, object?>? values);

    int AnyName(long id);

    int ScoreEach(List<Person> people);

    Task<int> AddAsync(Person person);

    int AddAll(RawSql? verb, Person[] rows, RawSql? conflict);

    Task<bool> AddNumberedAsync(Person person);

    void AddAndLook(Person person);

    string Database();

    string Rebound(int? age, string? word);

    int AddEach(List<Person> people);

    int AddSelected(List<Person> people);

    int AddMixed(List<Person> people);

    int AddBuyer(Person person);

    List<string> Wrapped(Wrapper<Person>? ew);

    [Select("<script>select name from person <where><if test='age != null'>age = #{age}</if></where> order by id</script>")]
    List<string> Scripted(int? age);
}

public class DynamicSqlTests
{
    [Theory, EachDatabase]
    public async Task Tests_choose_the_conditions(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var mapper = IPeopleMapper.Create(people.Context);
        (Filter Filter, string Names)[] cases =
        [
            (new(Name: " "), "ann bob cat dan eve fay"),
            (new(Name: " an ", IsDescending: true), "dan ann"),
            (new(Age: 0), "ann bob cat dan fay"),
            (new(Grade: "7"), "bob"),
            (new(Level: Level.High), "bob cat"),
            (new(Level: Level.High, Ids: [1, 3], Name: "a"), "ann cat"),
            (new(Ids: [], Extra: new() { ["city"] = "rome", ["scope"] = RawSql.Trust("and age > 20") }), "cat"),
        ];

        await Assert.AllAsync(cases, async found => Assert.Equal(found.Names, string.Join(' ', await mapper.SearchAsync(found.Filter))));
        Assert.Equal(["dan"], (await mapper.SearchAsync(new PageRequest(2, 2), new Filter(Name: "a", Age: 1, Ids: [1, 3, 4]))).Records);
        Assert.Equal(["bob", "dan"], mapper.Scripted(20));
        Assert.Equal(("7", "w", "first"), (mapper.Rebound(7, "w"), mapper.Rebound(null, "w"), mapper.Rebound(null, null)));
        Assert.Equal((6, 1), (mapper.Wrapped(null).Count, mapper.Wrapped(new QueryWrapper<Person>().Eq(p => p.Id, 1)).Count));
        await Assert.ThrowsAsync<ArgumentException>(() => mapper.SearchAsync(new Filter(Extra: new() { ["scope"] = "and 1 = 1" })));
    }

    [Theory, EachDatabase]
    public async Task Each_pass_of_a_loop_has_its_own_values_and_leaves_a_parameter_of_its_name_alone(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var mapper = IPeopleMapper.Create(people.Context);

        Assert.Equal(
            ["ann", "bob", "eve", "fay"],
            mapper.Loop(
                [
                    ["a", "b"],
                    ["c"],
                    [],
                    ["e"],
                ],
                "fay"
            )
        );
        Assert.Contains("'groups', which is null", Assert.Throws<ArgumentException>(() => mapper.Loop(null, "")).Message);
    }

    [Theory, EachDatabase]
    public async Task Set_loops_over_a_dictionary_and_names_follow_MyBatis(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var mapper = IPeopleMapper.Create(people.Context);

        Assert.Equal((1, 1), (mapper.Change(3, new() { [new("age")] = 1, [new("city_name")] = "bern" }), mapper.Change(2, null)));

        Assert.Equal(
            ["20|oslo|99", "1|bern|1"],
            await people.Database.RowsAsync("select age, city_name, boss_id from person where id in (2, 3) order by id")
        );
        Assert.Equal(
            (
                1,
                target switch
                {
                    Target.Sqlite => "lite",
                    Target.MariaDb => "maria",
                    _ => "other",
                }
            ),
            (mapper.AnyName(3), mapper.Database())
        );
    }

    [Theory, EachDatabase(Target.Standard)]
    public async Task One_body_can_hold_several_statements(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(2, IPeopleMapper.Create(people.Context).ScoreEach([new() { Id = 1, Score = 1 }, new() { Id = 2, Score = 1 }]));

        Assert.Equal(0, IPeopleMapper.Create(people.Context).ScoreEach([]));
        Assert.Equal("ann bob", await people.NamesAsync(q => q.Eq(p => p.Score, 1)));
    }

    [Theory, EachDatabase(Target.SqlServer)]
    public async Task Keys_come_back_by_every_way(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var mapper = IPeopleMapper.Create(people.Context);
        Person[] rows = [new() { Name = "g" }, new() { Name = "h" }, new() { Name = "i" }, new() { Name = "j" }, new()];

        Assert.Equal((1, 2), (await mapper.AddAsync(rows[0]), mapper.AddAll(null, rows[1..3], null)));
        mapper.AddAndLook(rows[3]);
        Assert.True(await mapper.AddNumberedAsync(rows[4]));

        Assert.Equal([7, 8, 9, 10, 110], rows.Select(row => row.Id));
        Assert.Equal((35, "numbered"), (rows[3].Age, (await people.Mapper.SelectByIdAsync(110))!.Name));
    }

    [Theory, EachDatabase(Target.SqlServer)]
    public async Task No_key_lands_on_the_wrong_object_when_a_duplicate_is_skipped(Target target)
    {
        await using var people = await People.SeedAsync(target);
        Person[] rows = [new() { Name = "g" }, new() { Name = "ann" }, new() { Name = "h" }];
        var (verb, conflict) = target == Target.MariaDb ? ("ignore", "") : ("", "on conflict do nothing");

        Assert.Throws<MappingException>(() =>
            IPeopleMapper.Create(people.Context).AddAll(RawSql.Trust(verb), rows, RawSql.Trust(conflict))
        );

        Assert.Equal((6, 0), (await people.Mapper.SelectCountAsync(), rows.Sum(row => row.Id)));
    }

    [Theory, EachDatabase(Target.SqlServer)]
    public async Task Keys_are_given_only_where_their_order_is_known(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var (mapper, buyer) = (IPeopleMapper.Create(people.Context), new Person());
        List<Person> each = [new() { Name = "z" }, new() { Name = "y" }],
            mixed = [new(), new() { Id = 5000 }, new()];

        Assert.Equal((2, 2, 0), (mapper.AddEach(each), mapper.AddBuyer(buyer), mapper.AddEach([])));
        Assert.Equal([7, 8, 9], each.Append(buyer).Select(row => row.Id));
        Assert.Throws<NotSupportedException>(() => mapper.AddSelected(each));

        // MariaDB reports only the first key, and PostgreSQL takes no null for one.
        var error = Record.Exception(() => mapper.AddMixed(mixed));
        Assert.Equal(target == Target.Sqlite ? [10, 5000, 5001] : [0, 5000, 0], mixed.Select(row => row.Id));
        Assert.Equal(
            (target == Target.Sqlite ? 12 : 9, target == Target.MariaDb),
            (await people.Mapper.SelectCountAsync(), error is MappingException)
        );
    }

    [Fact]
    public async Task A_stack_trace_leads_to_the_line_in_the_file()
    {
        await using var people = await People.EmptyAsync(Target.Sqlite);

        var trace = Assert.Throws<ArgumentException>(() => IPeopleMapper.Create(people.Context).Loop(null, "")).StackTrace;

        Assert.Matches(@"PeopleMapper\.xml:\D*31\b", trace);
    }
}
