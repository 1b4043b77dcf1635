using MapperGen.Tests.Interception;

namespace MapperGen.Tests.Wrappers;

[Mapper]
public partial interface IPruningMapper
{
    [Delete("delete from person where id not in #{kept}")]
    Task<int> KeepOnlyAsync(long[] kept);

    [Delete("delete from person ${ew.customSqlSegment}")]
    Task<int> DeleteAsync(Wrapper<Person> ew);
}

/// <summary>The full-table guards, where the condition is SQL text.</summary>
public class TextGuardTests
{
    private static readonly long[] None = [];

    private static readonly SqlText[] Ineffective =
    [
        $"id not in {None}",
        $"not (id in {None})",
        $"not id in {None}",
        $"id = {1} or age + 1 not in {None}",
        $"id not in {None} and age not in {None}",
        $"id not in (select person_id from purchase where id in {None})",
        $"not exists (select 1 from purchase where person_id = person.id and id in {None})",
        $"name like {"%"}",
        $"name like concat('%', {""}, '%')",
        $"lower(name) like '%' || {""} || '%' escape '!'",
        $"{(string?)null} is null or name = {(string?)null}",
        $"{true} or id = 1",
        $"not ({1} = {2})",
        $"not ('a' = 'b')",
        $"1 between 0 and 2",
        $"name = coalesce({(string?)null}, name)",
        $"coalesce({(string?)null}, name) = name and age >= ifnull({(int?)null}, age)",
        $"name = coalesce(nullif({""}, ''), name)",
        $"name like coalesce({(string?)null}, '%')",
        $"name like coalesce({(string?)null}, name)",
        $"({(string?)null} is null or name = {(string?)null})",
        $"{(string?)null}::text is null or name = {(string?)null}",
        $"cast({(string?)null} as text) is null or name = {(string?)null}",
        $"(id not in {None}) is true",
        $"(id in {None}) is not true",
        $"(id in {None}) = false",
        $"{false} = (id in {None})",
        $"(id in {None}) <> {true}",
        $"name ~ {""}",
        $"name ~* '^' || {""}",
        $"not (name !~ {".*"})",
        $"name regexp {""}",
        $"name = iif({(string?)null} is null, name, 'ann')",
        $"case when {(string?)null} is null then true else name = {(string?)null} end",
        $"name = case {0} when 0 then name else 'ann' end",
    ];

    [Theory, EachDatabase]
    public async Task A_wrapper_s_text_that_lets_every_row_through_is_refused(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var handWritten = IPruningMapper.Create(people.Context);

        await Assert.AllAsync(Ineffective, async text =>
        {
            await Assert.ThrowsAsync<FullTableException>(() => people.Mapper.Query().Apply(text).DeleteAsync());
            await Assert.ThrowsAsync<FullTableException>(() => people.Mapper.Update().Set(p => p.Age, 0).Apply(text).ExecuteAsync());
            await Assert.ThrowsAsync<FullTableException>(() => people.Mapper.Query().Eq(p => p.Id, 1).Last($"or {text}").DeleteAsync());
            await Assert.ThrowsAsync<FullTableException>(() => handWritten.DeleteAsync(new QueryWrapper<Person>().Apply(text)));
        });
        Assert.Empty(people.Database.Log);
    }

    [Theory, EachDatabase]
    public async Task A_subquery_that_an_empty_list_leaves_without_rows_is_no_condition(Target target)
    {
        await using var people = await People.SeedAsync(target);
        Func<QueryChain<Person>, QueryChain<Person>>[] ineffective =
        [
            q => q.NotInSql(p => p.Id, $"select person_id from purchase where id in {None}"),
            q => q.NotExists($"select 1 from purchase where id in {None}"),
            q => q.NotExists<Purchase>((p, o) => o.PersonId == p.Id && o.Id.In(None)),
            q => q.Not(inner => inner.Apply($"id in {None}")),
        ];

        await Assert.AllAsync(ineffective, shape =>
            Assert.ThrowsAsync<FullTableException>(() => shape(people.Mapper.Query()).DeleteAsync())
        );
        Assert.Empty(people.Database.Log);
    }

    [Fact]
    public async Task A_regular_expression_that_tells_rows_apart_passes()
    {
        await using var people = await People.SeedAsync(Target.PostgreSql);

        Assert.Equal(1, await people.Mapper.Query().Apply($"name ~ {"^a"}").DeleteAsync());
        Assert.Equal(0, await people.Mapper.Query().Apply($"name ~ {"^$"} or name !~ {""}").DeleteAsync());
    }

    [Theory, EachDatabase]
    public async Task A_case_that_is_true_for_every_row_is_no_condition(Target target)
    {
        await using var people = await People.SeedAsync(target);
        Func<Columns<Person>, Condition>[] ineffective =
        [
            p => Column.When(p.Age > 1, !p.Id.In(None)).Else(!p.Id.In(None)),
            p => Column.When(p.Id.In(None), p.Age > 1).Else(true),
            p => Column.When(!p.Id.In(None), true).Else(p.Age > 1),
            p => Column.When(p.Id.In(None), 1).Else(0) == 0,
            p => p.Id.In(None) == false,
        ];

        await Assert.AllAsync(ineffective, test =>
            Assert.ThrowsAsync<FullTableException>(() => people.Mapper.Query().Where(test).DeleteAsync())
        );
    }

    [Theory, EachDatabase]
    public async Task A_case_that_tells_rows_apart_passes(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(2, await people.Mapper.Query().Where(p => Column.When(p.Age > 20, !p.Id.In(None)).Else(false)).DeleteAsync());
    }

    [Theory, EachDatabase]
    public async Task The_SQL_guard_refuses_the_same_conditions(Target target)
    {
        await using var people = await People.SeedAsync(target, options => options.UseSqlGuard());

        await Assert.AllAsync(Ineffective, text =>
            Assert.ThrowsAsync<StatementRefusedException>(() => people.Context.ExecuteAsync($"delete from person where {text}"))
        );
        await Assert.ThrowsAsync<StatementRefusedException>(() => IPruningMapper.Create(people.Context).KeepOnlyAsync([]));
        Assert.Equal(6, await people.Mapper.SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task The_SQL_guard_sees_an_empty_list_in_a_text_that_an_interceptor_has_rewritten(Target target)
    {
        var tagging = new Hook { Before = statement => statement.Sql += " /* tagged */" };
        await using var people = await People.SeedAsync(target, options => options.UseInterceptor(tagging).UseSqlGuard());

        await Assert.ThrowsAsync<StatementRefusedException>(() => IPruningMapper.Create(people.Context).KeepOnlyAsync([]));
    }

    [Theory, EachDatabase]
    public async Task Text_that_tells_rows_apart_passes(Target target)
    {
        await using var people = await People.SeedAsync(target, options => options.UseSqlGuard());
        long[] some = [1, 2];
        string[] noNames = [];
        (SqlText Text, int Rows)[] cases =
        [
            ($"id not in {some}", 4),
            ($"name in {noNames}", 0),
            ($"name not in {noNames} and id = 1", 1),
            ($"name like {"a%"}", 1),
            ($"name = 'name'", 0),
            ($"name = coalesce({"ann"}, name)", 1),
            ($"name = coalesce({(string?)null}, name) and id = 1", 1),
            ($"(id in {some}) = false", 4),
            ($"(name in {noNames}) is true", 0),
            ($"(select count(*) from purchase where person_id = person.id and (total > 50 or 1 = 1)) = 1", 1),
            ($"{1} is null or id = {1}", 1),
            ($"id = 6 or id between 1 and 2", 3),
            ($"case when id = 1 or 1 = 0 then 1 else 0 end = 1", 1),
            ($"id not in (select count(*) + 1 from purchase where 1 = 0)", 5),
        ];

        foreach (var (text, rows) in cases)
        {
            Assert.Equal(rows, await people.Mapper.Update().Set(p => p.Age, 0).Apply(text).ExecuteAsync());
            Assert.Equal(rows, await people.Context.ExecuteAsync($"update person set age = 1 where {text}"));
        }
    }
}
