namespace MapperGen.Tests.Wrappers;

/// <summary>C# that only looks like SQL: it has its SQL meaning, or throws for those who have switched the analyzers off.</summary>
public class MisuseTests
{
    [Theory, EachDatabase]
    public async Task Text_is_joined_with_a_text_column_on_either_side(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal(
            "ann bob",
            await people.NamesAsync(q => q.Where(p => p.City == "os" + p.City.Trim() || "in " + p.City + "!" == "in oslo!"))
        );
    }

    [Theory, EachDatabase]
    public async Task A_null_on_the_left_tests_for_null(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal("eve", await people.NamesAsync(q => q.Where(p => null == p.Age && null != p.Name)));
    }

#pragma warning disable MG0520, MG0521, MG0522 // The run-time checks are the case.
    [Fact]
    public async Task A_condition_that_is_used_as_a_bool_throws_in_every_kind_of_lambda()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        Func<object>[] calls =
        [
            () => people.Mapper.Query().Where(p => p.Active ? p.Age > 30 : p.Age < 19 || p.Age > 99),
            () => people.Mapper.Query().Eq(p => p.Active ? p.Age : p.Score, 1),
            () => people.Mapper.Query().OrderByAsc(p => p.Active && p.Age > 1 ? p.Age : p.Score),
            () => people.Mapper.Query().InnerJoin<Purchase>((p, o) => p.Active ? o.PersonId == p.Id : o.Id == 1),
            () => people.Mapper.Query().InnerJoin<Purchase>((p, o) => o.PersonId == p.Id).Where((p, o) => o.Deleted ? p.Active : !p.Active),
            () => people.Mapper.Query().Exists<Purchase>((p, o) => p.Active ? o.PersonId == p.Id : o.Id == 1),
            () => people.Mapper.Update().SetFrom(p => p.Age, p => (p.Age, p.Score) == (1, 2) ? p.Age : p.Score),
        ];

        Assert.All(calls, call => Assert.Contains("Column.When", Assert.Throws<InvalidOperationException>(call).Message));
    }

    [Fact]
    public void A_column_that_is_turned_into_text_throws()
    {
        Func<Columns<Person>, Condition>[] tests =
        [
            p => p.Name == "no. " + p.Id,
            p => p.Name == $"{p.City}",
            p => p.Name.Contains(p.Age.ToString()),
        ];

        Assert.All(tests, test =>
            Assert.Contains(
                "turned into C# text",
                Assert.Throws<InvalidOperationException>(() => new QueryWrapper<Person>().Where(test)).Message
            )
        );
    }

    [Fact]
    public void Equals_with_a_value_throws()
    {
        var error = Assert.Throws<InvalidOperationException>(() => new QueryWrapper<Person>().Where(p => p.Active == p.Age.Equals(18)));

        Assert.Contains("Write ==", error.Message);
    }
#pragma warning restore MG0520, MG0521, MG0522

    [Fact]
    public async Task The_right_side_of_an_or_may_run_a_query_of_its_own()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);
        List<long> Buyers() => people.Purchases.Query().Where(o => o.Total > 10m | o.Total < 0m).Select(o => o.PersonId).List<long>();

        Assert.Equal("ann fay", await people.NamesAsync(q => q.Where(p => p.Age > 30 || p.Id.In(Buyers()))));
    }
}
