namespace MapperGen.Tests.Xml;

public class Province
{
    public int Id { get; set; }

    public string? Name { get; set; }

    public List<City> Cities { get; } = [];
}

public class City
{
    public int Id { get; set; }

    public string? Name { get; set; }

    public Province? Province { get; private set; }

    public IReadOnlyList<Place>? Places { get; init; }
}

public record Place(int Id, string Name);

public abstract record Site(int Id, string Label);

public record School(int Id, string Label, int Seats) : Site(Id, Label);

public record Hall(int Id, string Label) : Site(Id, Label);

public record Town(int Id, string Label, [Nested("p_")] List<Spot> Spots);

public record Spot(int Id, string Label);

public class Weighing
{
    public int Id { get; set; }

    public int Total { get; set; }

    public string? Label { get; set; }
}

[Mapper]
public partial interface IPlacesMapper
{
    Task<List<Province>> TreeAsync();

    Province? One(int id);

    Task<Page<Province>> LazyAsync(PageRequest page);

    List<Site> Sites(int upTo);

    IAsyncEnumerable<City> Dotted();

    Task CallAsync(Weighing weighing);

    void Call(int id, ref int total, out string? label);

    [Select("select c.id, c.label, p.id as p_id, p.label as p_label from city c left join place p on p.city_id = c.id order by c.id, p.id")]
    List<Town> Towns();

    [Select("select id, label from city where id >= #{from} order by id")]
    List<(int Id, string Label)> Pairs(int from);

    [Select("select id, province_id from city where id = #{id}")]
    (int, int?)? Pair(int id);

    [Select("select id, label from city")]
    Task<Dictionary<int, Spot>> ByIdAsync();

    [Select("select id, label from city"), MapKey("label")]
    IReadOnlyDictionary<string, Dictionary<string, object?>> ByLabel();

    [Select("select id, label from city where id = 1; select id from place where id < 0; select count(*) from place")]
    Task<(List<Spot> Cities, List<int> None, IReadOnlyList<long> Counts)> SetsAsync();
}

public class ResultTests
{
    private const string Schema = """
        create table province (id int primary key, label @text);
        create table city (id int primary key, label @text, province_id int);
        create table place (id int primary key, label @text, city_id int, kind int, size int);
        insert into province values (1, 'north'), (2, 'south'), (3, 'empty');
        insert into city values (1, 'oslo', 1), (2, 'bergen', 1), (3, 'rome', 2), (4, 'nowhere', null);
        insert into place values (1, 'a', 1, 1, 30), (2, 'b', 3, 2, 0), (3, 'c', 1, 9, 0), (4, 'c', 1, 2, 0)
        """;

    [Theory, EachDatabase]
    public async Task Three_levels_fold_from_one_join_whatever_the_order_of_its_rows(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        var mapper = IPlacesMapper.Create(db.Context);

        var tree = await mapper.TreeAsync();

        Assert.Equal(
            "north(oslo[a c c] bergen[]) south(rome[b]) empty()",
            string.Join(
                ' ',
                tree.OrderBy(province => province.Id)
                    .Select(province =>
                        $"{province.Name}({string.Join(' ', province.Cities.OrderBy(city => city.Id).Select(city => $"{city.Name}[{string.Join(' ', city.Places!.Select(place => place.Name))}]"))})"
                    )
            )
        );
        Assert.All(tree, province => Assert.All(province.Cities, city => Assert.Same(province, city.Province)));
        Assert.Equal((2, null), (mapper.One(1)!.Cities.Count, mapper.One(9)));
        Assert.Equal([3, 0, 1, 0], mapper.Towns().Select(town => town.Spots.Count));
    }

    [Fact]
    public async Task A_hundred_thousand_rows_fold_into_their_tree()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.Sqlite,
            Schema
                + """
                ; delete from city; delete from place; create index by_city on place (city_id);
                with recursive n(i) as (select 1 union all select i + 1 from n where i < 100000) insert into place select i, 'p', i % 50000, 1, 0 from n;
                insert into city select distinct city_id, 'c', 1 from place
                """
        );

        var cities = IPlacesMapper.Create(db.Context).One(1)!.Cities;

        Assert.Equal((50_000, 100_000), (cities.Count, cities.Sum(city => city.Places!.Count)));
    }

    [Theory, EachDatabase]
    public async Task Nested_selects_fill_a_page_and_end_although_they_refer_to_each_other(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);

        var page = await IPlacesMapper.Create(db.Context).LazyAsync(new PageRequest(1, 1, "name,id") with { Current = 2 });

        Assert.Equal((3, "oslo bergen"), (page.Total, string.Join(' ', page.Records[0].Cities.Select(city => city.Name))));
        Assert.Equal(2, page.Records[0].Cities[1].Province!.Cities.Count);
        Assert.Equal(4, db.Log.Count);
    }

    [Theory, EachDatabase]
    public async Task A_discriminator_chooses_the_type_and_a_dotted_alias_fills_a_member(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        var mapper = IPlacesMapper.Create(db.Context);

        Assert.Equal([new School(1, "a", 30), new Hall(2, "b")], mapper.Sites(2));
        Assert.Contains("no case fits", Assert.Throws<MappingException>(() => mapper.Sites(3)).Message);
        Assert.Equal(["north", "north", "south", null], await mapper.Dotted().Select(city => city.Province?.Name).ToListAsync());
    }

    [Theory, EachDatabase]
    public async Task Rows_become_tuples_keyed_dictionaries_and_several_sets(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        var mapper = IPlacesMapper.Create(db.Context);

        var sets = await mapper.SetsAsync();

        Assert.Equal([(3, "rome"), (4, "nowhere")], mapper.Pairs(3));
        Assert.Equal([(4, null), null], [mapper.Pair(4), mapper.Pair(9)]);
        Assert.Equal(("rome", 4), ((await mapper.ByIdAsync())[3].Label, mapper.ByLabel().Count));
        Assert.Equal((new Spot(1, "oslo"), 0, 4), (sets.Cities.Single(), sets.None.Count, sets.Counts.Single()));
    }

    [Theory, EachDatabase(Target.Sqlite)]
    public async Task A_procedure_fills_out_parameters_and_properties(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        await db.RunAsync(
            target switch
            {
                Target.MariaDb =>
                    "create procedure weigh(which int, inout total int, out name text) select total + which, label into total, name from city where id = which",
                Target.SqlServer =>
                    "create procedure weigh(@which int,@total bigint output,@name nvarchar(max) output) as select@total =@total +@which,@name = label from city where id =@which",
                _ =>
                    "create procedure weigh(which int, inout total int, out name text) language sql as 'select total + which, label::text from city where id = which'",
            }
        );
        var (mapper, weighing, total) = (IPlacesMapper.Create(db.Context), new Weighing { Id = 3, Total = 10 }, 100);

        await mapper.CallAsync(weighing);
        mapper.Call(1, ref total, out var label);

        Assert.Equal((13, "rome", 101, "oslo"), (weighing.Total, weighing.Label, total, label));
    }
}
