using System.Collections.Concurrent;
using System.Diagnostics;

namespace MapperGen.Failure.Tests.Sources;

public sealed class Counter
{
    public long Id { get; set; }

    public int Hits { get; set; }

    [Version]
    public int Version { get; set; }
}

[Mapper]
public partial interface ICounters : IBaseMapper<Counter, long>;

/// <summary>Only <c>tests/run --cluster</c> runs this.</summary>
public sealed class ClusterTests(ITestOutputHelper output)
{
    [Fact(Explicit = true)]
    public async Task A_counter_that_every_node_writes_loses_no_hit_when_a_node_is_killed()
    {
        using var victim = Process.GetProcessById(int.Parse(Prerequisite.Variable("MAPPERGEN_CLUSTER_VICTIM"), provider: null));
        await using var database = await TestDatabase.CreateAsync(
            Target.MariaDb,
            "create table counter (id @id, hits integer, version integer); create table hit (id integer primary key, node text); insert into counter values (1, 0, 0)"
        );
        await using var db = MapperContext.Create(options => options.UseMySql(database.ConnectionString.Replace("FailOver", "RoundRobin")));
        var counters = ICounters.Create(db);
        var (acknowledged, lost, lastId) = (new ConcurrentQueue<int>(), new ConcurrentQueue<int>(), 0);

        var callers = Task.WhenAll(Enumerable.Range(0, 9).Select(_ => Task.Run(HitAsync)));
        await Eventually.TrueAsync(() => acknowledged.Count >= 300 || callers.IsCompleted);
        victim.Kill();
        await callers;

        database.ClearPool();
        var hits = (await database.RowsAsync("select id from hit")).ConvertAll(id => int.Parse(id, provider: null));
        Assert.Empty(acknowledged.Except(hits));
        Assert.Empty(hits.Except(acknowledged).Except(lost));
        Assert.Equal([$"{hits.Count}|{hits.Count}"], await database.RowsAsync("select hits, version from counter"));
        Assert.Equal(["3"], await database.RowsAsync("select count(distinct node) from hit"));
        Assert.Equal(["wsrep_cluster_size|2"], await database.RowsAsync("show status like 'wsrep_cluster_size'"));
        output.WriteLine(
            $"{acknowledged.Count} hits acknowledged; {lost.Count} calls lost their connection, of which {hits.Count - acknowledged.Count} had committed."
        );

        async Task HitAsync()
        {
            while (acknowledged.Count < 900)
            {
                var id = Interlocked.Increment(ref lastId);
                try
                {
                    await db.TransactAsync(new TransactOptions { MaxRetries = 1000 }, async token =>
                    {
                        await db.ExecuteAsync($"insert into hit values ({id}, @@wsrep_node_address)", token);
                        var counter = (await counters.Query().Eq(c => c.Id, 1).ForUpdate().OneAsync(token))!;
                        counter.Hits++;
                        Assert.Equal(1, await counters.UpdateByIdAsync(counter, token));
                    });
                    acknowledged.Enqueue(id);
                }
                catch (MapperException error) when (error is ConnectionFailedException or CommitInDoubtException)
                {
                    lost.Enqueue(id);
                }
            }
        }
    }
}
