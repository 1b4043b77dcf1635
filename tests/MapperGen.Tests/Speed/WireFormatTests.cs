using System.Globalization;
using Npgsql;

namespace MapperGen.Tests.Speed;

/// <summary>Values that MapperGen decodes itself are compared with the driver's reading of the same query.</summary>
public class WireFormatTests
{
    [Fact]
    public Task Numbers_keep_their_value_and_scale() =>
        CompareAsync<decimal>(
            """
            select round(s * d * 10::numeric ^ p, k) from unnest(array[1, -1]) s, unnest(array[0, 1, 7, 1005, 9999, 10000, 123456789, 9999999999999999]) d, generate_series(-9, 3) p, generate_series(0, 9) k
            union all select 10::numeric(1000) ^ 4 union all select round(10::numeric ^ p) from generate_series(0, 28) p
            """,
            number => number.ToString(CultureInfo.InvariantCulture)
        );

    [Theory, InlineData("timestamp"), InlineData("timestamptz")]
    public Task Times_keep_their_ticks_and_kind(string type) =>
        CompareAsync<DateTime>(
            $"select unnest(array['infinity', '-infinity', '0001-01-02', '0098-01-01', '0099-01-01', '1999-12-31 23:59:59.999999', '2000-01-01', '3901-01-01 01:02:03.000004', '9999-12-30']::{type}[])",
            time => $"{time.Ticks} {time.Kind}"
        );

    [Theory, InlineData("text"), InlineData("varchar"), InlineData("char(600)")]
    public Task Texts_around_the_buffers_size_are_whole(string type) =>
        CompareAsync<string>(
            $"select (repeat('x', n) || c)::{type} from unnest(array[0, 507, 508, 509, 510, 511, 512, 513]) n, unnest(array['', 'é', '中', '\U0001F600']) c",
            text => text
        );

    [Theory, InlineData("'NaN'::numeric"), InlineData("'Infinity'::numeric"), InlineData("1e29"), InlineData("null::numeric")]
    public async Task A_number_that_no_decimal_holds_is_refused(string value)
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, "select 1");

        var error = await Assert.ThrowsAsync<MappingException>(() => db.Context.QueryAsync<decimal>($"select {RawSql.Trust(value)}"));

        Assert.Matches(@"[^.]\. (Change|Make) ", error.Message);
    }

    private static async Task CompareAsync<T>(string sql, Func<T, string> show)
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, "select 1");
        await using var source = NpgsqlDataSource.Create(db.ConnectionString);
        await using var drivers = MapperContext.Create(options => options.UsePostgreSql(source));

        Assert.Equal(
            (await drivers.QueryAsync<T>(RawSql.Trust(sql))).Select(show),
            (await db.Context.QueryAsync<T>(RawSql.Trust(sql))).Select(show)
        );
    }
}
