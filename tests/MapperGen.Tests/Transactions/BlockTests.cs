using System.Data;
using MapperGen.Tests.Rules;

namespace MapperGen.Tests.Transactions;

/// <summary>The <c>await using</c> form, and a transaction's options.</summary>
public class BlockTests
{
    [Theory, EachDatabase]
    public async Task A_block_commits_only_when_told_to(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        await using (people.Context.BeginTransaction())
        {
            await people.Mapper.InsertAsync(new Person { Name = "left" });
        }

        await using var transaction = people.Context.BeginTransaction();
        var bound = people.Mapper.In(transaction);
        await people.Mapper.InsertAsync(new Person { Name = "kept" });
        Assert.Empty(
            await people.Database.RowsAsync(
                target == Target.SqlServer ? "select name from person with (readpast)" : "select name from person"
            )
        );
        await transaction.CommitAsync();

        Assert.Equal("kept", await people.NamesAsync(query => query));
        Assert.Null(people.Context.CurrentTransaction);
        await Assert.ThrowsAsync<InvalidOperationException>(() => bound.InsertAsync(new Person()));
        await Assert.ThrowsAsync<InvalidOperationException>(() => transaction.CommitAsync());
    }

    [Theory, EachDatabase]
    public async Task A_block_that_began_in_another_method_needs_binding_and_says_so(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        await using var transaction = await Task.Run(() => people.Context.BeginTransaction());

        Assert.Contains("mapper.In", (await Assert.ThrowsAsync<InvalidOperationException>(() => transaction.CommitAsync())).Message);
        await people.Mapper.In(transaction).InsertAsync(new Person());
        await transaction.RollbackAsync();

        Assert.Equal(0, await people.Mapper.SelectCountAsync());
    }

    [Fact]
    public async Task A_transaction_connects_at_its_first_statement()
    {
        await using var db = MapperContext.Create(options => options.UsePostgreSql($"Host=127.0.0.1;Port={ServerProcess.FreePort()}"));

        Assert.Equal(1, await db.TransactAsync(_ => Task.FromResult(1)));
        await Assert.ThrowsAsync<ConnectionFailedException>(() => db.TransactAsync(ct => db.ExecuteAsync($"select 1", ct)));
    }

    [Theory, EachDatabase(Target.Sqlite, Target.SqlServer)]
    public async Task The_isolation_level_decides_what_a_second_read_sees(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        Task<long> GrowthAsync(IsolationLevel level) => people.Context.TransactAsync(new TransactOptions { Isolation = level }, async ct =>
            {
                var before = await people.Mapper.SelectCountAsync(null, ct);
                await people.Database.RunAsync("insert into person (active) values (true)");
                return await people.Mapper.SelectCountAsync(null, ct) - before;
            });

        Assert.Equal((1, 0), (await GrowthAsync(IsolationLevel.ReadCommitted), await GrowthAsync(IsolationLevel.RepeatableRead)));
    }

    [Theory, EachDatabase(Target.Standard, Target.SqlServer)]
    public async Task A_read_only_transaction_refuses_writes_and_leaves_its_connection_fit_for_them(Target target)
    {
        await using var people = await People.SeedAsync(target);
        var readOnly = new TransactOptions { ReadOnly = true };

        await Assert.ThrowsAsync<MapperException>(() => people.Context.TransactAsync(readOnly, ct => people.Mapper.DeleteByIdAsync(1, ct)));
        await Assert.ThrowsAsync<DatabaseException>(() =>
            people.Context.TransactAsync(readOnly, ct => people.Context.ExecuteAsync($"delete from person", ct))
        );

        Assert.Equal(6, await people.Context.TransactAsync(readOnly, ct => people.Mapper.SelectCountAsync(null, ct)));
        Assert.Equal(1, await people.Mapper.DeleteByIdAsync(1));
    }

    [Theory, EachDatabase]
    public async Task A_timeout_frees_the_locks_of_a_block_that_is_doing_nothing(Target target)
    {
        await using var people = await People.SeedAsync(target);
        await using var other = people.Database.NewContext(_ => { });
        await using var transaction = people.Context.BeginTransaction(new TransactOptions { Timeout = TimeSpan.FromSeconds(2) });
        await people.Mapper.DeleteByIdAsync(1);

        Assert.Equal(1, await IPersonMapper.Create(other).DeleteByIdAsync(1));
        await Assert.ThrowsAsync<TransactionTimeoutException>(() => people.Mapper.DeleteByIdAsync(2));
        await Assert.ThrowsAsync<TransactionTimeoutException>(() => transaction.CommitAsync());
    }

    [Theory, EachDatabase]
    public async Task A_timeout_cancels_the_callback(Target target)
    {
        await using var people = await People.SeedAsync(target);

        await Assert.ThrowsAsync<TransactionTimeoutException>(() =>
            people.Context.TransactAsync(new TransactOptions { Timeout = TimeSpan.FromMilliseconds(300) }, async ct =>
            {
                await people.Mapper.DeleteByIdAsync(1, ct);
                await Task.Delay(Timeout.Infinite, ct);
            })
        );

        Assert.Equal(6, await people.Mapper.SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task A_rollback_takes_back_the_keys_and_versions_that_it_gave_out(Target target)
    {
        await using var database = await TestDatabase.CreateAsync(target, Counter.Schema);
        var counters = IPlainCounters.Create(database.Context);
        PlainCounter old = new(),
            added = new(),
            batched = new();
        await counters.InsertAsync(old);
        var version = old.Number;

        await using (database.Context.BeginTransaction())
        {
            _ = await counters.UpdateByIdAsync(old);
            await counters.UpdateBatchByIdAsync([old]);
            await counters.InsertAsync(added);
            await counters.InsertBatchAsync([batched]);
            Assert.Equal(version + 2, old.Number);
            Assert.DoesNotContain(0, new[] { added.Id, batched.Id });
        }

        Assert.Equal((version, 0, 0), (old.Number, added.Id, batched.Id));
        Assert.Equal(1, await counters.UpdateByIdAsync(old));
    }

    [Fact]
    public async Task A_transaction_that_stays_open_is_logged_with_its_origin()
    {
        var log = new RecordedLog();
        await using var people = await People.EmptyAsync(Target.Sqlite, options =>
            options.UseLoggerFactory(log).LongTransactionThreshold = TimeSpan.FromMilliseconds(50)
        );

        await people.Context.TransactAsync(_ => log.ShowsAsync("is still open"));

        Assert.Matches(@"Warning: .*BlockTests\.cs:\d+", log.Text);
    }
}
