using Dapper;
using Microsoft.EntityFrameworkCore;

namespace MapperGen.Tests.Transactions;

/// <summary>One transaction for MapperGen and another library.</summary>
public class SharingTests
{
    private const string AddPurchase = "insert into purchase (person_id, total, deleted) values (1, 1, @no)";
    private const string Counts = "select (select count(*) from person), (select count(*) from purchase)";

    [Theory, EachDatabase]
    public async Task Mappers_work_in_a_transaction_of_the_users(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        await using var connection = await people.Database.Driver.OpenConnectionAsync();

        foreach (var commit in new[] { false, true })
        {
            await using var own = await connection.BeginTransactionAsync();
            await connection.ExecuteAsync(AddPurchase, new { no = false }, own);
            await using (people.Context.Join(own))
            {
                Assert.Equal(1, await people.Purchases.SelectCountAsync());
                await people.Mapper.InsertAsync(new Person());
            }

            await (commit ? own.CommitAsync() : own.RollbackAsync());
            Assert.Equal([commit ? "1|1" : "0|0"], await people.Database.RowsAsync(Counts));
        }
    }

    [Theory, EachDatabase]
    public async Task Dapper_works_in_a_transaction_of_ours(Target target)
    {
        await using var people = await People.EmptyAsync(target);

        foreach (var commit in new[] { false, true })
        {
            await using var ours = people.Context.BeginTransaction();
            await people.Mapper.InsertAsync(new Person());
            var lent = await ours.GetDbTransactionAsync();
            await lent.Connection!.ExecuteAsync(AddPurchase, new { no = false }, lent);
            Assert.Equal(1, await people.Purchases.SelectCountAsync());

            await (commit ? ours.CommitAsync() : ours.RollbackAsync());
            Assert.Equal([commit ? "1|1" : "0|0"], await people.Database.RowsAsync(Counts));
        }
    }

    [Fact]
    public async Task EF_Core_shares_a_transaction_in_both_directions()
    {
        await using var people = await People.EmptyAsync(Target.Sqlite);
        const string Add = "insert into purchase (person_id, total, deleted) values (1, 1, 0)";

        await using (var ef = new DbContext(new DbContextOptionsBuilder().UseSqlite(people.Database.ConnectionString).Options))
        {
            await using var theirs = await ef.Database.BeginTransactionAsync();
            await using var joined = people.Context.Join(
                Microsoft.EntityFrameworkCore.Storage.DbContextTransactionExtensions.GetDbTransaction(theirs)
            );
            await ef.Database.ExecuteSqlRawAsync(Add);
            await people.Mapper.InsertAsync(new Person());
            await joined.CommitAsync();
        }

        await using (var ours = people.Context.BeginTransaction())
        {
            var lent = ours.GetDbTransaction();
            await using var ef = new DbContext(new DbContextOptionsBuilder().UseSqlite(lent.Connection!).Options);
            await ef.Database.UseTransactionAsync(lent);
            await ef.Database.ExecuteSqlRawAsync(Add);
            Assert.Equal(2, await people.Purchases.SelectCountAsync());
        }

        Assert.Equal(["1|1"], await people.Database.RowsAsync(Counts));
    }

    [Theory, EachDatabase]
    public async Task No_statement_runs_after_the_user_has_ended_a_joined_transaction(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        await using var connection = await people.Database.Driver.OpenConnectionAsync();
        await using var own = await connection.BeginTransactionAsync();
        await using var joined = people.Context.Join(own);

        await own.RollbackAsync();

        await Assert.ThrowsAsync<InvalidOperationException>(() => people.Mapper.InsertAsync(new Person()));
        Assert.Equal(["0|0"], await people.Database.RowsAsync(Counts));
    }

    [Fact]
    public async Task A_failure_that_another_library_swallows_does_not_pass_for_a_commit()
    {
        await using var people = await People.EmptyAsync(Target.PostgreSql);

        await Assert.ThrowsAsync<TransactionRolledBackException>(() =>
            people.Context.TransactAsync(async ct =>
            {
                await people.Mapper.InsertAsync(new Person(), ct);
                var lent = await people.Context.CurrentTransaction!.GetDbTransactionAsync(cancellationToken: ct);
                await Assert.ThrowsAsync<Npgsql.PostgresException>(() => lent.Connection!.ExecuteAsync("select 1 / 0", transaction: lent));
            })
        );
    }

    [Fact]
    public async Task A_transaction_of_another_driver_cannot_be_joined()
    {
        await using var postgres = await TestDatabase.CreateAsync(Target.PostgreSql);
        await using var sqlite = await TestDatabase.CreateAsync(Target.Sqlite);
        await using var connection = await sqlite.Driver.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();

        var error = Assert.Throws<ArgumentException>("transaction", () => postgres.Context.Join(transaction));

        Assert.Contains("SqliteTransaction, and the data source is on PostgreSQL", error.Message);
    }
}
