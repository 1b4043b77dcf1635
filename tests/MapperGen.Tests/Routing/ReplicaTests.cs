namespace MapperGen.Tests.Routing;

/// <summary>The replicas here are databases with rows of their own, so that each answer tells where it came from.</summary>
public class ReplicaTests
{
    [Theory, EachDatabase(Target.Standard)]
    public async Task Reads_are_shared_by_weight(Target target)
    {
        await using var sites = await Sites.CreateAsync(target, target, target);
        await using var db = sites["one"]
            .NewContext(options =>
                options.WithReplica(sites["two"].ConnectionString, weight: 4).WithReplica(sites["three"].ConnectionString)
            );
        var notes = INotes.Create(db);

        var counts = Enumerable.Range(0, 500).Select(_ => notes.SelectById(1)!.Site!).CountBy(site => site).ToDictionary();

        // Eight standard deviations to either side of 400.
        Assert.InRange(counts["two"], 328, 472);
        Assert.Equal(500, counts["two"] + counts["three"]);
    }

    [Theory, EachDatabase(Target.Standard, Target.SqlServer)]
    public async Task Writes_locks_transactions_and_those_who_ask_use_the_primary(Target target)
    {
        await using var sites = await Sites.CreateAsync(target, target);
        await using var db = sites["one"].NewContext(options => options.WithReplica(sites["two"].ConnectionString));
        var notes = INotes.Create(db);

        await notes.InsertAsync(new Note());
        await db.QueryAsync<long>(
            $"insert into note (region) values (1){RawSql.Trust(target.IsMySql() ? "; select last_insert_id()" : " returning id")}"
        );
        Assert.Equal("2 0", await sites.CountsAsync());

        Assert.Equal("two", await notes.SiteAsync());
        Assert.Equal("one", await notes.SiteOfPrimaryAsync());
        Assert.Equal("one", await db.TransactAsync(new TransactOptions { ReadOnly = true }, _ => notes.SiteAsync()));
        Assert.Equal("one", await (target == Target.Sqlite ? notes.SiteOfPrimaryAsync() : notes.LockSiteAsync()));
        using (db.UsePrimary())
        {
            Assert.Equal("one", await notes.SiteAsync());
        }
    }

    [Theory, EachDatabase(Target.Sqlite, Target.Standard, Target.SqlServer)]
    public async Task A_read_passes_over_a_dead_replica_but_not_over_a_wrong_statement(Target target)
    {
        await using var sites = await Sites.CreateAsync(target, target);
        var dead = $"{sites["two"].ConnectionString};Port={ServerProcess.FreePort()}";
        await using var db = sites["one"]
            .NewContext(options => options.WithReplica(dead, weight: 1_000_000).WithReplica(sites["two"].ConnectionString));
        var notes = INotes.Create(db);

        Assert.Equal(["two", "two"], [await notes.SiteAsync(), notes.SelectById(1)!.Site!]);
        Assert.Single(sites["one"].Log, line => line.StartsWith("Reads avoid replica 1 of 'default'", StringComparison.Ordinal));

        await sites["two"].RunAsync("drop table note");
        await Assert.ThrowsAsync<DatabaseException>(notes.SiteAsync);
    }

    [Theory, EachDatabase]
    public async Task A_data_source_of_the_users_serves_as_a_replica(Target target)
    {
        await using var sites = await Sites.CreateAsync(target, target);
        await using var db = sites["one"].NewContext(options => options.WithReplica(sites["two"].Driver));
        var notes = INotes.Create(db);

        Assert.Equal(("two", "one"), (await notes.SiteAsync(), await notes.SiteOfPrimaryAsync()));
    }
}
