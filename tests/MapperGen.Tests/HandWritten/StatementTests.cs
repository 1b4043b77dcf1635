namespace MapperGen.Tests.HandWritten;

public class StatementTests
{
    [Theory, EachDatabase]
    public async Task Values_are_bound_by_name_path_and_list(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var sql = IPersonSql.Create(people.Context);

        Assert.Equal(new Brief(2, "bob"), await sql.FindAsync("bob"));
        Assert.Equal(["cat", "dan", "fay"], await sql.InCitiesAsync(new Criteria("rome", new("ostend"))));
        Assert.Equal(["fay"], await sql.InCitiesAsync(new Criteria("ostend")));
        Assert.Equal(["ann", "cat"], await sql.AmongAsync([1, 2, 3], [2]));
        Assert.Equal(["bob", "dan"], sql.Optional(null, 20));
        Assert.Equal(["ann", "bob"], sql.Optional("oslo", null));
        Assert.Equal(["cat", "#{not} a ${placeholder}"], sql.AsDictionary(3).Values);
        Assert.Equal("eve fay", People.NamesOf(await sql.StreamAsync(4).ToListAsync()));
    }

    [Theory, EachDatabase(Target.Standard)]
    public async Task An_empty_list_is_valid_SQL_and_a_null_one_is_refused(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var sql = IPersonSql.Create(people.Context);

        await Assert.ThrowsAsync<ArgumentException>(() => sql.AmongAsync(null, [1]));
        Assert.Empty(await sql.AmongAsync([], [1]));
        Assert.Equal(["ann"], await sql.AmongAsync([1], []));
    }

    [Theory, EachDatabase]
    public async Task A_single_result_is_exactly_one_row(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var sql = IPersonSql.Create(people.Context);

        Assert.Equal(28, sql.AgeOf(3));
        Assert.Null(await sql.FindAsync("nobody"));
        Assert.Throws<NoResultException>(() => sql.AgeOf(99));
        Assert.Throws<MappingException>(() => sql.AgeOf(5));
        Assert.Throws<TooManyResultsException>(() => sql.One(RawSql.Trust("select id from person")));
        Assert.Throws<DatabaseException>(() => sql.One(RawSql.Trust("select 1; select * from no_such_table")));
    }

    [Theory, EachDatabase]
    public async Task Only_checked_things_are_spliced(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var (sql, table) = (IPersonSql.Create(people.Context), new SqlName("person"));

        Assert.Equal(["fay", "eve"], sql.Spliced(table, -1, SortColumn.Name, RawSql.Trust("desc")));
        Assert.Equal("fay", sql.Sorted([PageOrder.Desc("NAME")])[0].Name);
        Assert.Equal("ann", sql.Sorted([])[0].Name);
        Assert.Contains("System.String", Assert.Throws<ArgumentException>(() => sql.Spliced(table, 0, SortColumn.Id, "desc")).Message);
        Assert.Throws<ArgumentException>(() => sql.Spliced(table, 0, (SortColumn)9, RawSql.Trust("")));
        Assert.Throws<ArgumentException>(() => sql.Sorted([PageOrder.Asc("age")]));
    }

    [Theory, EachDatabase(Target.Standard, Target.SqlServer)]
    public async Task Writes_return_counts_or_rows(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var sql = IPersonSql.Create(people.Context);

        Assert.True(await sql.AddAsync(new Person { Name = "gus" }));
        if (!target.IsMySql())
        {
            Assert.Equal(8, await sql.AddReturningAsync("hal", true));
        }

        Assert.Equal(3, sql.ScoreThree(99));
        Assert.Equal("ann bob dan", await people.NamesAsync(q => q.Eq(p => p.Score, 99)));
    }

    [Theory, EachDatabase]
    public async Task Each_segment_of_a_wrapper_lands_in_its_place(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var sql = IPersonSql.Create(people.Context);
        var wrapper = new QueryWrapper<Person>(new Person { Active = true })
            .Alias("p")
            .Select(p => [p.Name])
            .Prefix($"/* first */")
            .Comment("last")
            .Gt(p => p.Age, 18)
            .OrderByDesc("name")
            .Limit(2);

        var rows = await sql.AnyShapeAsync(wrapper);

        Assert.Equal(("fay dan", 0), (People.NamesOf(rows), rows[0].Id));
        Assert.Matches(@"ms: /\* first \*/.*/\* last \*/$", people.Database.Log[0]);
        Assert.Equal(6, (await sql.AnyShapeAsync(null)).Count);
        Assert.Equal(
            3,
            (await sql.AnyShapeAsync(new QueryWrapper<Person>().Select("city").GroupBy("city").Having($"max(age) > {0}"))).Count
        );
    }

    [Theory, EachDatabase]
    public async Task Several_wrappers_share_a_statement_under_their_aliases(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var sql = IPersonSql.Create(people.Context);

        var page = await sql.BuyersAsync(
            new PageRequest(),
            new QueryWrapper<Person>().Alias("p").Le(p => p.Id, 2).Or().Eq("o.total", 7m).OrderByDesc("o.id"),
            new QueryWrapper<Purchase>().Alias("o").Ne(o => o.Id, 1)
        );

        Assert.Equal(["cat", "ann"], page.Records.Select(row => row.Name));
        Assert.Equal(4, (await sql.BuyersAsync(new PageRequest(), new QueryWrapper<Person>(), new QueryWrapper<Purchase>())).Total);
        Assert.Equal(
            1,
            (await sql.BuyersAsync(new PageRequest(), new QueryWrapper<Person>().Gt("o.total", 10m), new QueryWrapper<Purchase>())).Total
        );
        Assert.Equal(4, sql.LivePurchases());
    }

    [Theory, EachDatabase]
    public async Task Hand_written_writes_have_the_full_table_guard(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var sql = IPersonSql.Create(people.Context);

        await Assert.ThrowsAsync<FullTableException>(() => sql.ChangeAsync(new UpdateWrapper<Person>().Set(p => p.Age, 1)));
        await Assert.ThrowsAsync<ArgumentException>(() => sql.ChangeAsync(new UpdateWrapper<Person>().Eq(p => p.Id, 1)));
        Assert.Throws<FullTableException>(() => sql.Remove(null));
        Assert.Throws<ArgumentException>(() => sql.ChangeAfter(new UpdateWrapper<Person>().Set(p => p.Age, 1).Eq(p => p.Id, 1), 0));
        Assert.Equal(1, sql.ChangeAfter(new UpdateWrapper<Person>().Set(p => p.Age, 1), 5));

        Assert.Equal(1, await sql.ChangeAsync(new UpdateWrapper<Person>().Set(p => p.Age, 0).Eq(p => p.Id, 1)));
        sql.Remove(new QueryWrapper<Person>().Eq(p => p.Id, 2).Or().Eq(p => p.Id, 1));
        Assert.Equal("ann cat dan eve fay", await people.NamesAsync(q => q));
    }

    [Theory, EachDatabase]
    public async Task The_context_runs_SQL_without_a_mapper(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var (db, name) = (people.Context, "o'hara");

        Assert.Equal(1, await db.ExecuteAsync($"update {new SqlName("person")} set name = {name}, age = {(int?)null} where id = {1}"));
        Assert.Equal(0, db.Execute($"create table spare (id int)"));

        Assert.Equal([new Brief(1, name)], await db.QueryAsync<Brief>($"select name, id from person where name = {name}"));
        Assert.Equal([null, 20], db.Query<int?>($"select age from person where id in {new[] { 1, 2 }} order by id"));
        Assert.Equal([Level.High], db.Query<Level>($"select level from person where id = 2"));
    }
}
