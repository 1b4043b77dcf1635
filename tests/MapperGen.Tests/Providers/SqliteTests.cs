using MapperGen.Tests.Values;

namespace MapperGen.Tests.Providers;

public class SqliteTests
{
    [Fact]
    public async Task A_database_in_memory_is_one_for_its_context_and_no_other()
    {
        await using var db = MapperContext.Create(options => options.UseSqlite("Data Source=:memory:"));
        await using var other = MapperContext.Create(options => options.UseSqlite("Data Source=:memory:"));
        await db.ExecuteAsync(RawSql.Trust(Ddl.For(Target.Sqlite, People.Schema)));
        var people = IPersonMapper.Create(db);

        await Task.WhenAll(
            Enumerable
                .Range(0, 20)
                .Select(index => Task.Run(() => db.TransactAsync(ct => people.InsertAsync(new Person { Name = $"{index}" }, ct))))
        );
        await foreach (var person in people.SelectStreamAsync())
        {
#pragma warning disable MG0507 // Active does not matter here.
            await people.UpdateByIdAsync(new Person { Id = person.Id, Age = 1 });
#pragma warning restore MG0507
        }

        Assert.Equal(20, await people.Query().SumAsync(p => p.Age));
        await Assert.ThrowsAsync<DatabaseException>(() => IPersonMapper.Create(other).SelectListAsync());
    }

    /// <summary>These are format version 1 of docs/databases.md. Stored data depends on them.</summary>
    [Fact]
    public async Task Values_are_stored_in_the_documented_text()
    {
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, Sample.Schema);
        var rows = Sample.Ascending();
        rows[0].Amount = 3;

        await ISampleMapper.Create(db.Context).InsertAsync(rows[0]);
        await ISampleMapper.Create(db.Context).InsertAsync(rows[2]);

        Assert.Equal(
            [
                "0|3.0|00000000-0000-0000-0000-00000000000A|1000-01-01 00:00:00|2024-03-01 09:00:00+09:00|1000-01-01|00:00:00|-10:00:00|1",
                "1|12345678901234567890.12345678|FFFFFFFF-FFFF-FFFF-FFFF-FFFFFFFFFFFF|2024-03-10 02:30:00.000001|2024-02-29 20:00:00.000001-08:00|9999-12-30|23:59:59.9999990|10.00:00:00|5",
            ],
            await db.RowsAsync("select flag, amount, uuid, moment, instant, on_day, at_time, span, level from sample order by id")
        );
    }

    [Fact]
    public async Task A_key_that_is_not_generated_is_explained_and_no_row_stays()
    {
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, "create table person (id bigint primary key, active int)");

        var error = await Assert.ThrowsAsync<MappingException>(() => IPersonMapper.Create(db.Context).InsertAsync(new Person()));

        Assert.Contains("INTEGER PRIMARY KEY", error.Message);
        Assert.Equal([0], await db.Context.QueryAsync<int>($"select count(*) from person"));
    }

    [Fact]
    public async Task A_kept_statement_follows_a_changed_table()
    {
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite, "create table t (a int); insert into t values (1)");
        List<string> Columns() => [.. db.Context.Query<Dictionary<string, object?>>($"select * from t")[0].Keys];

        Assert.Equal(["a"], Columns());
        await db.RunAsync("alter table t add column b int");
        Assert.Equal(["a", "b"], Columns());
    }

    [Fact]
    public async Task Text_keeps_a_NUL_and_a_stray_parameter_is_refused()
    {
        await using var db = await TestDatabase.CreateAsync(Target.Sqlite);

        Assert.Equal(["a\0b"], db.Context.Query<string>($"select {"a\0b"}"));
        Assert.Throws<ArgumentException>(() => db.Context.Query<string>($"select @forgotten, {1}"));
        Assert.Equal([1], db.Context.Query<int>($"select 1 where (select sum(column1) from (values (5), (6))) > {10.5m}"));
    }
}
