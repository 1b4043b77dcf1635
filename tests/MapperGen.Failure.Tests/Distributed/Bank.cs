using Teller;

namespace MapperGen.Failure.Tests.Distributed;

/// <summary>The three databases of <see cref="Transfers"/>, under an application name of their own.</summary>
internal sealed class Bank : IAsyncDisposable
{
    private static readonly string Schema =
        "create table account (id integer primary key, balance integer not null); create table transfer (id varchar(40) primary key); "
        + $"insert into account values {string.Join(", ", Enumerable.Range(0, Transfers.Accounts).Select(id => $"({id}, 0)"))}";

    private Bank(TestDatabase postgres, TestDatabase mariaDb, TestDatabase log)
    {
        (Postgres, MariaDb, Log) = (postgres, mariaDb, log);
        Context = NewContext();
    }

    public string Application { get; } = $"bank-{Guid.NewGuid():N}";

    public TestDatabase Postgres { get; }

    public TestDatabase MariaDb { get; }

    public TestDatabase Log { get; }

    /// <summary>It recovers only when it is asked to.</summary>
    public MapperContext Context { get; }

    public static async Task<Bank> OpenAsync(Target log = Target.PostgreSql, string? postgres = null, string? mariaDb = null)
    {
        var bank = new Bank(
            await TestDatabase.CreateAsync(Target.PostgreSql, Schema, server: postgres),
            await TestDatabase.CreateAsync(Target.MariaDb, Schema, server: mariaDb),
            await TestDatabase.CreateAsync(log, Schema)
        );
        await bank.Context.RecoverTransactionsAsync();
        return bank;
    }

    /// <summary>Another instance. With <paramref name="wires"/>, it reaches the servers through them.</summary>
    public MapperContext NewContext(Wires? wires = null, string? application = null, TimeSpan? interval = null) =>
        MapperContext.Create(options =>
        {
            Postgres.Connect(options, "postgres", wires?.Postgres.ConnectionString);
            MariaDb.Connect(options, "mariadb", wires?.MariaDb.ConnectionString);
            Log.Connect(options, "log", wires?.Log.ConnectionString);
            options.UseDistributedTransactions(application ?? Application, "log", interval ?? Timeout.InfiniteTimeSpan);
        });

    /// <summary>Asks the servers themselves.</summary>
    public async Task<int> CountPreparedAsync() =>
        (await Postgres.RowsAsync("select gid from pg_prepared_xacts"))
            .Concat(await MariaDb.RowsAsync("xa recover"))
            .Count(row => row.Contains(Application));

    public async Task<int> CountDecisionsAsync() =>
        (await Log.RowsAsync("select id from mappergen_transaction_log where id <> 'identity'")).Count;

    /// <summary>Recovers until nothing is prepared and the log is empty, and gives the branches that it finished.</summary>
    public async Task<(int Committed, int RolledBack)> RecoverAsync()
    {
        var (committed, rolledBack) = (0, 0);
        await Eventually.TrueAsync(async () =>
        {
            var result = await Context.RecoverTransactionsAsync();
            (committed, rolledBack) = (committed + result.Committed, rolledBack + result.RolledBack);
            return result.UnreachableSources.Count == 0 && await CountPreparedAsync() == 0 && await CountDecisionsAsync() == 0;
        });
        return (committed, rolledBack);
    }

    /// <summary>The committed transfers. It checks that all three databases agree on them, that no money is lost, and that no account is locked.</summary>
    public async Task<List<string>> AuditAsync()
    {
        const string Ids = "select id from transfer order by id";
        var ids = await Log.RowsAsync(Ids);
        Assert.Equal(ids, await Postgres.RowsAsync(Ids));
        Assert.Equal(ids, await MariaDb.RowsAsync(Ids));
        Assert.Equal(
            await Postgres.RowsAsync("select -balance from account order by id for update"),
            await MariaDb.RowsAsync("select balance from account order by id for update")
        );
        return ids;
    }

    public async ValueTask DisposeAsync()
    {
        // After a failed test, a prepared branch would keep its database from being dropped.
        await Context.RecoverTransactionsAsync().ContinueWith(_ => Context.Dispose(), TaskScheduler.Default);
        await Postgres.DisposeAsync();
        await MariaDb.DisposeAsync();
        await Log.DisposeAsync();
    }
}
