using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Teller;

namespace MapperGen.Failure.Tests.Distributed;

public sealed class RecoveryTests
{
    [Theory]
    [InlineData(Target.PostgreSql)]
    [InlineData(Target.MariaDb)]
    public async Task Recovery_does_not_abort_under_a_coordinator_that_still_lives(Target log)
    {
        await using var bank = await Bank.OpenAsync(log);
        using var wires = new Wires(bank);
        await using var db = bank.NewContext(wires);
        RecoveryResult? meanwhile = null;
        _ = wires.CutAt(ProtocolStep.CommitDecision, afterItRan: false, async () =>
            meanwhile = await bank.Context.RecoverTransactionsAsync()
        );

        await Assert.ThrowsAsync<TransactionRolledBackException>(() => Transfers.RunAsync(db, "one"));

        Assert.Equal((0, 0, 2), (meanwhile!.Committed, meanwhile.RolledBack, meanwhile.InDoubt.Count));
        Assert.Empty(await bank.AuditAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Many_instances_finish_each_branch_once_and_another_application_none(bool isCommitted)
    {
        await using var bank = await Bank.OpenAsync();
        await LeaveInDoubtAsync(bank, isCommitted);
        await using var stranger = bank.NewContext(application: bank.Application[..^1]);

        var theirs = await stranger.RecoverTransactionsAsync();
        Assert.Equal((0, 0, 0, 2), (theirs.Committed, theirs.RolledBack, theirs.InDoubt.Count, await bank.CountPreparedAsync()));

        var results = await Task.WhenAll(
            Enumerable
                .Range(0, 6)
                .Select(async _ =>
                {
                    await using var instance = bank.NewContext();
                    return await instance.RecoverTransactionsAsync();
                })
        );
        var last = await bank.RecoverAsync();

        Assert.Equal(
            isCommitted ? (2, 0) : (0, 2),
            (last.Committed + results.Sum(result => result.Committed), last.RolledBack + results.Sum(result => result.RolledBack))
        );
        Assert.Equal(isCommitted ? ["one"] : [], await bank.AuditAsync());
    }

    [Fact]
    public async Task A_branch_of_another_log_is_reported_and_left_alone_until_that_log_is_back()
    {
        await using var bank = await Bank.OpenAsync();
        await using var otherLog = await TestDatabase.CreateAsync(Target.PostgreSql);
        await LeaveInDoubtAsync(bank, isCommitted: true);
        var log = new RecordedLog();

        using (var repointed = await StartHostAsync(bank, otherLog, log))
        {
            await log.ShowsAsync("It belongs to another log");
            var health = await repointed.HealthAsync();
            Assert.Equal(HealthStatus.Degraded, health.Status);
            Assert.Contains("is in doubt on 'mariadb' (OtherLog)", health.Description);
        }

        Assert.Equal(2, await bank.CountPreparedAsync());
        using var restored = await StartHostAsync(bank, bank.Log, log);
        await Eventually.TrueAsync(() => log.Count("Recovery has committed") == 2);
        Assert.Equal(HealthStatus.Healthy, (await restored.HealthAsync()).Status);
        Assert.Equal(["one"], await bank.AuditAsync());
    }

    [Fact]
    public async Task A_log_that_was_recreated_aborts_nothing_and_no_transaction_commits_under_its_old_identity()
    {
        await using var bank = await Bank.OpenAsync();
        await LeaveInDoubtAsync(bank, isCommitted: true);
        await bank.Log.RunAsync("alter table mappergen_transaction_log rename to kept");

        await Assert.ThrowsAsync<TransactionRolledBackException>(() => bank.Context.TransactAsync(Transfers.Distributed, async token =>
            {
                await bank.Context.ExecuteAsync($"insert into transfer values ('two')", token);
                using var scope = bank.Context.Use("log");
                await bank.Context.ExecuteAsync($"insert into transfer values ('two')", token);
            }));
        var result = await bank.Context.RecoverTransactionsAsync();

        Assert.Equal([InDoubtState.OtherLog, InDoubtState.OtherLog], result.InDoubt.Select(branch => branch.State));
        await bank.Log.RunAsync("drop table mappergen_transaction_log; alter table kept rename to mappergen_transaction_log");
        Assert.Equal((2, 0), await bank.RecoverAsync());
        Assert.Equal(["one"], await bank.AuditAsync());
    }

    [Fact]
    public async Task The_timer_finishes_what_another_instance_leaves()
    {
        await using var bank = await Bank.OpenAsync();
        await using var survivor = bank.NewContext(interval: TimeSpan.FromMilliseconds(100));
        await Transfers.RunAsync(survivor, "first");

        await LeaveInDoubtAsync(bank, isCommitted: true);

        await Eventually.TrueAsync(async () => await bank.CountPreparedAsync() == 0 && await bank.CountDecisionsAsync() == 0);
        Assert.Equal(["first", "one"], await bank.AuditAsync());
    }

    /// <summary>The rows and ids here are format 1, as a release stored it. They must never change.</summary>
    [Fact]
    public async Task Format_1_is_recovered_and_a_later_format_is_refused()
    {
        await using var bank = await Bank.OpenAsync();
        await bank.Log.RunAsync(
            $"""
            drop table mappergen_transaction_log;
            create table mappergen_transaction_log (id varchar(32) not null primary key, format_version integer not null,
              application varchar(64) not null, outcome varchar(16) not null, servers varchar(4000) not null);
            insert into mappergen_transaction_log values ('identity', 1, '-', '0123456789abcdef', '-'), ('{new string(
                'a',
                32
            )}', 1, '{bank.Application}', 'commit', '-')
            """
        );
        foreach (var letter in "ab")
        {
            await bank.Postgres.RunAsync(
                $"begin; insert into transfer values ('{letter}'); prepare transaction 'mg1:{bank.Application}:0123456789abcdef:{new string(letter, 32)}:1'"
            );
        }

        Assert.Equal((1, 1), await bank.RecoverAsync());
        Assert.Equal(["a"], await bank.Postgres.RowsAsync("select id from transfer"));

        await bank.Log.RunAsync("update mappergen_transaction_log set format_version = 2");
        Assert.Contains(
            "Update MapperGen.Distributed",
            (await Assert.ThrowsAsync<MapperException>(() => bank.Context.RecoverTransactionsAsync())).Message
        );
    }

    private static async Task LeaveInDoubtAsync(Bank bank, bool isCommitted)
    {
        using var wires = new Wires(bank);
        await using var db = bank.NewContext(wires);
        _ = wires.CutAt(ProtocolStep.CommitDecision, isCommitted, () => Task.FromResult(wires.Log.Refuses = true));
        await Assert.ThrowsAsync<CommitInDoubtException>(() => Transfers.RunAsync(db, "one"));
    }

    private static Task<Microsoft.Extensions.Hosting.IHost> StartHostAsync(Bank bank, TestDatabase logSource, RecordedLog log) =>
        Hosts.StartAsync(
            settings =>
                settings.AddInMemoryCollection(
                    new Dictionary<string, string?>
                    {
                        ["MapperGen:DefaultSource"] = "postgres",
                        ["MapperGen:Sources:postgres:Provider"] = "PostgreSql",
                        ["MapperGen:Sources:postgres:ConnectionString"] = bank.Postgres.ConnectionString,
                        ["MapperGen:Sources:mariadb:Provider"] = "MySql",
                        ["MapperGen:Sources:mariadb:ConnectionString"] = bank.MariaDb.ConnectionString,
                        ["MapperGen:Sources:log:Provider"] = "PostgreSql",
                        ["MapperGen:Sources:log:ConnectionString"] = logSource.ConnectionString,
                    }
                ),
            log,
            options => options.UseDistributedTransactions(bank.Application, "log")
        );
}
