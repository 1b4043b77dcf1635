using Microsoft.Extensions.DependencyInjection;

namespace Library;

/// <summary>Calls the runtime and the generated code from inside the library, on empty tables. Each step builds on the ones before.</summary>
public sealed class Tour(IServiceProvider services, string database)
{
    private readonly MapperContext _db = services.GetRequiredService<MapperContext>();
    private readonly IPersonMapper _people = services.GetRequiredService<IPersonMapper>();
    private readonly IPurchaseMapper _purchases = services.GetRequiredService<IPurchaseMapper>();
    private readonly IReportMapper _reports = services.GetRequiredService<IReportMapper>();

    public async Task RunAsync()
    {
        await SeedAsync();
        await WrappersAsync();
        await AttributesAsync();
        await MapperFileAsync();
        await RulesAsync();
        await KeysAsync();
        await ServicesAsync();
        await BatchesAsync();
    }

    private async Task SeedAsync()
    {
        var ann = new Person
        {
            Name = "ann",
            Age = 20,
            Level = Level.Low,
            City = "oslo",
        };
        await _people.InsertAsync(ann);
        _people.InsertBatch([
            new Person
            {
                Name = "bob",
                Age = 40,
                Level = Level.High,
                City = "bern",
            },
            new Person { Name = "cat" },
        ]);
        List<Purchase> purchases =
        [
            new() { PersonId = 1, Total = 9.5m },
            new() { PersonId = 1, Total = 20m },
            new() { PersonId = 2, Total = 3m },
        ];
        await _reports.AddAllAsync(purchases);
        await _purchases.DeleteByIdAsync(3);

        Expect.Equal(1, ann.Id);
        Expect.Equal("1 2 3", purchases.Select(purchase => purchase.Id).Joined());
    }

    private async Task WrappersAsync()
    {
        Expect.Equal("bob", await NamesAsync(_people.Query().Where(p => p.Age > 18 && (p.Name.StartsWith("b") || p.Level == Level.High))));
        Expect.Equal("ann cat", await NamesAsync(_people.Query().Between(p => p.Age, 10, 30).Or().IsNull("age")));
        Expect.Equal("ann bob", await NamesAsync(_people.Query().In(p => p.Id, [1, 2]).Eq(false, p => p.Name, "none")));
        Expect.Equal("ann", await NamesAsync(_people.Query().Entity(new Person { Name = "ann", City = "os" })));
        Expect.Equal("ann", await NamesAsync(_people.Query().Exists<Purchase>((p, o) => o.PersonId == p.Id)));
        Expect.Equal("bob", await NamesAsync(_people.Query().Apply($"age > {30} or id in {new[] { 7L }}").Comment("tour")));
        Expect.Equal(
            "20.0 9.5",
            (await _purchases.Query().Last($"and id > 0 order by id desc").ListAsync()).Select(o => $"{o.Total:F1}").Joined()
        );
        Expect.Equal(2, await _people.Query().InnerJoin<Purchase>((p, o) => o.PersonId == p.Id).CountAsync());
        Expect.Equal(29.5m, await _purchases.Query().SumAsync(o => o.Total));
        Expect.Equal(3, await _purchases.Query().IncludeDeleted().CountAsync());

        var spending = await _purchases
            .Query()
            .Select(o => [o.PersonId, o.Total.Sum().As("Spent"), Column.CountAll().As("Orders")])
            .GroupBy(o => o.PersonId)
            .Having(o => o.Total.Sum() > 1m)
            .ListAsync<Spending>();
        Expect.Equal(new Spending(1, 29.5m, 2), spending.Single());

        var page = await _people.SelectPageAsync(new PageRequest(2, 2, orderBy: "-name"));
        Expect.Equal("3 ann", $"{page.Total} {page.Records.Single().Name}");
        Expect.Equal(1, await _people.Update().SetIncrBy(p => p.Age, 1).SetSql($"city_name = {"rome"}").Eq(p => p.Id, 1).ExecuteAsync());
        await Expect.ThrowsAsync<FullTableException>(() => _people.Query().DeleteAsync());
    }

    private async Task AttributesAsync()
    {
        Expect.Equal(new Brief(2, "bob"), await _people.FindAsync("bob"));
        Expect.Equal("ann cat", _people.Names([3, 1], new SqlName("name")).Joined());
        Expect.Equal("(1, ann) (2, bob) (3, cat)", (await _people.PairsAsync().ToListAsync()).Joined());
        Expect.Equal(3, _people.ByName()["cat"].Id);
        Expect.Equal("cat bob", _people.Recent(2).Select(person => person.Name).Joined());
        Expect.Equal("2 0 0", _people.WithReceipts().Select(buyer => buyer.Receipts.Count).Joined());
        Expect.Equal(2, (await _people.BuyersAsync(new PageRequest(1, 1), new QueryWrapper<Person>().Alias("p").Ge(p => p.Age, 21))).Total);
        Expect.Equal("rome", (await _db.QueryAsync<Person>($"select * from person where id = {1}")).Single().City);

        var (names, counts) = await _people.TwoResultsAsync();
        Expect.Equal("ann 3", $"{names.Single()} {counts.Single()}");

        var counter = services.GetRequiredService<Counter>();
        var before = counter.Statements;
        Expect.Equal(true, await _people.ChangeAsync(new UpdateWrapper<Person>().Set(p => p.City, "lima").Eq(p => p.Id, 3)));
        Expect.Equal(0, _people.Remove("nobody"));
        Expect.Equal(before + 1, counter.Statements);
    }

    private async Task MapperFileAsync()
    {
        Expect.Equal("cat ann", (await _reports.SearchAsync(new Search(Name: " a ", IsDescending: true))).Joined());
        Expect.Equal("bob", (await _reports.SearchAsync(new Search(Age: 30, Ids: [1, 2]))).Joined());
        Expect.Equal("cat", (await _reports.SearchAsync(new PageRequest(2, 2), new Search())).Records.Joined());
        Expect.Equal(database, _reports.Database());
        Expect.Equal("2 0 0", _reports.Trees().Select(person => person.Purchases.Count).Joined());
        Expect.Equal("ann ann", (await _reports.BillsAsync()).Select(bill => bill.Payer!.Name).Joined());
        Expect.Equal(true, _reports.Customers() is [Regular { Name: "ann" }, Patron { Years: 40 }]);
        Expect.Equal(1, _reports.Change(3, new() { [new SqlName("age")] = 7 }));

        var numbered = new Purchase { PersonId = 3, Total = 1m };
        _reports.AddNumbered(numbered);
        Expect.Equal(103, numbered.Id);
    }

    private async Task RulesAsync()
    {
        using var scope = Db.Use(_db);
        var docs = IDocMapper.Create(_db);
        var doc = new Doc { Title = "draft", Secret = "hush" };
        await doc.InsertAsync();
        var stale = (await docs.SelectByIdAsync(doc.Id))!;

        Expect.Equal(1, await docs.UpdateWithRetryAsync(doc.Id, current => current.Title = "final"));
        Expect.Equal(0, await docs.UpdateByIdAsync(stale));
        var stored = (await Db.GetByIdAsync<Doc, long>(doc.Id))!;
        Expect.Equal(
            "final  1 editor 1 acme Y",
            $"{stored.Title} {stored.Secret} {stored.Edits} {stored.UpdatedBy} {stored.Version} {stored.Tenant} {stored.Alive}"
        );
        Expect.Equal(true, stored.CreatedAt.Year > 2000);

        await docs.DeleteByIdAsync(doc.Id);
        Expect.Equal(0, await docs.SelectCountAsync());
        Expect.Equal(1, await docs.RestoreByIdAsync(doc.Id));
    }

    private async Task KeysAsync()
    {
        var seats = ISeatMapper.Create(_db);
        await seats.InsertAsync(new Seat(1, "A", null));
        await seats.InsertOrUpdateAsync(new Seat(1, "A", "eve"));
        Expect.Equal("eve", seats.SelectById((1, "A"))!.Guest);

        var badge = new Badge { Text = "gold" };
        await IBadgeMapper.Create(_db).InsertAsync(badge);
        Expect.Equal("gold", IBadgeMapper.Create(_db).SelectById(badge.Code)!.Text);
    }

    private async Task ServicesAsync()
    {
        var booking = services.GetRequiredService<IBooking>();
        await Expect.ThrowsAsync<DuplicateKeyException>(() => booking.BookTwiceAsync("A", "A"));
        await booking.BookTwiceAsync("B", "C");
        Expect.Equal(2, await ISeatMapper.Create(_db).Query().Eq(s => s.Line, 9).CountAsync());
        Expect.Equal("sqlite", booking.OtherDatabase());

        var people = services.GetRequiredService<PersonService>();
        Expect.Equal(true, await people.SaveAsync(new Person { Name = "dan", Age = 90 }));
        Expect.Equal("dan", (await people.OldestAsync())!.Name);
    }

    private async Task BatchesAsync()
    {
        List<Person> many = [.. Enumerable.Range(0, 300).Select(number => new Person { Name = $"p{number}", Age = number })];
        await _db.TransactAsync(token => _people.InsertBatchAsync(many, cancellationToken: token));
        many.ForEach(person => person.City = "bulk");
        await _people.UpdateBatchByIdAsync(many);

        Expect.Equal("p299 bulk", _people.SelectByIds([many[^1].Id]).Select(person => $"{person.Name} {person.City}").Joined());
        Expect.Equal(300, await _people.DeleteByIdsAsync(many.Select(person => person.Id)));
    }

    private static async Task<string> NamesAsync(QueryChain<Person> query) =>
        (await query.OrderByAsc(p => p.Id).ListAsync()).Select(person => person.Name).Joined();
}
