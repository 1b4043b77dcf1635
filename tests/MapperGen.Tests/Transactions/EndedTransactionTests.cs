using Dapper;

namespace MapperGen.Tests.Transactions;

/// <summary>No statement ends a transaction without its caller hearing of it.</summary>
public class EndedTransactionTests
{
    private const string Schema = "create table note (id int primary key)";

    [Theory]
    [InlineData(Target.Sqlite, "commit")]
    [InlineData(Target.Sqlite, "end transaction")]
    [InlineData(Target.PostgreSql, "select 1; commit and chain")]
    [InlineData(Target.PostgreSql, "abort")]
    [InlineData(Target.MariaDb, "rollback")]
    [InlineData(Target.MariaDb, "analyze table note")]
    [InlineData(Target.MariaDb, "check table note")]
    [InlineData(Target.MariaDb, "start transaction")]
    [InlineData(Target.MariaDb, "do 0; begin")]
    [InlineData(Target.MariaDb, "/*!40000 alter table note disable keys */")]
    [InlineData(Target.MariaDb, "set statement lock_wait_timeout = 1 for truncate note")]
    public async Task A_statement_that_would_end_it_is_refused(Target target, string statement)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);

        await Assert.ThrowsAsync<StatementRefusedException>(() => BetweenInsertsAsync(db, statement));

        Assert.Empty(await db.RowsAsync("select id from note"));
    }

    [Theory]
    [InlineData(Target.Sqlite, "create trigger t after insert on note begin select 1; end")]
    [InlineData(Target.PostgreSql, "savepoint mine; rollback to mine")]
    [InlineData(Target.MariaDb, "savepoint mine; rollback work to mine")]
    [InlineData(Target.MariaDb, "call quiet()")]
    public async Task A_statement_that_only_looks_like_an_end_runs(Target target, string statement)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            Schema + (target == Target.MariaDb ? "; create procedure quiet() select 1" : "")
        );

        await BetweenInsertsAsync(db, statement);

        Assert.Equal(["1", "2"], await db.RowsAsync("select id from note order by id"));
    }

    [Theory]
    [InlineData("call unseen()")]
    [InlineData("prepare s from 'create table other (n int)'; execute s")]
    public async Task An_end_out_of_sight_is_noticed_before_the_next_statement(string statement)
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, Schema + "; create procedure unseen() start transaction");

        await Assert.ThrowsAsync<CommitInDoubtException>(() => BetweenInsertsAsync(db, statement));

        Assert.Equal(["1"], await db.RowsAsync("select id from note"));
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task A_procedure_that_commits_and_then_fails_is_no_rollback(bool swallowsError)
    {
        await using var db = await TestDatabase.CreateAsync(
            Target.MariaDb,
            "create table entry (id @id, code int); create procedure half() begin commit; select * from missing; end"
        );
        var entry = new Schemas.Entry();

        await Assert.ThrowsAsync<CommitInDoubtException>(() =>
            db.Context.TransactAsync(async token =>
            {
                await Schemas.IEntries.Create(db.Context).InsertAsync(entry, token);
                var calling = db.Context.ExecuteAsync($"call half()", token);
                await (swallowsError ? Record.ExceptionAsync(() => calling).AsTask() : (Task)calling);
            })
        );

        Assert.Equal([$"{entry.Id}"], await db.RowsAsync("select id from entry"));
    }

    [Theory]
    [InlineData(Target.Sqlite, "insert or rollback into note values (1)")]
    [InlineData(Target.PostgreSql, "rollback")]
    [InlineData(Target.MariaDb, "rollback")]
    public async Task No_write_runs_after_another_library_has_ended_it(Target target, string statement)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema);

        await Assert.ThrowsAsync<InvalidOperationException>(() =>
            db.Context.TransactAsync(async token =>
            {
                await db.Context.ExecuteAsync($"insert into note values (1)", token);
                var shared = await db.Context.CurrentTransaction!.GetDbTransactionAsync(cancellationToken: token);
                await Record.ExceptionAsync(() => shared.Connection!.ExecuteAsync(statement, transaction: shared));
                await db.Context.ExecuteAsync($"insert into note values (2)", token);
            })
        );

        Assert.Empty(await db.RowsAsync("select id from note"));
    }

    [Fact]
    public async Task A_commit_fails_if_an_abandoned_stream_has_failed_unseen()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql, Schema);

        await Assert.ThrowsAsync<TransactionRolledBackException>(() =>
            db.Context.TransactAsync(async token =>
            {
                await db.Context.ExecuteAsync($"insert into note values (1)", token);
                var rows = Context
                    .ISlowRows.Create(db.Context)
                    .ReadAsync(RawSql.Trust("select (1 / (n - 5))::text from generate_series(1, 9) n"), token);
                await rows.FirstAsync(token);
            })
        );
    }

    [Theory, EachDatabase]
    public async Task A_nested_block_that_waits_for_an_outer_call_gets_an_error_that_says_so(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, Schema, options => options.CommandTimeout = TimeSpan.FromSeconds(1));
        var context = db.Context;
        var blockHasBegun = new TaskCompletionSource();

        var error = await Assert.ThrowsAsync<StatementTimeoutException>(() =>
            context.TransactAsync(async token =>
            {
                var outerCall = LaterAsync();
                await context.TransactAsync(
                    new TransactOptions { Propagation = Propagation.Nested },
                    async inner =>
                    {
                        await context.ExecuteAsync($"insert into note values (1)", inner);
                        blockHasBegun.SetResult();
                        await outerCall;
                    },
                    token
                );
            })
        );

        Assert.Contains("Nested", error.Message);

        async Task LaterAsync()
        {
            await blockHasBegun.Task;
            await context.ExecuteAsync($"insert into note values (2)");
        }
    }

    private static Task BetweenInsertsAsync(TestDatabase db, string statement) =>
        db.Context.TransactAsync(async token =>
        {
            await db.Context.ExecuteAsync($"insert into note values (1)", token);
            await db.Context.ExecuteAsync(RawSql.Trust(statement), token);
            await db.Context.ExecuteAsync($"insert into note values (2)", token);
        });
}
