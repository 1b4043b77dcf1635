namespace MapperGen.Tests.Caching;

[Mapper, Cache]
public partial interface IFunctionCalls
{
    [Select("select grow() from purchase where id = 1 and ${Purchase.filter}")]
    Task<int> GrowAsync();

    [Select("select first_name()"), Cache(DependsOn = ["person"])]
    Task<string> FirstNameAsync();
}

/// <summary>Writes that a statement's own verb and tables do not show.</summary>
public class HiddenWriteTests
{
    private const string PostgresRoutines = """
        create function grow() returns int language sql as 'update person set age = age + 1 where id = 1 returning age';
        create function first_name() returns text language sql as 'select name from person where id = 1';
        create procedure birthday() language sql as 'update person set age = age + 1 where id = 1'
        """;

    private const string MariaDbRoutines = """
        create function grow() returns int begin update person set age = age + 1 where id = 1; return 1; end;
        create procedure birthday() update person set age = age + 1 where id = 1
        """;

    public static TheoryData<Target, string> Writes =>
        new()
        {
            { Target.PostgreSql, "do $$ begin update person set age = age + 1; end $$" },
            { Target.PostgreSql, "do language plpgsql 'begin update person set age = age + 1; end'" },
            { Target.PostgreSql, "select grow()" },
            { Target.PostgreSql, "select * from grow()" },
            { Target.PostgreSql, "values (grow())" },
            { Target.PostgreSql, "call birthday()" },
            { Target.PostgreSql, "update purchase set total = grow() where id = 1" },
            { Target.PostgreSql, "with older as (update person set age = age + 1 returning id) select count(*) from older" },
            { Target.PostgreSql, "explain analyze update person set age = age + 1" },
            { Target.MariaDb, "select grow()" },
            { Target.MariaDb, "do grow()" },
            { Target.MariaDb, "call birthday()" },
            { Target.MariaDb, "/*! update person set age = age + 1 */" },
            { Target.MariaDb, "update purchase /*! , person */ set age = age + 1" },
            { Target.MariaDb, "begin not atomic update person set age = age + 1; end" },
        };

    [Theory, MemberData(nameof(Writes))]
    public async Task The_second_level_drops_the_old_row(Target target, string write)
    {
        Assert.SkipWhen(
            target.IsMySql() && write.StartsWith("begin", StringComparison.Ordinal),
            "Only MariaDB runs a block outside a routine."
        );
        await using var people = await SeedAsync(target);
        var cached = ICachedPeople.Create(people.Context);
        var before = (await cached.SelectByIdAsync(1))!.Age;

        await people.Context.ExecuteAsync(RawSql.Trust(write));

        Assert.Equal(before + 1, (await cached.SelectByIdAsync(1))!.Age);
    }

    [Theory]
    [InlineData(Target.PostgreSql)]
    [InlineData(Target.MariaDb)]
    public async Task A_select_that_writes_runs_each_time_and_drops_the_old_row_from_both_levels(Target target)
    {
        await using var people = await SeedAsync(target);
        var cached = ICachedPeople.Create(people.Context);
        using var scope = people.Context.CacheReads();
        var before = (await cached.SelectByIdAsync(1))!.Age;

        await IFunctionCalls.Create(people.Context).GrowAsync();
        await IFunctionCalls.Create(people.Context).GrowAsync();

        Assert.Equal(before + 2, (await cached.SelectByIdAsync(1))!.Age);
    }

    [Fact]
    public async Task A_function_whose_tables_are_declared_is_cached()
    {
        await using var people = await SeedAsync(Target.PostgreSql);
        var calls = IFunctionCalls.Create(people.Context);
        await calls.FirstNameAsync();

        await people.RenameBehindAsync("amy");

        Assert.Equal("ann", await calls.FirstNameAsync());
    }

    [Theory, EachDatabase]
    public async Task Built_in_writes_and_locks_leave_another_table_s_results(Target target)
    {
        await using var people = await People.SeedAsync(target, options => options.UseMemoryCache());
        var cached = ICachedPeople.Create(people.Context);
        List<Purchase> many = [.. Enumerable.Range(0, 120).Select(_ => new Purchase { PersonId = 1 })];
        await cached.FewAsync(1);
        await people.RenameBehindAsync("amy");

        await people.Purchases.InsertAsync(new Purchase { PersonId = 1 });
        await people.Purchases.InsertBatchAsync(many);
        await people.Purchases.UpdateBatchByIdAsync(many);
        await people.Purchases.InsertOrUpdateAsync(many[0]);
        await people.Purchases.Update().SetIncrBy(o => o.Total, 1m).Eq(o => o.Id, 1).ExecuteAsync();
        await people.Purchases.DeleteByIdsAsync(many.Select(purchase => purchase.Id));
        await people.Context.TransactAsync(token => people.Purchases.Query().Eq(o => o.Id, 1).ForUpdate().ListAsync(token));

        Assert.Equal("ann", await cached.FewAsync(1));
    }

    private static async Task<People> SeedAsync(Target target)
    {
        var people = await People.SeedAsync(target, options => options.UseMemoryCache());
        await people.Database.RunAsync(target == Target.MariaDb ? MariaDbRoutines : PostgresRoutines);
        return people;
    }
}
