using MapperGen.Tests.Routing;

namespace MapperGen.Tests.Transactions;

public class ImplicitCommitTests
{
    [Theory, EachDatabase]
    public async Task DDL_never_commits_half_a_transaction(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(target, "create table note (id @id, region int, site @text)");
        var notes = INotes.Create(db.Context);

        var error = await Record.ExceptionAsync(() =>
            db.Context.TransactAsync(async token =>
            {
                await notes.InsertAsync(new Note { Region = 1 }, token);
                await db.Context.ExecuteAsync($"drop table if exists missing", token);
                throw new FormatException();
            })
        );

        Assert.IsType(target == Target.MariaDb ? typeof(StatementRefusedException) : typeof(FormatException), error);
        Assert.Equal(0, await notes.SelectCountAsync());
    }

    [Fact]
    public async Task A_temporary_table_is_allowed()
    {
        await using var db = await TestDatabase.CreateAsync(Target.MariaDb);

        Assert.Equal(
            [7],
            await db.Context.TransactAsync(async token =>
            {
                await db.Context.ExecuteAsync(
                    $"create {RawSql.Trust(MySqlServer.IsMariaDb ? "or replace" : "")} temporary table scratch as select 7 n",
                    token
                );
                return await db.Context.QueryAsync<int>($"select n from scratch", token);
            })
        );
    }
}
