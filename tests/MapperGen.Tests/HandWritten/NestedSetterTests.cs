namespace MapperGen.Tests.HandWritten;

public record Receipt(long Id, decimal Total);

public class Shopper
{
    private readonly List<Receipt> _receipts = [];

    public long Id { get; set; }

    [Nested("r_")]
    public IReadOnlyList<Receipt> Receipts
    {
        get => _receipts;
        init => _receipts = [.. value];
    }
}

public class Supervisor
{
    public long Id { get; set; }

    [Nested("s_")]
    public Shopper? Staff
    {
        get;
        set
        {
            field = value;
            ReceiptsSeen = value!.Receipts.Count;
        }
    }

    internal int ReceiptsSeen { get; private set; }
}

public class Hoarder
{
    private readonly List<Receipt> _receipts = [];

    public long Id { get; set; }

    [Nested("r_")]
    public List<Receipt> Receipts => [.. _receipts];
}

[Mapper]
public partial interface IShopperMapper
{
    private const string Receipts = """
        select p.id, r.id as r_id, r.total as r_total from person p join ${Purchase.live} r on r.person_id = p.id where p.id = 1 order by r.id
        """;

    [Select(Receipts)]
    Task<Shopper> ShopperAsync();

    [Select(Receipts)]
    Task<Hoarder> HoarderAsync();

    [Select(
        """
            select p.boss_id as id, p.id as s_id, r.id as s_r_id, r.total as s_r_total
            from person p join ${Purchase.live} r on r.person_id = p.id where p.id = 3
            """
    )]
    Task<Supervisor> SupervisorAsync();
}

public class NestedSetterTests
{
    [Theory, EachDatabase]
    public async Task A_setter_that_copies_gets_every_child(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var shopper = await IShopperMapper.Create(people.Context).ShopperAsync();

        Assert.Equal([new(1, 9.5m), new(2, 10.25m)], shopper.Receipts);
    }

    [Fact]
    public async Task A_child_is_whole_when_its_parent_gets_it()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(2, (await IShopperMapper.Create(people.Context).SupervisorAsync()).ReceiptsSeen);
    }

    [Fact]
    public async Task A_getter_that_copies_is_refused()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Contains(
            "is a copy",
            (await Assert.ThrowsAsync<MappingException>(IShopperMapper.Create(people.Context).HoarderAsync)).Message
        );
    }
}
