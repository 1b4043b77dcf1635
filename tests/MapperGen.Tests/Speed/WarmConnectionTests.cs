using MapperGen.Tests.Values;

namespace MapperGen.Tests.Speed;

/// <summary>Connections stay warm and statements prepared, and no caller can tell.</summary>
public class WarmConnectionTests
{
    [Theory, EachDatabase]
    public async Task Every_type_is_the_same_once_its_statements_are_prepared(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Sample.Schema);
        var mapper = ISampleMapper.Create(db.Context);

        foreach (var row in Enumerable.Range(0, 3).SelectMany(_ => Sample.Ascending()))
        {
            await mapper.InsertAsync(row);
            Assert.Equivalent(row, await mapper.SelectByIdAsync(row.Id), strict: true);
            await mapper.UpdateAllByIdAsync(new Sample { Id = row.Id });
            Assert.Equal(new Sample { Id = row.Id }, mapper.SelectById(row.Id));
            mapper.UpdateAllById(row);
            Assert.Equivalent(
                row,
                await mapper
                    .Query()
                    .Eq(s => s.Id, row.Id)
                    .Eq(s => s.Amount, row.Amount)
                    .Eq(s => s.Moment, row.Moment)
                    .Eq(s => s.F32, row.F32)
                    .OneAsync(),
                strict: true
            );
        }
    }

    [Theory]
    [InlineData(Target.Sqlite, "create temp table mine (id integer)", "select count(*) from temp.sqlite_master")]
    [InlineData(Target.Sqlite, "pragma recursive_triggers = 1", "select * from pragma_recursive_triggers")]
    [InlineData(
        Target.PostgreSql,
        "select 1 as id into temp mine",
        "select count(*) from pg_class where relname = 'mine' and relpersistence = 't'"
    )]
    [InlineData(
        Target.PostgreSql,
        "select set_config('lock_timeout', '7', false)",
        "select setting::int from pg_settings where name = 'lock_timeout'"
    )]
    [InlineData(
        Target.PostgreSql,
        "update pg_settings set setting = '7' where name = 'lock_timeout'",
        "select setting::int from pg_settings where name = 'lock_timeout'"
    )]
    [InlineData(Target.PostgreSql, "select take_lock()", "select count(*) from pg_locks where locktype = 'advisory' and objid = 4711")]
    [InlineData(
        Target.MariaDb,
        "select /*! @mine := */ 1",
        "select count(*) from information_schema.user_variables where variable_value is not null"
    )]
    [InlineData(Target.MariaDb, "set session div_precision_increment = 0", "select count(*) from person where 1 / 3 = 0")]
    [InlineData(Target.MariaDb, "insert into person (active) values (1)", "select last_insert_id()")]
    [InlineData(Target.MariaDb, "select get_lock(database(), 0)", "select count(is_used_lock(database()))")]
    public async Task What_one_call_leaves_on_its_connection_reaches_no_other(Target target, string leave, string countLeft)
    {
        await using var people = await People.SeedAsync(target);
        await people.Database.RunAsync(
            target == Target.PostgreSql
                ? "create function take_lock() returns void language sql as 'select pg_advisory_lock(4711)'"
                : "select 1"
        );
        await using var db = Open(people, OneConnection(target));
        countLeft = target.IsMySql() && countLeft.Contains("user_variables") ? "select count(/*! @mine */)" : countLeft;

        for (var round = 0; round < 3; round++)
        {
            await IPersonMapper.Create(db).SelectByIdAsync(1);
            await db.ExecuteAsync(RawSql.Trust(leave));
            Assert.Equal([0], await db.QueryAsync<long>(RawSql.Trust(countLeft)));
        }
    }

    [Theory, EachDatabase(Target.Standard, Target.SqlServer)]
    public async Task Prepared_statements_survive_a_change_of_the_schema(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var db = people.Context;
        async Task<int> UseAsync(int age)
        {
            await db.ExecuteAsync($"update person set city_name = {$"{age}"} where id = {1}");
            Assert.Equal($"{age}", (await people.Mapper.SelectByIdAsync(1))!.City);
            return Assert.Single(await db.QueryAsync<Dictionary<string, object?>>($"select * from person where id = {1}")).Count;
        }

        Assert.Equal((8, 8, 8), (await UseAsync(1), await UseAsync(2), await UseAsync(3)));
        await people.Database.RunAsync(
            "alter table person drop column city_name; alter table person add column extra integer; alter table person add column city_name integer"
        );

        Assert.Equal(9, await db.TransactAsync(_ => UseAsync(4)));
        Assert.Equal((9, 9, 9), (await UseAsync(5), await UseAsync(6), await UseAsync(7)));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(";Max Auto Prepare=0", false)]
    [InlineData(";No Reset On Close=false", false)]
    [InlineData(";Pooling=false", false)]
    public async Task PostgreSQL_prepares_unless_the_connection_string_says_otherwise(string setting, bool prepares)
    {
        SuiteSettings.RequireNone(Target.PostgreSql, "Max Auto Prepare", "No Reset On Close");
        await using var people = await People.SeedAsync(Target.PostgreSql);
        await using var db = Open(people, setting);

        var counts = new List<long>();
        while (counts.Count < 20)
        {
            counts.AddRange(await db.QueryAsync<long>($"select count(*) from pg_prepared_statements"));
        }

        Assert.Equal(prepares, counts.Max() > 0);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(";IgnorePrepare=true", false)]
    [InlineData(";ConnectionReset=true", false)]
    public async Task MariaDB_prepares_unless_the_connection_string_says_otherwise(string setting, bool prepares)
    {
        SuiteSettings.RequireNone(Target.MariaDb, "IgnorePrepare", "ConnectionReset");
        await using var people = await People.SeedAsync(Target.MariaDb);
        await using var db = Open(people, setting);

        var counts = new List<long>();
        var count = RawSql.Trust(
            MySqlServer.IsMariaDb
                ? "select variable_value from information_schema.session_status where variable_name = 'COM_STMT_PREPARE'"
                : $"select count(*) from performance_schema.prepared_statements_instances where sql_text like '%{Guid.NewGuid():N}%'"
        );
        while (counts.Count < 20)
        {
            counts.AddRange(await db.QueryAsync<long>(count));
        }

        Assert.Equal(prepares, counts.Max() > 0);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(";Options=-c plan_cache_mode=force_custom_plan", false)]
    public async Task A_setting_keeps_PostgreSQL_from_settling_on_a_generic_plan(string setting, bool settles)
    {
        SuiteSettings.RequireNone(Target.PostgreSql, "Max Auto Prepare", "No Reset On Close", "plan_cache_mode");
        await using var people = await People.SeedAsync(Target.PostgreSql);
        await using var db = Open(people, setting);

        var plans = new List<long>();
        for (var id = 0; id < 30; id++)
        {
            await IPersonMapper.Create(db).SelectByIdAsync(id);
            plans.AddRange(await db.QueryAsync<long>($"select generic_plans from pg_prepared_statements where statement like 'SELECT %'"));
        }

        Assert.Equal(settles, plans.Max() > 0);
    }

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task Warm_connections_starve_nobody_of_a_small_pool_and_go_back_to_it(Target target)
    {
        await using var people = await People.SeedAsync(target);
        await people.Context.DisposeAsync();
        await using var db = Open(people, OneConnection(target));
        var mapper = IPersonMapper.Create(db);

        var names = await Task.WhenAll(
            Enumerable
                .Range(0, 200)
                .Select(number =>
                    Task.Run(() =>
                        number % 5 == 0 ? db.TransactAsync(token => mapper.SelectByIdAsync(1, token)) : mapper.SelectByIdAsync(1)
                    )
                )
        );

        Assert.All(names, person => Assert.Equal("ann", person!.Name));
        await db.DisposeAsync();
        await Eventually.TrueAsync(async () => await people.Database.CountConnectionsAsync() == 0);
    }

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task One_caller_needs_one_connection_for_reads_and_transactions(Target target)
    {
        await using var people = await People.SeedAsync(target);

        for (var round = 0; round < 6; round++)
        {
            await people.Mapper.SelectByIdAsync(1);
            await people.Mapper.SelectByIdAsync(1);
            await people.Context.TransactAsync(token => people.Mapper.SelectByIdAsync(1, token));
        }

        await Eventually.TrueAsync(async () => await people.Database.CountConnectionsAsync() == 1);
    }

    [Fact]
    public async Task A_multiplexing_pool_keeps_no_connection_warm()
    {
        SuiteSettings.RequireNone(Target.PostgreSql, "Max Auto Prepare", "No Reset On Close");
        await using var people = await People.SeedAsync(Target.PostgreSql);
        await using var db = Open(people, ";Multiplexing=true");

        // A warm session needs a physical connection of its own, which a multiplexing driver does not give.
        for (var round = 0; round < 3; round++)
        {
            Assert.Equal(1, (await IPersonMapper.Create(db).SelectByIdAsync(1))!.Id);
        }
    }

    private static string OneConnection(Target target) => target == Target.Sqlite ? "" : ";Maximum Pool Size=1";

    private static MapperContext Open(People people, string settings) => people.Database.NewContext(_ => { }, settings);
}
