namespace MapperGen.Tests.Schemas;

[TableName("gauge")]
public sealed record WideGauge
{
    public long Id { get; set; }

    public double Level { get; set; }
}

[Mapper]
public partial interface IWideGauges : IBaseMapper<WideGauge, long>;

/// <summary>A member whose column has fewer digits than it has, or more.</summary>
public class FractionTests
{
    [Theory, EachDatabase]
    public async Task A_double_that_is_read_from_a_float_and_saved_keeps_its_value(Target target)
    {
        await using var db = await FloatsAsync(target);
        var gauges = IWideGauges.Create(db.Context);
        await db.RunAsync("create table was as select * from gauge");

        await gauges.UpdateByIdAsync((await gauges.SelectByIdAsync(2))!);
        await gauges.UpdateBatchByIdAsync(await gauges.SelectListAsync());

        Assert.Equal(["4"], await db.RowsAsync("select count(*) from gauge join was on was.id = gauge.id and was.level = gauge.level"));
    }

    [Theory, EachDatabase]
    public async Task Seek_gives_each_row_of_a_float_column_once(Target target)
    {
        await using var db = await FloatsAsync(target);
        var query = IWideGauges.Create(db.Context).Query().OrderByDesc(g => g.Level);

        Assert.Equal([3, 2, 1, 4], await WalkAsync(query));
    }

    [Theory, InlineData(Target.PostgreSql), InlineData(Target.MariaDb)]
    public async Task Seek_takes_a_wide_column_whose_values_fit_a_decimal(Target target)
    {
        await using var db = await DecimalsAsync(target, "(1, 10), (2, -0.125), (3, 0), (4, 0.3333333333333333333333333333)");

        Assert.Equal([2, 3, 4, 1], await WalkAsync(IWideGauges.Create(db.Context).Query().OrderByAsc(g => g.Level)));
    }

    [Theory, InlineData(Target.PostgreSql), InlineData(Target.MariaDb)]
    public async Task Seek_refuses_a_value_that_a_cursor_would_round(Target target)
    {
        await using var db = await DecimalsAsync(target, "(1, 0.333333333333333333333333333333), (2, 1)");

        var error = await Assert.ThrowsAsync<MappingException>(() =>
            WalkAsync(IWideGauges.Create(db.Context).Query().OrderByAsc(g => g.Level))
        );

        Assert.Contains("more digits", error.Message);
    }

    private static Task<TestDatabase> FloatsAsync(Target target) =>
        TestDatabase.CreateAsync(
            target,
            $"""
            create table gauge (id bigint primary key, level {(target == Target.MariaDb ? "float" : "real")});
            insert into gauge values (1, 1.1), (2, 1234.567), (3, 2345.678), (4, 0.33333334)
            """
        );

    private static Task<TestDatabase> DecimalsAsync(Target target, string rows) =>
        TestDatabase.CreateAsync(
            target,
            $"create table gauge (id bigint primary key, level decimal(40, 30)); insert into gauge values {rows}"
        );

    private static async Task<List<long>> WalkAsync(QueryChain<WideGauge> query)
    {
        var ids = new List<long>();
        string? cursor = null;
        do
        {
            var page = await query.SeekAsync(cursor, size: 1);
            ids.AddRange(page.Records.Select(gauge => gauge.Id));
            cursor = page.Next;
        } while (cursor is not null && ids.Count < 10);

        return ids;
    }
}
