using MapperGen.Tests.Values;

namespace MapperGen.Tests.Providers;

/// <summary>Traps that only one server has.</summary>
public class ServerTests
{
    [Fact]
    public async Task PostgreSQL_shifts_no_time_by_the_sessions_zone()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            Sample.Schema.Replace("moment @datetime, instant @instant", "moment timestamptz, instant timestamp")
        );
        var mapper = ISampleMapper.Create(db.Context);
        var row = new Sample
        {
            Moment = new DateTime(2024, 6, 1, 12, 0, 0),
            Instant = new DateTimeOffset(2024, 6, 1, 14, 0, 0, TimeSpan.FromHours(2)),
        };

        await mapper.InsertAsync(row);

        var stored = await db.RowsAsync("set datestyle = iso; select (moment at time zone 'UTC')::text, instant::text from sample");
        Assert.Equal(["2024-06-01 12:00:00|2024-06-01 12:00:00"], stored);
        Assert.Equal(row, await mapper.Query().Eq(s => s.Moment, row.Moment).Eq(s => s.Instant, row.Instant).OneAsync());
    }

    [Fact]
    public async Task PostgreSQL_takes_text_for_jsonb_and_enum_columns_and_a_given_key_for_any_identity()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            "create type town as enum ('oslo'); "
                + People
                    .Schema.Replace("name @text unique", "name jsonb")
                    .Replace("city_name @text", "city_name town")
                    .Replace("@id", "bigint generated always as identity")
        );
        var mapper = IPersonMapper.Create(db.Context);

        await mapper.InsertAsync(
            new Person
            {
                Id = 9,
                Name = """{"a": 1}""",
                City = "oslo",
            }
        );

        var read = await mapper.Query().Eq(p => p.City, "oslo").Apply($"name ? {"a"} and name @> {"{}"}::jsonb").OneAsync();
        Assert.Equal((9, """{"a": 1}""", "oslo"), (read!.Id, read.Name, read.City));
    }

    [Fact]
    public async Task MariaDB_keeps_a_backslash_without_backslash_escapes()
    {
        await using var people = await People.EmptyAsync(Target.MariaDb);

        await people.Context.TransactAsync(async ct =>
        {
            await people.Context.ExecuteAsync($"set session sql_mode = 'NO_BACKSLASH_ESCAPES'", ct);
            await people.Mapper.InsertAsync(new Person { Name = @"a\b'" }, ct);
            Assert.Equal(1, await people.Mapper.Query().Like(p => p.Name, @"\b").CountAsync(ct));
        });

        Assert.Equal([@"a\b'"], await people.Database.RowsAsync("select name from person"));
    }

    [Fact]
    public async Task MariaDB_columns_are_read_for_what_they_hold()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.MariaDb,
            "create table t (n tinyint(1), code char(36)); insert into t values (2, 'no guid')"
        );

        Assert.Equal((2, "no guid"), (db.Context.Query<int>($"select n from t")[0], db.Context.Query<string>($"select code from t")[0]));
        Assert.Equal([ulong.MaxValue], db.Context.Query<ulong>($"select {ulong.MaxValue}"));
    }
}
