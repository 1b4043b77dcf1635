using Microsoft.Extensions.DependencyInjection;

namespace MapperGen.Tests.Rules;

public class TenantAndFillTests
{
    [Theory, EachDatabase]
    public async Task A_missing_tenant_throws_and_a_scope_opts_out(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        var stream = office.Docs.SelectStreamAsync();
        office.Tenant = null;

        await Assert.ThrowsAsync<TenantException>(() => office.Docs.SelectListAsync());
        await Assert.ThrowsAsync<TenantException>(() => office.Docs.InsertAsync(new Doc { Title = "x" }));
        await Assert.ThrowsAsync<TenantException>(() => office.Docs.LiveAsync());
        using (office.Database.Context.AllTenants())
        {
            await Task.Yield();
            Assert.Equal(2, await office.Docs.SelectCountAsync());
        }

        await Assert.ThrowsAsync<TenantException>(() => office.Docs.DeleteByIdAsync(1));
        Assert.Equal(1, (await stream.SingleAsync()).Id);
    }

    [Theory, EachDatabase]
    public async Task Even_across_all_tenants_an_upsert_stays_with_the_entitys_own(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        using var scope = office.Database.Context.AllTenants();
        var hidden = await office.HiddenRowsAsync();

        await Assert.ThrowsAsync<DuplicateKeyException>(() =>
            office.Docs.InsertOrUpdateAsync(
                new Doc
                {
                    Id = 3,
                    Title = "t",
                    Tenant = "third",
                }
            )
        );
        await Assert.ThrowsAsync<DuplicateKeyException>(() =>
            office.Docs.InsertOrUpdateAsync(
                new Doc
                {
                    Code = "c3",
                    Title = "t",
                    Tenant = "third",
                },
                d => [d.Code]
            )
        );
        await Assert.ThrowsAsync<InvalidOperationException>(() => office.Docs.UpdateWithRetryAsync(3, doc => doc.Tenant = "third"));

        Assert.Equal(hidden, await office.HiddenRowsAsync());
    }

    [Theory, EachDatabase]
    public async Task A_tenant_cannot_be_changed(Target target)
    {
        await using var office = await Office.OpenAsync(target);

        await Assert.ThrowsAsync<TenantException>(() => office.Docs.Update().Set(d => d.Tenant, "other").Eq(d => d.Id, 1).ExecuteAsync());
        await Assert.ThrowsAsync<TenantException>(() =>
            office.Docs.Update().SetSql($"title = {"t"}, tenant = {"other"}").Eq(d => d.Id, 1).ExecuteAsync()
        );
        _ = await office.Docs.UpdateAllByIdAsync(
            new Doc
            {
                Id = 1,
                Title = "t",
                Tenant = "other",
            }
        );

        Assert.Equal("o'hara", (await office.StoredAsync(1)).Tenant);
    }

    [Theory, EachDatabase]
    public async Task A_table_name_is_chosen_by_a_scope_and_checked(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        await office.Database.RunAsync(Office.Schema.Replace(Office.Table, "doc_archive"));

        using (office.Database.Context.UseTable<Doc>("doc_archive"))
        {
            await office.Docs.InsertAsync(new Doc { Title = "archived" });
            Assert.Equal("archived", (await office.Docs.SelectOneAsync())!.Title);
        }

        await using var careless = office.Database.NewContext(options =>
            options.UseTenant(() => "t").UseTableName<Doc>(_ => "doc; drop table doc_2030")
        );
        Assert.Equal("old", (await office.Docs.SelectOneAsync())!.Title);
        Assert.Throws<ArgumentException>(() => office.Database.Context.UseTable<Doc>("a b"));
        await Assert.ThrowsAsync<ArgumentException>(() => IDocMapper.Create(careless).SelectListAsync());
    }

    [Theory, EachDatabase]
    public async Task A_filter_can_hold_a_subquery_and_finds_its_table_in_a_join(Target target)
    {
        var isAdmin = true;
        await using var people = await People.SeedAsync(target, options =>
            options.UseFilter<Purchase>(w => w.Exists<Person>(!isAdmin, (o, p) => o.PersonId == p.Id && p.City == "rome"))
        );
        isAdmin = false;

        Assert.Equal(2, await people.Purchases.SelectCountAsync());
        Assert.Equal(
            "cat",
            People.NamesOf(await people.Mapper.Query().InnerJoin<Purchase>((p, o) => o.PersonId == p.Id).Distinct().ListAsync())
        );
        Assert.Equal(0, await people.Purchases.PurgeByIdAsync(1));
        isAdmin = true;
        Assert.Equal(4, await people.Purchases.SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task A_fill_yields_to_a_given_value_and_what_is_not_offered_stays(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        var imported = new Doc
        {
            Title = "t",
            CreatedBy = "importer",
            CreatedAt = new DateTime(2001, 1, 1),
        };

        await office.Docs.InsertAsync(imported);
        await office.Docs.Update().Set(d => d.UpdatedBy, "wrapper").SetSql($"edits = {50}").Eq(d => d.Id, imported.Id).ExecuteAsync();
        office.User = null;
        _ = await office.Docs.UpdateAllByIdAsync(new Doc { Id = imported.Id, Title = "u" });

        var stored = await office.StoredAsync(imported.Id);
        Assert.Equal(("importer", 2001, "wrapper", 51), (stored.CreatedBy, stored.CreatedAt.Year, stored.UpdatedBy, stored.Edits));
    }

    [Theory, EachDatabase]
    public async Task The_update_time_moves_each_time_and_the_entity_follows(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        var doc = (await office.Docs.SelectByIdAsync(1))!;

        foreach (
            var write in new Func<int>[]
            {
                () => office.Docs.UpdateById(doc),
                () => office.Docs.Update(doc, new QueryWrapper<Doc>().Eq(d => d.Id, 1)),
                () => office.Docs.DeleteById(doc),
            }
        )
        {
            office.Clock.Now += TimeSpan.FromHours(1);
            Assert.Equal(1, write());
            Assert.Equal([office.Clock.Now, office.Clock.Now], [doc.UpdatedAt, (await office.StoredAsync(1)).UpdatedAt]);
        }

        Assert.Equal((8, true), (doc.Version, doc.Deleted));
    }

    [Fact]
    public async Task Handlers_the_id_generator_and_the_clock_come_from_the_container()
    {
        var (request, clock) = (new AsyncLocal<object>(), new ManualClock());
        await using var services = new ServiceCollection()
            .AddSingleton<TimeProvider>(clock)
            .AddSingleton<IFillHandler>(new RequestUser(request))
            .AddSingleton<IIdGenerator>(new RequestUser(request))
            .AddMapperGen(options => options.UseSqlite("Data Source=:memory:").UseTenant(() => "t"))
            .AddMappers()
            .BuildServiceProvider();
        await services
            .GetRequiredService<MapperContext>()
            .ExecuteAsync(RawSql.Trust(Ddl.For(Target.Sqlite, Office.Schema.Replace(Office.Table, "doc"))));
        var (docs, doc) = (services.GetRequiredService<IDocMapper>(), new Doc { Title = "t" });

        request.Value = "carol";
        await docs.InsertAsync(doc);

        Assert.Equal((42, "carol", clock.Now), (doc.Id, doc.CreatedBy, doc.UpdatedAt));
        request.Value = new object();
        Assert.Contains(
            "Doc.CreatedBy",
            (await Assert.ThrowsAsync<MappingException>(() => docs.InsertAsync(new Doc { Title = "t" }))).Message
        );
    }

    private sealed class RequestUser(AsyncLocal<object> request) : IFillHandler, IIdGenerator
    {
        public void OnInsert(FillContext context) => context.Set("CreatedBy", request.Value);

        public void OnUpdate(FillContext context) => context.Set("UpdatedBy", request.Value);

        public object NextId(Type entityType) => entityType == typeof(Doc) ? "42" : 0;
    }
}
