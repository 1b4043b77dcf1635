namespace MapperGen.Tests.Schemas;

/// <summary>Errors that only some servers or settings give have the documented type too.</summary>
public class ErrorTests
{
    [Theory, EachDatabase(Target.SqlServer)]
    public async Task A_restricting_foreign_key_is_a_foreign_key(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            """
            create table entry (id bigint primary key, code int); insert into entry values (1, 1);
            create table part (entry_id bigint, foreign key (entry_id) references entry (id) on delete restrict); insert into part values (1)
            """
        );

        await Assert.ThrowsAsync<ForeignKeyException>(() => IEntries.Create(db.Context).DeleteByIdAsync(1));
    }

    [Theory, EachDatabase(Target.Sqlite, Target.SqlServer)]
    public async Task A_lock_that_is_not_waited_for_is_a_timeout(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            "create table entry (id bigint primary key, code int); insert into entry values (1, 1)"
        );
        await using var rival = db.NewContext(_ => { });
        await using var holding = rival.BeginTransaction();
        await IEntries.Create(rival).DeleteByIdAsync(1);

        await Assert.ThrowsAsync<StatementTimeoutException>(() => db.Context.QueryAsync<long>($"select id from entry for update nowait"));
    }

    [Fact]
    public async Task The_servers_own_statement_timeout_is_a_timeout()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, "create table one (n int); insert into one values (1), (2)");
        var query = MySqlServer.IsMariaDb
            ? "set statement max_statement_time = 0.05 for select n from one where sleep(5) = 0"
            : "select /*+ max_execution_time(50) */ n from one where sleep(5) = 0";

        await Assert.ThrowsAsync<StatementTimeoutException>(() => db.Context.QueryAsync<long>(RawSql.Trust(query)));
    }

    [Fact]
    public async Task MariaDBs_error_4031_is_no_lost_connection()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb, "create table one (n int)");

        await Assert.ThrowsAsync<DatabaseException>(() =>
            db.Context.ExecuteAsync($"create trigger t before insert on one for each row follows missing set new.n = 1")
        );
    }

    [Fact]
    public async Task A_read_runs_again_after_the_server_has_ended_idle_sessions()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql);
        await using var context = db.NewContext(_ => { }, ";Options=-c idle_session_timeout=1500");
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => context.ExecuteAsync($"select pg_sleep(0.1)")));

        await Eventually.TrueAsync(async () => await db.CountConnectionsAsync() == 0);

        Assert.Equal([1], await context.QueryAsync<int>($"select 1"));
    }

    [Fact]
    public async Task The_servers_transaction_timeout_is_a_lost_connection()
    {
        await using var db = await TestDatabase.CreateAsync(Target.PostgreSql);
        Assert.SkipWhen(
            await db.RowsAsync("select name from pg_settings where name = 'transaction_timeout'") is [],
            "PostgreSQL 17 brought it."
        );

        await Assert.ThrowsAsync<ConnectionFailedException>(() =>
            db.Context.TransactAsync(token => db.Context.ExecuteAsync($"set local transaction_timeout = 50; select pg_sleep(20)", token))
        );
    }
}
