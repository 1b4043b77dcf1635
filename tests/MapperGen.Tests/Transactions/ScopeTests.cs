using System.Transactions;
using MapperGen.Tests.Routing;

namespace MapperGen.Tests.Transactions;

public class ScopeTests
{
    [Theory, EachDatabase]
    public async Task A_TransactionScope_decides_the_outcome(Target target)
    {
        await using var people = await People.EmptyAsync(target);
        var (person, hooks) = (new Person(), 0);

        foreach (var complete in new[] { false, true })
        {
            using (var scope = NewScope())
            {
                await people.Mapper.InsertAsync(person);
                await Task.Yield();
                await people.Context.TransactAsync(ct => people.Purchases.InsertAsync(new Purchase(), ct));
                people.Context.CurrentTransaction!.AfterCommit(() => hooks++);
                if (complete)
                {
                    scope.Complete();
                }
            }

            var expected = complete ? 1 : 0;
            Assert.Equal(
                (expected, expected, expected, complete),
                (await people.Mapper.SelectCountAsync(), await people.Purchases.SelectCountAsync(), hooks, person.Id != 0)
            );
        }
    }

    [Theory, EachDatabase]
    public async Task A_swallowed_failure_aborts_the_scope(Target target)
    {
        await using var people = await People.SeedAsync(target);
        using var scope = NewScope();
        await people.Mapper.DeleteByIdAsync(2);
        await Assert.ThrowsAsync<DuplicateKeyException>(() => people.Mapper.InsertAsync(new Person { Name = "ann" }));
        scope.Complete();

        Assert.Throws<TransactionAbortedException>(scope.Dispose);
        Assert.Equal(6, await people.Mapper.SelectCountAsync());
    }

    [Theory, InlineData(false), InlineData(true)]
    public async Task A_second_source_throws_and_nothing_commits(bool ofAnotherContext)
    {
        await using var sites = await Sites.OfEachKindAsync();
        await using var db = sites.NewContext();
        using (var scope = NewScope())
        {
            await INotes.Create(db).InsertAsync(new Note());
            IBaseMapper<Note, long> second = ofAnotherContext ? INotes.Create(sites["three"].Context) : INotesOfTwo.Create(db);
            await Assert.ThrowsAsync<DataSourceException>(() => second.InsertAsync(new Note()));
            scope.Complete();
            Assert.Throws<TransactionAbortedException>(scope.Dispose);
        }

        Assert.Equal("0 0 0", await sites.CountsAsync());
    }

    [Fact]
    public async Task A_scope_that_is_asked_to_become_distributed_aborts_with_the_cause()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        using (NewScope())
        {
            await people.Mapper.DeleteByIdAsync(6);
            var error = Record.Exception(() => TransactionInterop.GetTransmitterPropagationToken(Transaction.Current!));
            Assert.Contains("cannot share a TransactionScope", error?.ToString());
        }

        Assert.Equal(6, await people.Mapper.SelectCountAsync());
    }

    private static TransactionScope NewScope() => new(TransactionScopeAsyncFlowOption.Enabled);
}
