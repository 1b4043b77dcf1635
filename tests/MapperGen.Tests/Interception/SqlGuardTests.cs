namespace MapperGen.Tests.Interception;

public class SqlGuardTests
{
    private static readonly SqlGuardOptions Denying = new()
    {
        DeniedTables = ["Purchase", "information_schema"],
        DeniedFunctions = ["sleep"],
    };

    [Theory]
    [InlineData("drop table person", "is no query")]
    [InlineData("/* select */ TRUNCATE person", "is no query")]
    [InlineData("select * into copy from person", "is no query")]
    [InlineData("select 1; delete from person where id = 1", "second statement")]
    [InlineData("delete from person", "real condition")]
    [InlineData("update person set age = (select max(age) from person where id = 1)", "real condition")]
    [InlineData("update person set age = 1 where id = 1 or 1 = 1", "real condition")]
    [InlineData("with gone as (delete from person returning id) select * from gone where id = 1", "real condition")]
    [InlineData("select 1 from person p join \"purchase\" on 1 = 1", "names purchase")]
    [InlineData("select 1 from information_schema.tables", "names information_schema")]
    [InlineData("select SLEEP (1)", "names SLEEP")]
    [InlineData("select 1 from person where id in purchase", "names purchase")]
    [InlineData("select 1 from person p unheard of purchase", "names purchase")]
    [InlineData("select 1 from person p then delete from person", "could not be judged (Expected the next clause, but found 'then')")]
    public async Task The_guard_refuses(string sql, string reason)
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        await using var db = people.Database.NewContext(options => options.UseSqlGuard(Denying));

        Assert.Contains(reason, (await Assert.ThrowsAsync<StatementRefusedException>(() => db.ExecuteAsync(RawSql.Trust(sql)))).Message);
        Assert.Equal(6, await people.Mapper.SelectCountAsync());
    }

    [Fact]
    public async Task A_write_that_nests_too_deep_to_be_judged_is_refused()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        await using var db = people.Database.NewContext(options => options.UseSqlGuard(Denying));
        var brackets = new string('(', 300) + "1 = 1" + new string(')', 300);
        SqlText sql = $"delete from person where {RawSql.Trust(brackets)}";

        var refusal = await Assert.ThrowsAsync<StatementRefusedException>(() => db.ExecuteAsync(sql));

        Assert.Contains("nests more than 100 levels deep", refusal.Message);
    }

    [Theory, EachDatabase]
    public async Task Built_in_statements_and_look_alikes_pass_and_a_wrapper_s_raw_text_does_not(Target target)
    {
        await using var people = await People.SeedAsync(target, options => options.UseSqlGuard());
        var (db, mapper) = (people.Context, people.Mapper);
        List<Person> many = [.. Enumerable.Range(0, 120).Select(number => new Person { Name = $"p{number}" })];

        await mapper.InsertBatchAsync(many);
        await mapper.InsertBatchAsync([new Person { Name = "x" }, new Person { Name = "y" }]);
        await mapper.UpdateBatchByIdAsync(many);
        await mapper.InsertOrUpdateAsync(new Person { Name = "z" }, p => [p.Name]);
        await db.ExecuteAsync($"update person set city_name = 'a; drop table person' where 1 = 1 and id = {1};");
        await IWatched.Create(db).MigrateAsync();

        Assert.Equal(129, await mapper.Update().Set(p => p.Age, 5).AllRows().ExecuteAsync());
        await Assert.ThrowsAsync<StatementRefusedException>(() => mapper.Query().Last(RawSql.Trust("; drop table person")).ListAsync());
    }

    [Fact]
    public async Task Each_rule_can_be_lifted()
    {
        await using var people = await People.SeedAsync(Target.Sqlite, options => options.UseSqlGuard(
                new()
                {
                    AllowDdl = true,
                    AllowSeveralStatements = true,
                    AllowFullTableWrites = true,
                }
            ));

        Assert.Equal(6, await people.Context.ExecuteAsync($"drop table purchase; delete from person"));
    }
}
