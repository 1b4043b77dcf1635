namespace MapperGen.Tests.Schemas;

public sealed record Priced
{
    public long Id { get; set; }

    public decimal Price { get; set; }

    [System.ComponentModel.DataAnnotations.Timestamp]
    public uint Xmin { get; set; }
}

[Mapper]
public partial interface IPriced : IBaseMapper<Priced, long>;

/// <summary>On PostgreSQL a value means the same wherever it stands. The test servers' zone is not UTC.</summary>
public class PostgreSqlTypeTests
{
    private const string Events = """
        create type mood as enum ('sad', 'glad');
        create table event (id int, plain timestamp, zoned timestamptz, feeling mood, facts jsonb);
        insert into event values (1, '2000-01-01', '2000-01-01 00:00+00', 'sad', '{}')
        """;

    private const string Iso = "'YYYY-MM-DD HH24:MI:SS'";
    private const string Stored = $"select to_char(plain, {Iso}), to_char(zoned at time zone 'UTC', {Iso}) from event where id = 2";

    private static readonly DateTime Noon = new(2024, 7, 1, 12, 0, 0);

    /// <summary>Each writes the value, for which <c>?</c> stands, into both time columns of row 2.</summary>
    public static TheoryData<string, DateTimeKind> TimePlaces =>
        new MatrixTheoryData<string, DateTimeKind>(
            [
                "insert into event (id, plain, zoned) values (2, ?, ?)",
                "insert into event (id, plain, zoned) select 2, ?, ?",
                "insert into event select 2, ?, ?, null, null from event",
                "insert into event (id, zoned, plain) select 2, ?, ? union all select 3, ?, ?",
                "insert into event (id, plain, zoned) values (2, coalesce(?, null), ? + interval '0')",
                "update event set id = 2, plain = coalesce(?, plain), zoned = greatest(?, zoned)",
                "update event set id = 2, plain = case when zoned is not null then ? end, zoned = case when plain is not null then ? end",
                "update event set id = 2, plain = date_trunc('minute', ?), zoned = date_trunc('minute', ?)",
                "update event set id = 2, plain = ?::timestamp, zoned = cast(? as timestamptz)",
                "update event set (id, plain, zoned) = (2, ?, ?)",
                "update event set (id, plain, zoned) = (select 2, ?, ?)",
                "update event set id = 2, plain = (select ?), zoned = (select ?)",
                "update event set id = 2, plain = v.one, zoned = v.other from (values (1, ?, ?)) as v (n, one, other) where v.n = id",
                "update event set id = 2, plain = v.column1, zoned = v.column2 from (values (?, ?)) v",
                "with v (one, other) as (values (?, ?)) update event set id = 2, plain = one, zoned = other from v",
                "with v as (select ? as one, ? other) insert into event (id, zoned, plain) select 2, other, one from v",
                "insert into event (id, plain, zoned) select * from (values (2, ?, ?), (3, ?, ?)) v",
                "merge into event using (select 1 as n, ? as one, ? as other) v on v.n = id when matched then update set id = 2, plain = one, zoned = other",
            ],
            [DateTimeKind.Utc, DateTimeKind.Unspecified]
        );

    [Theory, MemberData(nameof(TimePlaces))]
    public async Task A_time_is_stored_the_same_from_any_place(string statement, DateTimeKind kind)
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, Events);
        var time = DateTime.SpecifyKind(Noon, kind);

        await db.Context.ExecuteAsync(Fill(statement, $"{time}"));

        Assert.Equal(["2024-07-01 12:00:00|2024-07-01 12:00:00"], await db.RowsAsync(Stored));
    }

    [Theory]
    [InlineData("select count(*) from event where plain = ? - interval '0' and ? + interval '0' = zoned")]
    [InlineData("select count(*) from event where (plain, id) = (?, 1) and zoned is not distinct from ?")]
    [InlineData("select count(*) from event where (plain, zoned) = (?, ?) and (zoned, plain) in ((?, ?))")]
    [InlineData("select count(*) from (select plain a, zoned as b from event) v where a = coalesce(?, a) and b = coalesce(?, b)")]
    [InlineData("select count(*) from event e join (values (?)) as v (at) on v.at = e.plain")]
    public async Task A_time_is_compared_the_same_in_any_place(string query)
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, Events);
        var time = new DateTime(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

        Assert.Equal([1], await db.Context.QueryAsync<long>(Fill(query, $"{time}")));
    }

    [Theory]
    [InlineData("update event set feeling = coalesce(?, feeling)")]
    [InlineData("update event set feeling = case when id = 1 then ? else ? end")]
    [InlineData("update event set feeling = 'glad' where coalesce(?, feeling) <> feeling and feeling is distinct from ?")]
    [InlineData("update event set feeling = 'glad' where (id, feeling) < (1, ?)")]
    [InlineData("insert into event (feeling) select ?")]
    [InlineData("insert into event (feeling) select ? union select ?")]
    public async Task Text_serves_an_enum_in_any_place(string statement)
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, Events);

        await db.Context.ExecuteAsync(Fill(statement, $"{"glad"}"));

        Assert.Equal(["1"], await db.RowsAsync("select count(*) from event where feeling = 'glad'"));
    }

    [Theory]
    [InlineData("select count(*) from event where ? is not null and concat(?, 'x') = 'dayx' and length(coalesce(?, '')) = 3")]
    [InlineData(
        "select count(*) from (select date_trunc(?, plain), count(*) from event group by date_trunc(?, plain) order by date_trunc(?, plain)) t"
    )]
    [InlineData(
        "select count(*) from (select distinct coalesce(feeling::text, ?) as f from event order by coalesce(feeling::text, ?) desc) t"
    )]
    [InlineData(
        "select count(*) from (select case when feeling::text = ? then 1 end as f from event group by case when feeling::text = ? then 1 end) t"
    )]
    public async Task One_value_may_stand_in_several_places(string query)
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, Events);

        for (var round = 0; round < 3; round++)
        {
            Assert.Equal([1], await db.Context.QueryAsync<long>(Fill(query, $"{"day"}")));
        }
    }

    [Fact]
    public async Task A_warm_insert_keeps_the_time_after_its_date_column_is_widened()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, "create table event (at date)");
        for (var round = 0; round < 4; round++)
        {
            await db.Context.ExecuteAsync($"insert into event values ({Noon.Date})");
        }

        await db.RunAsync("delete from event; alter table event alter at type timestamp");
        await db.Context.ExecuteAsync($"insert into event values ({Noon})");

        Assert.Equal(["2024-07-01 12:00:00"], await db.RowsAsync($"select to_char(at, {Iso}) from event"));
    }

    [Fact]
    public async Task Warm_statements_survive_an_enum_that_is_made_again()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, Events);

        for (var round = 0; round < 8; round++)
        {
            await db.RunAsync(round == 4 ? $"drop table event; drop type mood; {Events}" : "select 1");
            Assert.Equal(["sad"], await db.Context.QueryAsync<string>($"select feeling from event where feeling = {"sad"}"));
            Assert.Equal(["sad"], await db.Context.QueryAsync<string>($"select feeling from event where id = {1}"));
        }
    }

    [Fact]
    public async Task Money_compares_exactly_with_a_decimal()
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            "create table priced (id @id, price money); insert into priced (price) values (1), (2)"
        );
        var priced = IPriced.Create(db.Context);

        long[] counts =
        [
            await priced.Query().Eq(p => p.Price, 1m).CountAsync(),
            await priced.Query().Eq(p => p.Price, 1.004m).CountAsync(),
            await priced.Query().Between(p => p.Price, 0.5m, 2m).CountAsync(),
            await priced.Query().In(p => p.Price, [2m, 3m]).CountAsync(),
            await db.Context.TransactAsync(token =>
                db.Context.ExecuteAsync($"update priced set price = price + {1m} where {1.5m} < price", token)
            ),
        ];

        Assert.Equal([1, 0, 2, 1, 1], counts);
    }

    [Fact]
    public async Task The_system_column_xmin_serves_as_a_version()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, "create table priced (id @id, price numeric)");
        var priced = IPriced.Create(db.Context);
        var row = new Priced { Price = 1 };
        await priced.InsertAsync(row);
        var stale = row with { };

        Assert.Equal(1, await priced.UpdateByIdAsync(row));
        Assert.Equal(1, await priced.UpdateBatchByIdAsync([row]));
        Assert.Equal(0, await priced.UpdateByIdAsync(stale));
    }

    [Fact]
    public async Task A_batch_of_updates_checks_xmin()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, "create table priced (id @id, price numeric)");
        var priced = IPriced.Create(db.Context);
        Priced[] rows = [.. Enumerable.Range(0, 12).Select(_ => new Priced())];
        await priced.InsertBatchAsync(rows);

        Assert.Equal(3, await priced.UpdateBatchByIdAsync(rows[..3]));
        Assert.Equal(12, await priced.UpdateBatchByIdAsync(rows));
    }

    [Theory]
    [InlineData("select sum((q / 1000) * (q / 1000)) from (values (5::numeric)) as t (q)", "0.000025")]
    [InlineData("select -(1 / 3::numeric) * (1 / 3::numeric) * 1000", "-111.11111111111111110888888889")]
    public async Task A_number_with_more_decimals_than_a_decimal_has_is_rounded(string query, string expected)
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql);

        Assert.Equal(
            [decimal.Parse(expected, System.Globalization.CultureInfo.InvariantCulture)],
            await db.Context.QueryAsync<decimal>(RawSql.Trust(query))
        );
    }

    private static SqlText Fill(string template, SqlText value) =>
        template.Split('?').Select(piece => (SqlText)RawSql.Trust(piece)).Aggregate((before, after) => $"{before}{value}{after}");
}
