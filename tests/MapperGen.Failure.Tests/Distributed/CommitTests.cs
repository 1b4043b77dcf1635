using Teller;

namespace MapperGen.Failure.Tests.Distributed;

/// <summary>Distributed transactions while every server and connection lives.</summary>
public sealed class CommitTests
{
    [Theory, EachDatabase(Target.Standard)]
    public async Task Any_database_can_be_the_log_and_take_part(Target log)
    {
        await using var bank = await Bank.OpenAsync(log);
        var db = bank.Context;

        await Transfers.RunAsync(db, "awaited");
        db.Transact(Transfers.Distributed, () => Transfers.WriteAsync(db, "blocking").GetAwaiter().GetResult());
        await Assert.ThrowsAsync<TimeZoneNotFoundException>(() => db.TransactAsync(Transfers.Distributed, async _ =>
            {
                await Transfers.WriteAsync(db, "thrown");
                throw new TimeZoneNotFoundException();
            }));
        await using (db.BeginTransaction(Transfers.Distributed))
        {
            await Transfers.WriteAsync(db, "abandoned");
        }

        Assert.Equal(["awaited", "blocking"], await bank.AuditAsync());
        Assert.Equal(0, await bank.CountPreparedAsync());
        await Eventually.TrueAsync(async () => await bank.CountDecisionsAsync() == 0);
    }

    [Theory]
    [InlineData("postgres")]
    [InlineData("mariadb")]
    [InlineData("log")]
    public async Task One_source_commits_in_one_phase(string source)
    {
        await using var bank = await Bank.OpenAsync();
        using var wires = new Wires(bank);
        await using var db = bank.NewContext(wires);
        Task[] secondPhase =
        [
            .. new[] { ProtocolStep.WriteDecision, ProtocolStep.PreparePostgres, ProtocolStep.PrepareMariaDb }.Select(step =>
                wires.CutAt(step, afterItRan: false)
            ),
        ];

        await db.TransactAsync(Transfers.Distributed, _ => NoteAsync(db, source, "one"));

        Assert.DoesNotContain(secondPhase, cut => cut.IsCompleted);
        Assert.Equal(
            ["one"],
            await (
                source switch
                {
                    "postgres" => bank.Postgres,
                    "mariadb" => bank.MariaDb,
                    _ => bank.Log,
                }
            ).RowsAsync("select id from transfer")
        );
    }

    [Fact]
    public async Task A_swallowed_failure_rolls_back_every_source_and_a_nested_one_only_its_own_work()
    {
        await using var bank = await Bank.OpenAsync();
        var db = bank.Context;

        await Assert.ThrowsAsync<TransactionRolledBackException>(() => db.TransactAsync(Transfers.Distributed, async _ =>
            {
                await Transfers.WriteAsync(db, "doomed");
                await Assert.ThrowsAsync<DuplicateKeyException>(() => NoteAsync(db, "postgres", "doomed"));
            }));
        await db.TransactAsync(Transfers.Distributed, async token =>
        {
            await Transfers.WriteAsync(db, "kept");
            await Assert.ThrowsAsync<DuplicateKeyException>(() =>
                db.TransactAsync(
                    new TransactOptions { Propagation = Propagation.Nested },
                    async _ =>
                    {
                        await Transfers.WriteAsync(db, "undone");
                        await NoteAsync(db, "mariadb", "kept");
                    },
                    token
                )
            );
        });

        Assert.Equal(["kept"], await bank.AuditAsync());
    }

    [Fact]
    public async Task A_constraint_that_fails_at_prepare_rolls_back_what_is_already_prepared()
    {
        await using var bank = await Bank.OpenAsync();
        await bank.Postgres.RunAsync("create table seat (id integer unique deferrable initially deferred)");
        var db = bank.Context;

        await Assert.ThrowsAsync<DuplicateKeyException>(() => db.TransactAsync(Transfers.Distributed, async token =>
            {
                await NoteAsync(db, "mariadb", "one");
                await db.ExecuteAsync($"insert into seat values (1), (1)", token);
            }));

        Assert.Equal(0, await bank.CountPreparedAsync());
        Assert.Empty(await bank.AuditAsync());
    }

    [Fact]
    public async Task A_timeout_rolls_back()
    {
        await using var bank = await Bank.OpenAsync();
        var db = bank.Context;
        await Transfers.RunAsync(db, "warm");

        await Assert.ThrowsAsync<TransactionTimeoutException>(() =>
            db.TransactAsync(new TransactOptions { Distributed = true, Timeout = TimeSpan.FromSeconds(1) }, async token =>
            {
                await Transfers.WriteAsync(db, "late");
                await Task.Delay(Timeout.Infinite, token);
            })
        );

        Assert.Equal(["warm"], await bank.AuditAsync());
    }

    [Theory]
    [InlineData("postgres")]
    [InlineData("mariadb")]
    public async Task The_loser_of_a_deadlock_sees_it_and_its_connection_is_fit_for_use(string source)
    {
        await using var bank = await Bank.OpenAsync();
        var db = bank.Context;
        TaskCompletionSource[] holds = [new(), new()];

        var errors = await Task.WhenAll(
            Enumerable
                .Range(0, 2)
                .Select(me => Task.Run(async () => await Record.ExceptionAsync(() => db.TransactAsync(Transfers.Distributed, async token =>
                            {
                                foreach (var each in new[] { "postgres", "mariadb", "log" })
                                {
                                    await NoteAsync(db, each, $"rival {me}");
                                }

                                using var scope = db.Use(source);
                                await db.ExecuteAsync($"update account set balance = 0 where id = {me}", token);
                                holds[me].SetResult();
                                await holds[1 - me].Task;
                                await db.ExecuteAsync($"update account set balance = 0 where id = {1 - me}", token);
                            }))))
        );

        Assert.IsType<DeadlockException>(Assert.Single(errors, error => error is not null));
        await Task.WhenAll(Enumerable.Range(0, 4).Select(number => Transfers.RunAsync(db, $"later {number}")));
        Assert.Equal(["later 0", "later 1", "later 2", "later 3", $"rival {Array.IndexOf(errors, null)}"], await bank.AuditAsync());
    }

    [Fact]
    public async Task A_second_source_that_cannot_prepare_is_refused()
    {
        await using var bank = await Bank.OpenAsync();
        await using var file = await TestDatabase.CreateAsync(Target.Sqlite, "create table transfer (id text)");
        var db = bank.Context;
        db.AddSource(sources => file.Connect(sources, "file"));

        var error = await Assert.ThrowsAsync<DataSourceException>(() => db.TransactAsync(Transfers.Distributed, async _ =>
            {
                await NoteAsync(db, "file", "one");
                await Transfers.WriteAsync(db, "one");
            }));

        Assert.Contains("Name it as logSource", error.Message);
        Assert.Empty(await bank.AuditAsync());
        Assert.Empty(await file.RowsAsync("select id from transfer"));
    }

    [Fact]
    public async Task PostgreSQL_without_prepared_transactions_is_refused_with_the_fix()
    {
        await using var server = await OwnServer.StartAsync(Target.PostgreSql, "-c", "max_prepared_transactions=0");
        await using var bank = await Bank.OpenAsync(postgres: server.ConnectionString);

        var error = await Assert.ThrowsAsync<DatabaseException>(() => Transfers.RunAsync(bank.Context, "one"));

        Assert.Contains("Set max_prepared_transactions", error.Message);
        Assert.Empty(await bank.AuditAsync());
    }

    private static async Task NoteAsync(MapperContext db, string source, string id)
    {
        using var scope = db.Use(source);
        await db.ExecuteAsync($"insert into transfer (id) values ({id})");
    }
}
