namespace MapperGen.Tests.Context;

[Mapper]
public partial interface ISlowRows
{
    [Select("${sql}")]
    IAsyncEnumerable<string> ReadAsync(RawSql sql, CancellationToken cancellationToken);
}

/// <summary>A result that nobody wants any more is not read to its end. Each of these has billions of rows, so a test that did would not end.</summary>
public class AbandonedReadTests
{
    private const string Schema = """
        create table digit (n int);
        insert into digit values (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);
        create table many (n int);
        insert into many select 7 from digit a, digit b, digit c, digit d, digit e
        """;

    private const int Limit = 120_000;

    // Only two tables, because MySQL joins all but the last before it sends a row.
    private static readonly RawSql Endless = RawSql.Trust("select '7' from many a, many b");

    [Theory(Timeout = Limit), EachDatabase]
    public async Task A_token_that_is_cancelled_between_rows_stops_the_server(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        using var stop = new CancellationTokenSource();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
        {
            await foreach (var _ in ISlowRows.Create(db.Context).ReadAsync(Endless, stop.Token))
            {
                await stop.CancelAsync();
            }
        });

        Assert.Equal([10], await db.Context.QueryAsync<long>($"select count(*) from digit"));
    }

    [Theory(Timeout = Limit), EachDatabase]
    public async Task A_transactions_timeout_stops_its_stream(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);

        await Assert.ThrowsAsync<TransactionTimeoutException>(() =>
            db.Context.TransactAsync(new TransactOptions { Timeout = TimeSpan.FromSeconds(1) }, async token =>
            {
                await foreach (var _ in ISlowRows.Create(db.Context).ReadAsync(Endless, token))
                {
                    await Task.Delay(20, token);
                }
            })
        );
    }

    [Theory(Timeout = Limit), EachDatabase]
    public async Task A_loop_that_leaves_early_stops_the_server(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);

        Assert.Equal("7", await ISlowRows.Create(db.Context).ReadAsync(Endless, CancellationToken.None).FirstAsync());

        Assert.Equal([10], await db.Context.QueryAsync<long>($"select count(*) from digit"));
    }

    [Theory(Timeout = Limit), EachDatabase(Target.Sqlite)]
    public async Task A_blocking_call_is_cancelled_while_it_skips_the_rest_of_a_result(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);
        using var stop = new CancellationTokenSource(500);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            Task.Run(() => HandWritten.IPersonSql.Create(db.Context).One(Endless, stop.Token))
        );
    }
}
