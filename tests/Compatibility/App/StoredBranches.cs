using Library;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace App;

/// <summary>The transaction log, and the prepared branches of a process that has died in the middle of its commit.</summary>
internal static class StoredBranches
{
    // Two applications, because the second process would recover the first one's branches if they shared a name.
    private const string Decided = "decided";
    private const string Undecided = "undecided";

    private static readonly string[] Servers = ["postgresql", "mysql"];

    public static async Task CreateTablesAsync(Site site)
    {
        await using var db = Open(site, Decided);
        foreach (var source in Servers)
        {
            using var scope = db.Use(source);
            await db.ExecuteAsync($"create table transfer (id varchar(20) primary key)");
        }
    }

    /// <summary>Leaves a decision, and a branch on each server.</summary>
    public static Task DieAfterDecisionAsync(Site site) => DieAsync(site, Decided, "COMMIT PREPARED", "postgresql", "mysql");

    /// <summary>Leaves a branch on MySQL, and no decision.</summary>
    public static Task DieBeforeDecisionAsync(Site site) => DieAsync(site, Undecided, "PREPARE TRANSACTION", "mysql", "postgresql");

    public static async Task RecoverAsync(Site site)
    {
        Expect.Equal((Committed: 2, RolledBack: 0), await FinishAsync(site, Decided));
        Expect.Equal((Committed: 0, RolledBack: 1), await FinishAsync(site, Undecided));

        await using var db = Open(site, Decided);
        Expect.Equal("identity", (await db.QueryAsync<string>($"select id from mappergen_transaction_log")).Joined());
        foreach (var source in Servers)
        {
            using var scope = db.Use(source);
            Expect.Equal(Decided, (await db.QueryAsync<string>($"select id from transfer")).Joined());
        }
    }

    /// <summary>After a failed run, a prepared branch would keep its database from being dropped.</summary>
    public static Task FinishAsync(Site site) => Task.WhenAll(FinishAsync(site, Decided), FinishAsync(site, Undecided));

    private static async Task<(int Committed, int RolledBack)> FinishAsync(Site site, string application)
    {
        await using var db = Open(site, application);
        var results = new List<RecoveryResult>();
        do
        {
            results.Add(await db.RecoverTransactionsAsync());
        } while (results[^1].InDoubt.Count > 0 && results.Count < 10);

        return (results.Sum(result => result.Committed), results.Sum(result => result.RolledBack));
    }

    private static async Task DieAsync(Site site, string application, string fatalCommand, params string[] sources)
    {
        await using var postgres = new NpgsqlDataSourceBuilder(site.Postgres).UseLoggerFactory(new ExitBefore(fatalCommand)).Build();
        await using var db = Open(site, application, postgres);
        await db.TransactAsync(new TransactOptions { Distributed = true }, async token =>
        {
            foreach (var source in sources)
            {
                using var scope = db.Use(source);
                await db.ExecuteAsync($"insert into transfer values ({application})", token);
            }
        });
        throw new InvalidOperationException($"The commit did not pass {fatalCommand}.");
    }

    private static MapperContext Open(Site site, string application, NpgsqlDataSource? postgres = null) =>
        MapperContext.Create(options =>
        {
            options.UseSqlite(site.Sqlite, name: "log").UseMySql(site.MySql, name: "mysql");
            _ = postgres is null
                ? options.UsePostgreSql(site.Postgres, name: "postgresql")
                : options.UsePostgreSql(postgres, name: "postgresql");
            options.UseDistributedTransactions($"{site.Name}.{application}", "log", Timeout.InfiniteTimeSpan);
        });

    /// <summary>Ends the process when the driver logs that it is about to send a command.</summary>
    private sealed class ExitBefore(string command) : ILoggerFactory, ILogger
    {
        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            if (formatter(state, exception).Contains(command, StringComparison.Ordinal))
            {
                Environment.Exit(0);
            }
        }

        public bool IsEnabled(LogLevel logLevel) => true;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public ILogger CreateLogger(string categoryName) => this;

        public void AddProvider(ILoggerProvider provider) { }

        public void Dispose() { }
    }
}
