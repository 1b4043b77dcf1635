using MapperGen.Failure.Tests.Distributed;

namespace MapperGen.Failure.Tests.Sources;

/// <summary>A connection breaks in the middle of a call on one source.</summary>
public sealed class LostConnectionTests
{
    private const string Schema = "create table note (id integer)";

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task A_write_whose_answer_is_lost_is_not_run_again(Target target)
    {
        await using var database = await TestDatabase.CreateAsync(target, Schema);
        using var proxy = new Proxy(database.ConnectionString);
        await using var db = MapperContext.Create(options => database.Connect(options, connectionString: proxy.ConnectionString));
        _ = proxy.CutAt("insert into note", afterItRan: true);

        await Assert.ThrowsAsync<ConnectionFailedException>(() => db.ExecuteAsync($"insert into note values (1)"));

        Assert.Equal([1], await db.QueryAsync<int>($"select id from note"));
    }

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task A_read_whose_connection_breaks_while_it_is_prepared_runs_again(Target target)
    {
        await using var database = await TestDatabase.CreateAsync(target, $"{Schema}; insert into note values (1)");
        using var proxy = new Proxy(database.ConnectionString);
        await using var db = MapperContext.Create(options => database.Connect(options, connectionString: proxy.ConnectionString));
        Task<List<int>> ReadAsync() => db.QueryAsync<int>($"select id from note where id = {1}");
        await ReadAsync();
        var cut = proxy.CutAt("from note", afterItRan: false);

        Assert.Equal([1], await ReadAsync());
        await cut;
    }

    [Theory]
    [InlineData(Target.PostgreSql, "select charge()")]
    [InlineData(Target.PostgreSql, "select n from charging")]
    [InlineData(Target.MariaDb, "select charge()")]
    [InlineData(Target.MariaDb, "select n from charging")]
    public async Task A_select_that_writes_is_not_run_again(Target target, string query)
    {
        var function =
            target == Target.PostgreSql
                ? "create function charge() returns int language sql as 'insert into note values (1) returning id'"
                : "create function charge() returns int modifies sql data begin insert into note values (1); return 1; end";
        await using var database = await TestDatabase.CreateAsync(
            target,
            $"{Schema}; {function}; create view charging as select charge() as n"
        );
        using var proxy = new Proxy(database.ConnectionString);
        await using var db = MapperContext.Create(options => database.Connect(options, connectionString: proxy.ConnectionString));
        await db.QueryAsync<int>($"select 1");
        _ = proxy.CutAt("charg", afterItRan: true, () =>
            Eventually.TrueAsync(async () => await database.RowsAsync("select id from note") is [_])
        );

        await Assert.ThrowsAsync<ConnectionFailedException>(() => db.QueryAsync<int>(RawSql.Trust(query)));

        Assert.Equal([1], await db.QueryAsync<int>($"select id from note"));
    }

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task A_commit_without_an_answer_is_in_doubt_and_is_not_retried(Target target)
    {
        await using var database = await TestDatabase.CreateAsync(target, Schema);
        using var proxy = new Proxy(database.ConnectionString);
        await using var db = MapperContext.Create(options => database.Connect(options, connectionString: proxy.ConnectionString));

        foreach (var (id, hasCommitted) in new[] { (1, false), (2, true) })
        {
            _ = proxy.CutAt(Wires.PlainCommit, hasCommitted);
            await Assert.ThrowsAsync<CommitInDoubtException>(() =>
                db.TransactAsync(new TransactOptions { MaxRetries = 3 }, token => db.ExecuteAsync($"insert into note values ({id})", token))
            );
        }

        Assert.Equal([2], await db.QueryAsync<int>($"select id from note"));
    }

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task A_stream_or_a_batch_that_is_cut_or_cancelled_says_so_and_leaks_nothing(Target target)
    {
        await using var database = await TestDatabase.CreateAsync(target, "create table counter (id @id, hits integer, version integer)");
        using var proxy = new Proxy(database.ConnectionString);
        await using var db = MapperContext.Create(options =>
            database.Connect(options, connectionString: proxy.ConnectionString + ";Maximum Pool Size=1")
        );
        var counters = ICounters.Create(db);
        Counter[] rows = [.. Enumerable.Range(0, 30_000).Select(number => new Counter { Hits = number })];

        _ = proxy.CutAt(
            target.IsMySql() ? "insert into"
                : target == Target.MariaDb ? "returning"
                : "copy ",
            afterItRan: true
        );
        await Assert.ThrowsAsync<ConnectionFailedException>(() => counters.InsertBatchAsync(rows));
        using var midBatch = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            counters.BulkInsertAsync(rows.ToAsyncEnumerable().Select(CancelAt(2500, midBatch)), cancellationToken: midBatch.Token)
        );
        Assert.Equal((0, 0), (await counters.SelectCountAsync(), rows.Sum(row => row.Id)));

        await counters.InsertBatchAsync(rows);
        using var midStream = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
            await counters.SelectStreamAsync(null, midStream.Token).Select(CancelAt(10, midStream)).CountAsync()
        );
        proxy.CutAfter(bytes: 100_000);
        await Assert.ThrowsAsync<ConnectionFailedException>(async () => await counters.SelectStreamAsync().CountAsync());
        proxy.CutAfter(bytes: 100_000);
        Assert.Throws<ConnectionFailedException>(() => counters.SelectList());

        Assert.Equal(rows.Length, await counters.SelectCountAsync());

        static Func<Counter, Counter> CancelAt(int hits, CancellationTokenSource source) =>
            counter =>
            {
                (counter.Hits == hits ? source : null)?.Cancel();
                return counter;
            };
    }
}
