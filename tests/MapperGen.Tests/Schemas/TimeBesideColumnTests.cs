namespace MapperGen.Tests.Schemas;

/// <summary>In a session east of UTC, PostgreSQL shifts a time that has the other of its two timestamp types.</summary>
public class TimeBesideColumnTests
{
    private static readonly DateTime Stored = new(2024, 3, 10, 1, 0, 0, DateTimeKind.Utc);

    /// <summary>Each gives the stored time, and no other.</summary>
    public static TheoryData<string, string> Queries =>
        new()
        {
            { "select to_char(ts, 'YYYY-MM-DD HH24:MI') from only (visit) lock where ts = coalesce(", ", ts)" },
            { "select to_char(ts, 'YYYY-MM-DD HH24:MI') from visit where character varying 'a' = 'a' and ts = coalesce(", ", ts)" },
            { "select to_char(b, 'YYYY-MM-DD HH24:MI') from visit v (a, b) where b = coalesce(", ", b)" },
            { "with q (a, b) as (select id, ts from visit) select to_char(b, 'YYYY-MM-DD HH24:MI') from q where b = coalesce(", ", b)" },
            { "select to_char(t, 'YYYY-MM-DD HH24:MI') from (select ts t from visit union select ", ") both_kinds" },
            // The parser does not know IS NFC NORMALIZED.
            { "select to_char(ts, 'YYYY-MM-DD HH24:MI') from visit where ts::text is nfc normalized and ts = coalesce(", ", ts)" },
        };

    [Theory, MemberData(nameof(Queries))]
    public async Task A_time_takes_the_type_of_the_column_that_it_meets(string before, string after)
    {
        await using var database = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            "create table visit (id int, ts timestamp, tz timestamptz); insert into visit values (1, '2024-03-10 01:00', null)"
        );
        await using var db = database.NewContext(_ => { }, ";Timezone=Asia/Tokyo");

        var found = await db.QueryAsync<string>($"{RawSql.Trust(before)}{Stored}{RawSql.Trust(after)}");

        Assert.Equal(["2024-03-10 01:00"], found);
    }
}
