using System.Text.Json;
using MapperGen.Tests.HandWritten;

namespace MapperGen.Tests.Paging;

/// <summary>For each shape of query, the total and the pages must agree with what the driver reads unpaged.</summary>
public class TotalTests
{
    private const string Library = """
        create table city (id int primary key, name @text);
        create table author (id int primary key, name @text, city_id int);
        create table book (id int primary key, title @text, author_id int, price int);
        insert into city values (1, 'oslo'), (2, 'rome'), (3, 'ada');
        insert into author values (1, 'ada', 1), (2, 'bo', 1), (3, 'cy', 2), (4, 'di', null), (5, 'bo', null);
        insert into book values (1, 'a', 1, 10), (2, 'b', 1, 50), (3, 'c', 2, 20), (4, 'd', 2, null), (5, 'e', 2, 5), (6, 'a', 3, 20), (7, 'g', null, 30)
        """;

    private static readonly string[] MoreShapes =
    [
        "select coalesce(sum(price), 0) as total from book",
        "select 1 as one from book having count(*) > 1",
        "select id from book order by id limit 4 offset 2",
        "select * from (select id, title from book order by id desc limit 5) t order by id",
        "select * from author a join city c on c.id = a.city_id order by a.id",
        "select a.*, c.name from author a left join city c on c.id = a.city_id order by a.id",
        "select distinct a.name, c.name from author a left join city c on c.id = a.city_id order by 1, 2",
        "select id from author union all select id from city order by 1 desc limit 6",
        "select id from book except select id from city order by id",
        "with recursive n(i) as (select 1 union all select i + 1 from n where i < 7) select i from n order by i",
        "select author_id as who, count(*) from book group by who order by who",
        "select id, count(*) over () as n from book order by id -- the end",
        "select count(*) from book order by count(*)",
        "select 1",
        "SELECT\r\n\tid\r\nFROM book\r\nORDER\r\n  BY id\r\n;",
    ];

    [Theory, EachDatabase(Target.SqlServer)]
    public async Task The_total_is_the_unpaged_count_and_the_pages_are_the_unpaged_rows(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Library);
        var mapper = IPersonSql.Create(db.Context);
        using var cases = JsonDocument.Parse(
            await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "Paging", "count-cases.json"))
        );
        string[] own = target switch
        {
            Target.Sqlite =>
            [
                "select id, price * 2 as twice from book where twice > 30 order by id",
                "select id from book order by id limit 2, 3",
            ],
            Target.MariaDb =>
            [
                "select id from book order by id limit 2, 3",
                "select author_id, sum(price) from book group by author_id with rollup",
                "(select id from book) order by id",
                "select id from book # it's\n order by id",
            ],
            _ =>
            [
                "select distinct on (author_id) id from book order by author_id, id desc",
                "select generate_series(1, id) from city order by 1",
                "select id from book order by id fetch first 3 rows only",
                "values (1), (2), (3)",
            ],
        };

        await Assert.AllAsync(
            cases
                .RootElement.EnumerateArray()
                .Select(item => item.GetProperty("sql").GetString()!)
                .Concat(MoreShapes.Where(sql => target != Target.Sqlite || !sql.Contains("1 as one")))
                .Concat(own),
            async sql =>
            {
                var expected = await db.RowsAsync(sql);
                var rows = new List<string>();
                for (var current = 1; current <= (expected.Count / 2) + 1; current++)
                {
                    var page = await mapper.PageOfAsync(RawSql.Trust(sql), new PageRequest(current, 2));
                    Assert.Equal(expected.Count, page.Total);
                    rows.AddRange(page.Records.Select(row => TestDatabase.Join(row.Values)));
                }

                // A dictionary keeps the first of two columns with one name.
                Assert.Equal(expected.Count, rows.Count);
                Assert.Equal(expected.Select(row => string.Join('|', row.Split('|').Take(rows[0].Split('|').Length))), rows);
            }
        );
    }

    [Theory, EachDatabase(Target.SqlServer)]
    public async Task A_requests_order_applies_to_any_shape(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Library);
        var mapper = IPersonSql.Create(db.Context);
        (string Sql, long[] Ids)[] cases =
        [
            ("select a.id, a.name from author a join city c on c.id = a.city_id", [3, 2]),
            ("select a.* from author a join city c on c.id = a.city_id", [3, 2]),
            ("select id, title as name from book order by id limit 3", [3, 2]),
            ("select id, name from author union select id, name from city order by id", [2, 1]),
            ("select min(id) id, name from author group by name;", [4, 3]),
        ];

        await Assert.AllAsync(cases, async shape =>
            Assert.Equal(
                shape.Ids,
                (await mapper.BriefsOfAsync(RawSql.Trust(shape.Sql), new PageRequest(1, 2, "-name"))).Records.Select(row => row.Id)
            )
        );
    }
}
