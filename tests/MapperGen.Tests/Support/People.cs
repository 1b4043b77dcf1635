namespace MapperGen.Tests;

public enum Level
{
    Low = 1,
    High = 5,
}

[TableName("person")]
public class Person
{
    public long Id { get; set; }

    public string? Name { get; set; }

    public int? Age { get; set; }

    public int? Score { get; set; }

    public bool Active { get; set; }

    public Level? Level { get; set; }

    [TableField("city_name", Condition = FieldCondition.LikeRight)]
    public string? City { get; set; }

    public long? BossId { get; set; }
}

[TableName("purchase")]
public class Purchase
{
    public long Id { get; set; }

    public long PersonId { get; set; }

    [OrderBy]
    public decimal Total { get; set; }

    [TableLogic]
    public bool Deleted { get; set; }
}

[Mapper]
public partial interface IPersonMapper : IBaseMapper<Person, long>;

[Mapper]
public partial interface IPurchaseMapper : IBaseMapper<Purchase, long>;

/// <summary>Six people and their purchases, which many tests read.</summary>
internal sealed class People(TestDatabase database) : IAsyncDisposable
{
    public const string Schema = """
        create table person (id @id, name @text unique, age int, score int, active @bool not null, level int, city_name @text, boss_id bigint);
        create table purchase (id @id, person_id bigint not null, total @decimal not null, deleted @bool not null)
        """;

    public TestDatabase Database => database;

    public MapperContext Context => database.Context;

    public IPersonMapper Mapper { get; } = IPersonMapper.Create(database.Context);

    public IPurchaseMapper Purchases { get; } = IPurchaseMapper.Create(database.Context);

    public static async Task<People> EmptyAsync(Target target, Action<MapperOptions>? configure = null) =>
        new(await TestDatabase.CreateAsync(target, Schema, configure));

    public static async Task<People> SeedAsync(Target target, Action<MapperOptions>? configure = null)
    {
        var people = await EmptyAsync(target, configure);
        await people.Context.TransactAsync(async _ =>
        {
            await people.AddAsync("ann", 18, 50, true, Level.Low, "oslo", null);
            await people.AddAsync("bob", 20, 10, false, Level.High, "oslo", 1);
            await people.AddAsync("cat", 28, 28, true, Level.High, "rome", 1);
            await people.AddAsync("dan", 20, null, true, null, "rome", 2);
            await people.AddAsync("eve", null, 70, false, Level.Low, null, 3);
            await people.AddAsync("fay", 35, 5, true, null, "ostend", null);
            foreach (var (person, total) in new[] { (1, 9.5m), (1, 10.25m), (2, 100m), (3, 7m), (3, 0.1m) })
            {
                await people.Purchases.InsertAsync(new Purchase { PersonId = person, Total = total }, _);
            }

            await people.Purchases.DeleteByIdAsync(3, _);
        });
        people.Database.ClearLog();
        return people;
    }

    public static string NamesOf(IEnumerable<Person> rows) => string.Join(' ', rows.Select(person => person.Name));

    /// <summary>The names of the people who fit, in key order unless the query has its own.</summary>
    public async Task<string> NamesAsync(Func<QueryChain<Person>, QueryChain<Person>> query) =>
        NamesOf(await query(Mapper.Query()).OrderByAsc(p => p.Id).ListAsync());

    public ValueTask DisposeAsync() => database.DisposeAsync();

    private Task<int> AddAsync(string name, int? age, int? score, bool active, Level? level, string? city, long? boss) =>
        Mapper.InsertAsync(
            new Person
            {
                Name = name,
                Age = age,
                Score = score,
                Active = active,
                Level = level,
                City = city,
                BossId = boss,
            }
        );
}
