using Teller;

namespace MapperGen.Failure.Tests.Distributed;

/// <summary>Something dies at each step of the protocol.</summary>
public sealed class CrashTests
{
    [Theory]
    [InlineData(Target.PostgreSql)]
    [InlineData(Target.MariaDb)]
    public Task A_process_that_is_killed_at_any_step_commits_everywhere_or_nowhere(Target log) =>
        AtEachStepAsync(log, async (bank, wires, step, afterItRan) =>
        {
            var started = new TaskCompletionSource<TellerProcess>();
            var killed = wires.CutAt(step, afterItRan, async () => await (await started.Task).KillAsync());
            using var teller = new TellerProcess("once", bank, wires);
            started.SetResult(teller);
            await killed;

            var prepared =
                CountRun(step, afterItRan, ProtocolStep.PreparePostgres, ProtocolStep.PrepareMariaDb)
                - CountRun(step, afterItRan, ProtocolStep.CommitPostgres, ProtocolStep.CommitMariaDb);
            var decided = CountRun(step, afterItRan, ProtocolStep.CommitDecision);
            Assert.Equal(prepared, await bank.CountPreparedAsync());
            Assert.Equal(decided == 1 ? (prepared, 0) : (0, prepared), await bank.RecoverAsync());
            Assert.Equal(decided, (await bank.AuditAsync()).Count);
        });

    [Theory]
    [InlineData(Target.PostgreSql)]
    [InlineData(Target.MariaDb)]
    public Task A_caller_whose_connection_is_cut_at_any_step_learns_the_truth(Target log) =>
        AtEachStepAsync(log, async (bank, wires, step, afterItRan) =>
        {
            await using var db = bank.NewContext(wires);
            var cut = wires.CutAt(step, afterItRan);
            var error = await Record.ExceptionAsync(() => Transfers.RunAsync(db, "first"));
            await cut;

            var isDecided = CountRun(step, afterItRan, ProtocolStep.CommitDecision) == 1;
            Assert.Equal(
                isDecided ? null
                    : step == ProtocolStep.CommitDecision ? typeof(TransactionRolledBackException)
                    : typeof(ConnectionFailedException),
                error?.GetType()
            );
            await bank.RecoverAsync();

            // The pools hold nothing that is broken or half-finished.
            await Transfers.RunAsync(db, "second");
            Assert.Equal(isDecided ? ["first", "second"] : ["second"], await bank.AuditAsync());
        });

    [Theory]
    [InlineData(Target.PostgreSql, true)]
    [InlineData(Target.PostgreSql, false)]
    [InlineData(Target.MariaDb, true)]
    [InlineData(Target.MariaDb, false)]
    public async Task A_log_that_goes_away_at_its_commit_leaves_the_transaction_in_doubt_under_its_id(Target log, bool hasCommitted)
    {
        await using var bank = await Bank.OpenAsync(log);
        using var wires = new Wires(bank);
        await using var db = bank.NewContext(wires);
        _ = wires.CutAt(ProtocolStep.CommitDecision, hasCommitted, () => Task.FromResult(wires.Log.Refuses = true));

        var error = await Assert.ThrowsAsync<CommitInDoubtException>(() => Transfers.RunAsync(db, "one"));

        var state = hasCommitted ? InDoubtState.Committed : InDoubtState.NotCommitted;
        Assert.Equal(
            [(error.TransactionId, "postgres", state), (error.TransactionId, "mariadb", state)],
            (await bank.Context.ListInDoubtAsync()).Select(branch => ((string?)branch.TransactionId, branch.Source, branch.State))
        );
        Assert.Equal(hasCommitted ? (2, 0) : (0, 2), await bank.RecoverAsync());
        Assert.Equal(hasCommitted ? ["one"] : [], await bank.AuditAsync());
    }

    [Theory]
    [InlineData(Target.PostgreSql)]
    [InlineData(Target.MariaDb)]
    public async Task A_server_that_is_killed_between_prepare_and_commit_commits_when_it_is_back(Target victim)
    {
        await using var server = await OwnServer.StartAsync(victim);
        await using var bank = await (
            victim == Target.MariaDb ? Bank.OpenAsync(mariaDb: server.ConnectionString) : Bank.OpenAsync(postgres: server.ConnectionString)
        );
        using var wires = new Wires(bank);
        await using var db = bank.NewContext(wires);
        _ = wires.CutAt(
            victim == Target.MariaDb ? ProtocolStep.CommitMariaDb : ProtocolStep.CommitPostgres,
            afterItRan: false,
            server.Process.KillAsync
        );

        await Transfers.RunAsync(db, "one");

        Assert.Equal(
            [victim == Target.MariaDb ? "mariadb" : "postgres"],
            (await bank.Context.RecoverTransactionsAsync()).UnreachableSources
        );
        Assert.Equal(1, await bank.CountDecisionsAsync());
        await server.Process.StartAsync();
        bank.Postgres.ClearPool();
        bank.MariaDb.ClearPool();
        Assert.Equal((1, 0), await bank.RecoverAsync());
        Assert.Equal(["one"], await bank.AuditAsync());
    }

    private static int CountRun(ProtocolStep cut, bool afterItRan, params ProtocolStep[] steps) =>
        steps.Count(step => step < cut || (step == cut && afterItRan));

    // Side by side, because most of each case is recovery's waiting.
    private static Task AtEachStepAsync(Target log, Func<Bank, Wires, ProtocolStep, bool, Task> check) =>
        Parallel.ForEachAsync(
            Enum.GetValues<ProtocolStep>().SelectMany(step => new[] { (Step: step, AfterItRan: false), (Step: step, AfterItRan: true) }),
            new ParallelOptions { MaxDegreeOfParallelism = 4 },
            async (point, _) =>
            {
                await using var bank = await Bank.OpenAsync(log);
                using var wires = new Wires(bank);
                var error = await Record.ExceptionAsync(() => check(bank, wires, point.Step, point.AfterItRan));
                await bank.RecoverAsync();
                Assert.True(error is null, $"{point}: {error}");
            }
        );
}
