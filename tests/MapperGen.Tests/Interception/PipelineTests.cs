using Microsoft.Extensions.DependencyInjection;

namespace MapperGen.Tests.Interception;

public class PipelineTests
{
    [Theory, EachDatabase]
    public async Task An_interceptor_sees_the_statement_and_then_its_outcome(Target target)
    {
        var seen = new List<InterceptedStatement>();
        var hook = new Hook { After = statement => Task.Run(() => seen.Add(statement)) };
        await using var people = await People.SeedAsync(target, options => options.UseInterceptor(hook));
        seen.Clear();

        people.Mapper.Query().InnerJoin<Purchase>((p, b) => b.PersonId == p.Id).Eq(p => p.Name, "ann").List();
        await people.Mapper.Update().Set(p => p.Age, 1).Eq(p => p.City, "rome").ExecuteAsync();
        var error = await Assert.ThrowsAsync<DuplicateKeyException>(() => people.Mapper.InsertAsync(new Person { Name = "ann" }));

        Assert.Equal(
            [
                (StatementKind.Select, "person purchase", 2L, null),
                (StatementKind.Update, "person", 2L, null),
                (StatementKind.Insert, "person", 0L, error),
            ],
            seen.Select(statement => (statement.Kind, string.Join(' ', statement.Tables), statement.Rows, statement.Error))
        );
        Assert.Equal([1L, "rome"], seen[1].Parameters);
        Assert.Equal(("IPersonMapper.Insert", "default"), (seen[2].Id, seen[2].Source));
        Assert.All(seen, statement => Assert.True(statement.Duration > TimeSpan.Zero));
        Assert.Throws<InvalidOperationException>(() => seen[0].Sql = "select 1");
    }

    [Theory]
    [InlineData(
        "select * from a, s.b x join \"C\" on x.i = coalesce(j, k) left join (select 1 from d) e on true, f where g in (select h from i) order by j, k",
        "Select a b C d f i"
    )]
    [InlineData("with w as (select 1 from a) select extract(year from t), b is distinct from c from w for update", "Select a")]
    [InlineData("with a as (select 1 from a) select * from a", "Select a")]
    [InlineData("with gone as (delete from a returning id) insert into b (x, y) select id, replace(z, 1, 2) from gone", "Delete a b")]
    [InlineData("update or replace a set x = 1, y = 2 from b, c", "Update a b c")]
    [InlineData("insert ignore a (x) values (1), (2) on duplicate key update x = 2, y = 3", "Insert a")]
    [InlineData("delete from only a using b, (c join d using (id))", "Delete a b c d")]
    [InlineData("truncate table a, b", "Other a b")]
    public async Task Kind_and_tables_are_read_from_the_SQL(string sql, string expected)
    {
        var found = "";
        var hook = new Hook
        {
            Before = statement => (found, _) = ($"{statement.Kind} {string.Join(' ', statement.Tables)}", Supply(statement)),
        };
        await using var db = MapperContext.Create(options => options.UseSqlite("Data Source=:memory:").UseInterceptor(hook));

        Assert.Equal(7, await db.ExecuteAsync(RawSql.Trust(sql)));
        Assert.Equal(expected, found);

        static bool Supply(InterceptedStatement statement)
        {
            statement.SupplyCount(7);
            return true;
        }
    }

    [Theory, EachDatabase]
    public async Task It_can_change_the_SQL_supply_rows_or_refuse(Target target)
    {
        var hook = new Hook();
        await using var people = await People.SeedAsync(target, options => options.UseInterceptor(hook));

        hook.Before = statement => statement.Sql = statement.Sql.Replace(" = ", " <> ");
        Assert.Equal("cat dan fay", await people.NamesAsync(query => query.Eq(p => p.City, "oslo")));
        Assert.Equal("ann", (await people.Mapper.Query().Eq(p => p.Id, 2).OrderByAsc(p => p.Id).FirstAsync())!.Name);

        hook.Before = null;
        Assert.Equal("ann", (await people.Mapper.SelectByIdAsync(1))!.Name);
        hook.Before = statement =>
            statement.SupplyRows(
                ["age", "name"],
                [
                    [99, "zed"],
                ]
            );
        Assert.Equal((99, "zed"), await people.Mapper.SelectByIdAsync(1) is { } supplied ? (supplied.Age, supplied.Name) : default);
        await Assert.ThrowsAsync<InvalidOperationException>(() => people.Mapper.DeleteByIdAsync(1));

        hook.Before = statement => _ = statement.Kind == StatementKind.Delete ? throw new StatementRefusedException("No.") : 0;
        await Assert.ThrowsAsync<TransactionRolledBackException>(() =>
            people.Context.TransactAsync(async token =>
            {
                await people.Mapper.InsertAsync(new Person { Name = "gus" }, token);
                await Assert.ThrowsAsync<StatementRefusedException>(() => people.Mapper.DeleteByIdAsync(1, token));
            })
        );
        Assert.Equal("ann bob cat dan eve fay", await people.NamesAsync(query => query));
    }

    [Fact]
    public async Task Interceptors_nest_by_their_order_and_a_method_can_skip_one()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        var calls = new List<string>();
        Hook Named(string name, int order) =>
            new(name, order) { Before = _ => calls.Add(name), After = _ => Task.Run(() => calls.Add("/" + name)) };
        await using var services = new ServiceCollection()
            .AddSingleton<StatementInterceptor>(Named("second", 0))
            .AddMapperGen(options => people.Database.Connect(options.UseInterceptor(Named("third", 0)).UseInterceptor(Named("first", -1))))
            .BuildServiceProvider();
        var db = services.GetRequiredService<MapperContext>();

        await IPersonMapper.Create(db).SelectCountAsync();
        await IWatched.Create(db).CountAsync();

        Assert.Equal("first second third /third /second /first first third /third /first", string.Join(' ', calls));
    }

    [Theory, EachDatabase]
    public async Task An_interceptor_s_own_writes_share_a_batch_s_fate_and_it_sees_every_value(Target target)
    {
        var audit = new Hook("audit");
        await using var people = await People.EmptyAsync(target, options => options.UseInterceptor(audit));
        var (trail, names) = (IAuditTrail.Create(people.Context), new List<object?>());
        audit.After = statement =>
        {
            names.AddRange(statement.Parameters.OfType<string>());
            return statement is { Kind: StatementKind.Insert, Error: null } ? trail.InsertAsync(new Purchase()) : Task.CompletedTask;
        };

        await people.Mapper.InsertBatchAsync(Enumerable.Range(0, 120).Select(number => new Person { Name = $"p{number}" }));
        var written = await trail.SelectCountAsync();
        Assert.Equal(120, names.Count);
        await Assert.ThrowsAsync<DuplicateKeyException>(() =>
            people.Mapper.InsertBatchAsync([new() { Name = "new" }, new() { Name = "p1" }], batchSize: 1)
        );

        Assert.True(written > 0);
        Assert.Equal(written, await trail.SelectCountAsync());
    }

    [Fact]
    public async Task A_failure_after_the_statement_dooms_its_transaction()
    {
        var hook = new Hook
        {
            After = statement => statement.Kind == StatementKind.Insert ? throw new TimeZoneNotFoundException() : Task.CompletedTask,
        };
        await using var people = await People.EmptyAsync(Target.Sqlite, options => options.UseInterceptor(hook));

        await Assert.ThrowsAsync<TransactionRolledBackException>(() =>
            people.Context.TransactAsync(token =>
                Assert.ThrowsAsync<TimeZoneNotFoundException>(() => people.Mapper.InsertAsync(new Person(), token))
            )
        );

        Assert.Equal(0, await people.Mapper.SelectCountAsync());
    }

    [Fact]
    public async Task Only_a_statement_past_the_threshold_is_logged_as_slow_and_without_its_values()
    {
        await using var patient = await People.SeedAsync(Target.Sqlite, options => options.LogSlowStatements(TimeSpan.FromHours(1)));
        await using var hasty = await People.SeedAsync(Target.Sqlite, options => options.LogSlowStatements(TimeSpan.Zero));

        await Task.WhenAll(
            patient.NamesAsync(query => query.Eq(p => p.City, "oslo")),
            hasty.NamesAsync(query => query.Eq(p => p.City, "oslo"))
        );

        Assert.DoesNotContain(patient.Database.Log, line => line.Contains("is slow"));
        Assert.DoesNotContain(
            "oslo",
            Assert.Single(hasty.Database.Log, line => line.Contains("is slow on 'default'") && line.Contains("SELECT"))
        );
    }

    [Fact]
    public async Task An_interceptor_is_told_which_statements_may_bind_a_secret()
    {
        var seen = new List<bool>();
        await using var db = await TestDatabase.CreateAsync(
            Target.Sqlite,
            "create table login (id @id, nick @text, pass_phrase @text)",
            options => options.UseInterceptor(new Hook { Before = statement => seen.Add(statement.HasSensitiveParameters) })
        );
        var logins = ILogins.Create(db.Context);

        await logins.Query().Eq(login => login.Nick, "ann").CountAsync();
        await logins.Query().Eq(login => login.Secret, "open sesame").CountAsync();

        Assert.Equal([false, true], seen);
    }
}
