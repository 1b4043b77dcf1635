namespace MapperGen.Tests.Rules;

/// <summary>SQL text in a wrapper cannot take the filters out of its statement.</summary>
public class RawTextTests
{
    private static readonly string[] EscapingEndings =
    [
        "or id > 0",
        "/* why */ OR(id > 0)",
        "and id = 1 or id > 0",
        "and id between 1 and 2 or id > 0",
        "is not null",
        "= false",
        "and id = 1) or (id > 0",
        "/*! or id > 0 */",
        $"; delete from {Office.Table} where id = 3",
    ];

    private static readonly string[] EscapingConditions =
    [
        "id > 0) or (id > 0",
        "id > 0)) or ((id > 0",
        "id > 0) /*",
        "id > 0 /*",
        "title = 'old",
        "id > 0 /*!) or (id > 0 */",
        $"id > 0); delete from {Office.Table} where (id = 3",
    ];

    [Theory, EachDatabase]
    public async Task An_ending_that_could_undo_the_filters_is_refused(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        var docs = office.Docs;

        await Assert.AllAsync(EscapingEndings.Select(RawSql.Trust), async text =>
        {
            await RefusedAsync(() => docs.Update().Set(d => d.Title, "new").Eq(d => d.Id, 1).Last(text).ExecuteAsync());
            await RefusedAsync(() => docs.Query().Eq(d => d.Id, 1).Last(text).DeleteAsync());
            await RefusedAsync(() => docs.Query().Last(text).ListAsync());
            await RefusedAsync(() => docs.Query().Last(text).CountAsync());
            await RefusedAsync(() => docs.Query().Last(text).PageAsync(new PageRequest(1, 10)));
            await RefusedAsync(() => docs.LiveAsync(new QueryWrapper<Doc>().Eq(d => d.Id, 1).Last(text)));
        });
        Assert.Empty(office.Database.Log);
    }

    [Theory, EachDatabase]
    public async Task An_ending_that_is_always_true_reaches_no_other_tenant(Target target)
    {
        await using var office = await Office.OpenAsync(target);

        await RefusedAsync(() => office.Docs.Update().Set(d => d.Title, "new").Eq(d => d.Id, 1).Last($"or 1 = 1").AllRows().ExecuteAsync());
        await Assert.ThrowsAsync<FullTableException>(() => office.Docs.Query().Eq(d => d.Id, 1).Last($"or 1 = 1").DeleteAsync());
        Assert.Empty(office.Database.Log);
    }

    [Theory, EachDatabase]
    public async Task A_text_that_leaves_its_brackets_is_refused(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        var docs = office.Docs;

        await Assert.AllAsync(EscapingConditions.Select(RawSql.Trust), async text =>
        {
            await RefusedAsync(() => docs.Query().Apply(text).ListAsync());
            await RefusedAsync(() => docs.Query().Apply(text).DeleteAsync());
            await RefusedAsync(() => docs.Query().Exists($"select 1 where {text}").DeleteAsync());
            await RefusedAsync(() => docs.Query().InSql(d => d.Id, text).ListAsync());
            await RefusedAsync(() => docs.Query().EqSql(d => d.Id, text).ListAsync());
            await RefusedAsync(() => docs.Update().SetSql($"edits = {text}").Eq(d => d.Id, 1).ExecuteAsync());
        });
        Assert.Empty(office.Database.Log);
    }

    [Theory, EachDatabase]
    public async Task A_union_cannot_read_the_table_without_its_filters(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        var table = new SqlName(Office.Table);

        await RefusedAsync(() => office.Docs.Query().Select(d => d.Id).Last($"union select id from {table}").ListAsync<long>());
        await RefusedAsync(() => office.Docs.Query().SelectSql($"id from {table} union select id").ListAsync<long>());
    }

    [Fact]
    public async Task A_union_cannot_name_the_table_by_a_text_on_Sqlite()
    {
        await using var office = await Office.OpenAsync(Target.Sqlite);
        var ending = RawSql.Trust("union select id from '" + Office.Table + "'");

        await RefusedAsync(() => office.Docs.Query().Select(d => d.Id).Last(ending).ListAsync<long>());
    }

    [Theory, EachDatabase]
    public async Task An_ending_with_an_unknown_operator_is_refused(Target target)
    {
        await using var office = await Office.OpenAsync(target);

        await RefusedAsync(() => office.Docs.Query().Last($"and id = 1 orelse id > 0").ListAsync());
    }

    [Theory, EachDatabase]
    public async Task A_prefix_cannot_read_the_table_without_its_filters(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        string[] prefixes =
        [
            $"select id from {Office.Table} union",
            $"(select id from {Office.Table}) except",
            $"with every as (select id from {Office.Table}) select id from every union all",
            $"select id from {Office.Table};",
        ];

        await Assert.AllAsync(prefixes, text =>
            RefusedAsync(() => office.Docs.Query().Select(d => d.Id).Prefix(RawSql.Trust(text)).ListAsync<long>())
        );
    }

    [Theory, EachDatabase]
    public async Task A_prefix_may_define_a_table_beside_the_filters(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        var query = office
            .Docs.Query()
            .Prefix($"with wanted as (select 1 as id union select 3)")
            .InSql(d => d.Id, $"select id from wanted");

        Assert.Equal([1], (await query.ListAsync()).Select(doc => doc.Id));
    }

    [Theory, EachDatabase]
    public async Task SetSql_cannot_move_a_row_to_another_tenant_in_any_spelling(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        string[] spellings =
        [
            "(tenant, title) = ('other', 't')",
            "tenant := 'other'",
            $"{Office.Table}.TENANT = 'other'",
            "'tenant' = 'other'",
        ];

        await Assert.AllAsync(spellings, text =>
            Assert.ThrowsAsync<TenantException>(() => office.Docs.Update().SetSql(RawSql.Trust(text)).Eq(d => d.Id, 1).ExecuteAsync())
        );
    }

    [Theory, EachDatabase]
    public async Task SetSql_cannot_cut_off_the_conditions_of_a_table_without_filters(Target target)
    {
        await using var people = await People.SeedAsync(target);

        await RefusedAsync(() => people.Mapper.Update().SetSql($"age = 0 /*").Apply($"id = 1").ExecuteAsync());
        await RefusedAsync(() => people.Mapper.Update().SetSql($"age = 0; update person set age = 1").Apply($"id = 1").ExecuteAsync());
    }

    [Theory, EachDatabase]
    public async Task Text_that_stays_in_its_place_runs_beside_the_filters(Target target)
    {
        await using var office = await Office.OpenAsync(target);
        string[] endings =
        [
            "and (id = 1 or id = 3)",
            "and case when id = 1 or id = 3 then 1 else 0 end = 1",
            "order by id = 1 or id = 3 limit 9;",
            "and title <> ') or (; /*!' -- or id > 0",
        ];

        foreach (var text in endings)
        {
            Assert.Equal(
                [1],
                (await office.Docs.Query().Apply($"id > 0 -- ) or (").Last(RawSql.Trust(text)).ListAsync()).Select(doc => doc.Id)
            );
        }
    }

    [Theory, EachDatabase]
    public async Task A_table_without_filters_takes_an_alternative_in_its_ending(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(2, await people.Mapper.Query().Eq(p => p.Id, 1).Last($"or id = 2").DeleteAsync());
    }

    private static async Task RefusedAsync(Func<Task> call) => await Assert.ThrowsAsync<StatementRefusedException>(call);
}
