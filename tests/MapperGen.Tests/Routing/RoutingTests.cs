using MapperGen.Tests.Routing.Archive;

namespace MapperGen.Tests.Routing;

public class RoutingTests
{
    [Fact]
    public async Task One_mapper_serves_sources_of_each_kind()
    {
        await using var sites = await Sites.OfEachKindAsync();
        await using var db = sites.NewContext();
        var notes = INotes.Create(db);

        Assert.Equal(["one", "two", "three"], db.SourceNames);
        foreach (var name in db.SourceNames)
        {
            using var scope = db.Use(name.ToUpperInvariant());
            await Task.Yield();
            await notes.InsertAsync(new Note { Site = "new" });
            Assert.Equal(
                [name, "new"],
                (await notes.Query().OrderByAsc(n => n.Id).PageAsync(new PageRequest(1, 5))).Records.Select(note => note.Site)
            );
        }

        Assert.Equal("1 1 1", await sites.CountsAsync());
    }

    [Fact]
    public async Task The_innermost_choice_wins()
    {
        await using var sites = await Sites.OfEachKindAsync();
        await using var db = sites.NewContext();
        var (notes, ofTwo, archived) = (INotes.Create(db), INotesOfTwo.Create(db), IArchivedNotes.Create(db));
        async Task<string> SitesAsync() =>
            $"{await notes.SiteAsync()} {archived.SelectById(1)!.Site} {ofTwo.SelectById(1)!.Site} {await ofTwo.SiteOfThreeAsync()}";

        Assert.Equal("one two two three", await SitesAsync());
        using (db.Use("three"))
        {
            Assert.Equal("three three two three", await SitesAsync());
            using (db.Use("one"))
            {
                Assert.Equal("one one two three", await SitesAsync());
            }

            Assert.Equal("three", await notes.SiteAsync());
        }
    }

    [Fact]
    public async Task An_exception_ends_a_scope_and_a_stream_keeps_its_own()
    {
        await using var sites = await Sites.OfEachKindAsync();
        await using var db = sites.NewContext();
        var notes = INotes.Create(db);
        IAsyncEnumerable<Note>? stream = null;

        Assert.Throws<TimeZoneNotFoundException>(void () =>
        {
            using var scope = db.Use("two");
            stream = notes.SelectStreamAsync();
            throw new TimeZoneNotFoundException();
        });

        Assert.Equal("one", await notes.SiteAsync());
        Assert.Equal("two", (await stream!.SingleAsync()).Site);
    }

    [Fact]
    public async Task A_router_sees_the_shard_key_of_each_kind_of_statement()
    {
        await using var sites = await Sites.OfEachKindAsync();
        await using var db = sites.NewContext(options =>
            options.UseRouter(request =>
                request.ShardKey switch
                {
                    2 => "two",
                    3 => "three",
                    _ => null,
                }
            )
        );
        var notes = INotes.Create(db);

        await notes.InsertAsync(new Note { Region = 2 });
        await notes.InsertBatchAsync([new Note { Region = 3 }, new Note { Region = 3 }]);
        Assert.Equal("0 1 2", await sites.CountsAsync());

        Assert.Equal(2, await notes.Query().Eq(n => n.Region, 3).CountAsync());
        Assert.Equal(1, await notes.Update().Set(n => n.Site, "x").In(n => n.Region, [2]).ExecuteAsync());
        Assert.Equal("three", await notes.SiteOfRegionAsync(3));
        Assert.Equal("one", await notes.SiteAsync());

        var mixed = await Assert.ThrowsAsync<DataSourceException>(() =>
            notes.InsertBatchAsync([new Note { Region = 2 }, new Note { Region = 3 }])
        );
        Assert.Contains("'two' and 'three'", mixed.Message);
        Assert.Equal("0 1 2", await sites.CountsAsync());

        await Assert.ThrowsAsync<DataSourceException>(() =>
            notes.BulkInsertAsync(AsyncEnumerable.Range(0, 300).Select(n => new Note { Region = n < 250 ? 2 : 3 }), batchSize: 100)
        );
        await notes.BulkInsertAsync(AsyncEnumerable.Range(0, 250).Select(_ => new Note { Region = 2 }), batchSize: 100);
        Assert.Equal("0 251 2", await sites.CountsAsync());
    }

    [Fact]
    public async Task A_router_sees_the_statement_and_the_tenant_and_yields_to_a_scope()
    {
        await using var sites = await Sites.CreateAsync(Target.Sqlite, Target.Sqlite, Target.Sqlite);
        var seen = new List<string>();
        await using var db = sites.NewContext(options =>
            options
                .UseTenant(() => "two")
                .UseRouter(request =>
                {
                    seen.Add($"{request.StatementId} {request.IsRead} {request.EntityType?.Name}");
                    return (string?)request.Tenant;
                })
        );
        var notes = INotes.Create(db);

        await notes.InsertAsync(new Note());
        Assert.Equal("two", await notes.SiteAsync());
        using (db.Use("three"))
        {
            Assert.Equal("three", await notes.SiteAsync());
        }

        Assert.Equal(["INotes.Insert False Note", "INotes.SiteAsync True Note"], seen);
    }

    [Fact]
    public async Task A_transaction_never_lets_a_statement_stray_from_its_source()
    {
        await using var sites = await Sites.OfEachKindAsync();
        await using var db = sites.NewContext();

        var error = await Assert.ThrowsAsync<DataSourceException>(() =>
            db.TransactAsync(async ct =>
            {
                await INotes.Create(db).InsertAsync(new Note(), ct);
                await INotesOfTwo.Create(db).InsertAsync(new Note(), ct);
            })
        );

        Assert.Contains("Distributed", error.Message);
        Assert.Equal("0 0 0", await sites.CountsAsync());
    }

    [Fact]
    public async Task Sources_come_and_go_while_the_context_runs()
    {
        await using var sites = await Sites.OfEachKindAsync();
        await using var db = sites["one"].NewContext(_ => { });
        var ofTwo = INotesOfTwo.Create(db);

        Assert.Contains("'default'", Assert.Throws<DataSourceException>(() => ofTwo.SelectById(1)).Message);
        db.AddSource(options => sites["two"].Connect(options, "two"));
        Assert.Equal("two", ofTwo.SelectById(1)!.Site);
        Assert.Throws<DataSourceException>(() => db.AddSource(options => sites["three"].Connect(options, "TWO")));

        db.RemoveSource("two");
        Assert.Throws<DataSourceException>(() => db.Use("two"));
        Assert.Throws<DataSourceException>(() => db.RemoveSource("default"));
        await Eventually.TrueAsync(async () => await sites["two"].CountConnectionsAsync() == 0);
    }

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task Running_work_finishes_on_a_replaced_source_and_then_its_pool_closes(Target target)
    {
        await using var sites = await Sites.CreateAsync(target, Target.Sqlite);
        await using var db = sites["one"].NewContext(_ => { });
        var notes = INotes.Create(db);
        await using var stream = notes.SelectStreamAsync().GetAsyncEnumerator();
        Assert.True(await stream.MoveNextAsync());

        await db.TransactAsync(async ct =>
        {
            await notes.InsertAsync(new Note(), ct);
            db.ReplaceSource(options => sites["two"].Connect(options));
            await notes.InsertAsync(new Note(), ct);
        });

        Assert.Equal("two", await notes.SiteAsync());
        Assert.Equal("2 0", await sites.CountsAsync());
        Assert.NotEqual(0, await sites["one"].CountConnectionsAsync());
        Assert.False(await stream.MoveNextAsync());
        await Eventually.TrueAsync(async () => await sites["one"].CountConnectionsAsync() == 0);
    }

    [Fact]
    public void A_bad_connection_string_is_named_and_never_quoted()
    {
        var error = Assert.Throws<ArgumentException>(() =>
            MapperContext.Create(options => options.UsePostgreSql("Host=a;Password=top;secret=1", "orders"))
        );

        Assert.Contains("'orders'", error.Message);
        Assert.DoesNotContain("secret", error.ToString());
    }
}
