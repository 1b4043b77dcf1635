using System.Data;

namespace MapperGen.Tests.Transactions;

public class PropagationTests
{
    private static readonly TransactOptions Nested = new() { Propagation = Propagation.Nested };

    [Theory, EachDatabase]
    public async Task A_joined_block_that_fails_dooms_the_whole(Target target)
    {
        await using var people = await People.EmptyAsync(target);

        await Assert.ThrowsAsync<TransactionRolledBackException>(() =>
            people.Context.TransactAsync(async ct =>
            {
                await people.Mapper.InsertAsync(new Person(), ct);
                await Assert.ThrowsAsync<TimeZoneNotFoundException>(() =>
                    people.Context.TransactAsync(_ => throw new TimeZoneNotFoundException(), ct)
                );
            })
        );

        Assert.Equal(0, await people.Mapper.SelectCountAsync());
    }

    [Theory, EachDatabase]
    public async Task A_nested_block_that_fails_undoes_only_itself(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        var undone = new Person { Name = "undone" };

        await people.Context.TransactAsync(async ct =>
        {
            await people.Mapper.InsertAsync(new Person { Name = "outer" }, ct);
            await people.Context.TransactAsync(
                Nested,
                async _ =>
                {
                    await people.Mapper.InsertAsync(new Person { Name = "middle" }, ct);
                    await Assert.ThrowsAsync<DuplicateKeyException>(() =>
                        people.Context.TransactAsync(
                            Nested,
                            async _ =>
                            {
                                await people.Mapper.InsertAsync(undone, ct);
                                await people.Mapper.InsertAsync(new Person { Name = "outer" }, ct);
                            },
                            ct
                        )
                    );
                },
                ct
            );
            await people.Mapper.InsertAsync(new Person { Name = "last" }, ct);
        });

        Assert.Equal("outer middle last", await people.NamesAsync(query => query));
        Assert.Equal(0, undone.Id);
    }

    [Theory, EachDatabase]
    public async Task Nested_blocks_that_run_at_once_do_not_undo_each_other(Target target)
    {
        await using var people = await People.EmptyAsync(target);

        await people.Context.TransactAsync(ct =>
            Task.WhenAll(
                Enumerable
                    .Range(0, 8)
                    .Select(async number =>
                    {
                        await using var block = people.Context.BeginTransaction(Nested);
                        await people.Mapper.InsertAsync(new Person { Name = $"{number}" }, ct);
                        await Task.Delay(5, ct);
                        await (number % 2 == 0 ? block.CommitAsync(ct) : block.RollbackAsync());
                    })
            )
        );

        Assert.Equal("0 2 4 6", await people.NamesAsync(query => query.OrderByAsc(p => p.Name)));
    }

    [Theory, EachDatabase]
    public async Task New_and_suppressed_blocks_outlive_the_transaction_around_them(Target target)
    {
        await using var people = await People.EmptyAsync(target);

        // The outer one writes last, because SQLite has one writer at a time.
        await using (people.Context.BeginTransaction())
        {
            await people.Context.TransactAsync(new TransactOptions { Propagation = Propagation.RequiresNew }, ct =>
                people.Mapper.InsertAsync(new Person { Name = "new" }, ct)
            );
            people.Context.Transact(new TransactOptions { Propagation = Propagation.Suppress }, () =>
            {
                Assert.Null(people.Context.CurrentTransaction);
                people.Mapper.Insert(new Person { Name = "suppressed" });
            });
            await people.Mapper.InsertAsync(new Person { Name = "outer" });
        }

        Assert.Equal("new suppressed", await people.NamesAsync(query => query));
    }

    [Fact]
    public async Task A_block_never_joins_a_transaction_that_promises_less()
    {
        await using var people = await People.EmptyAsync(Target.Sqlite);
        await using var outer = people.Context.BeginTransaction(new TransactOptions { Isolation = IsolationLevel.ReadCommitted });

        Assert.Contains(
            "Serializable",
            Assert
                .Throws<InvalidOperationException>(() =>
                    people.Context.BeginTransaction(new TransactOptions { Isolation = IsolationLevel.Serializable })
                )
                .Message
        );
        Assert.Contains(
            "not distributed",
            Assert
                .Throws<InvalidOperationException>(() => people.Context.BeginTransaction(new TransactOptions { Distributed = true }))
                .Message
        );
    }

    [Theory, EachDatabase]
    public async Task Hooks_run_after_the_outermost_commit_and_outside_it(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        var (db, heard) = (people.Context, new List<string>());

        await db.TransactAsync(async ct =>
        {
            await people.Mapper.InsertAsync(new Person(), ct);
            db.Transact(Nested, () =>
                db.CurrentTransaction!.AfterCommit(async () => heard.Add($"{await people.Mapper.SelectCountAsync(null, ct)} row"))
            );
            using (var undone = db.BeginTransaction(Nested))
            {
                undone.AfterCommit(() => heard.Add("savepoint"));
            }

            Assert.Empty(heard);
        });
        using (var undone = db.BeginTransaction())
        {
            undone.AfterCommit(() => heard.Add("rollback"));
        }

        Assert.Equal(["1 row"], heard);
    }

    [Fact]
    public async Task A_hook_that_throws_stops_no_other_and_does_not_pass_for_a_rollback()
    {
        await using var people = await People.EmptyAsync(Target.Sqlite);
        var (person, ran) = (new Person(), false);

        var error = await Assert.ThrowsAsync<AfterCommitException>(() =>
            people.Context.TransactAsync(new TransactOptions { MaxRetries = 3 }, async ct =>
            {
                await people.Mapper.InsertAsync(person, ct);
                people.Context.CurrentTransaction!.AfterCommit(void () => throw new DeadlockException("In a hook."));
                people.Context.CurrentTransaction.AfterCommit(() => ran = true);
            })
        );

        Assert.IsType<DeadlockException>(error.InnerException);
        Assert.Equal((true, 1, 1), (ran, person.Id, await people.Mapper.SelectCountAsync()));
    }
}
