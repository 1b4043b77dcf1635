namespace MapperGen.Tests.Wrappers;

public class JoinClauseTests
{
    [Fact]
    public async Task Two_tables_are_searched_only_if_the_condition_holds()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(
            "bob cat",
            People.NamesOf(await Two(people).Search(true, "an", (_, boss) => [boss.Name]).OrderByAsc(p => p.Id).ListAsync())
        );
        Assert.Equal(
            "bob cat dan eve",
            People.NamesOf(await Two(people).Search(false, "an", (_, boss) => [boss.Name]).OrderByAsc(p => p.Id).ListAsync())
        );
    }

    [Fact]
    public async Task Two_tables_group_by_a_column_of_the_second()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var lines = await Two(people)
            .GroupBy((_, boss) => [boss.Name])
            .Select((staff, boss) => [boss.Name, staff.Id.Sum().As("Total")])
            .OrderByDesc((_, boss) => boss.Name)
            .ListAsync<Line>();

        Assert.Equal([new("cat", null, 5m), new("bob", null, 4m), new("ann", null, 5m)], lines);
    }

    [Fact]
    public async Task Two_tables_sort_by_a_column_of_the_second()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await Two(people).OrderByAsc((_, boss) => boss.Score).OrderByAsc(p => p.Id).ListAsync();

        Assert.Equal("dan eve bob cat", People.NamesOf(rows));
    }

    [Fact]
    public async Task A_third_table_that_is_left_joined_keeps_rows_without_a_match()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var lines = await Two(people)
            .LeftJoin<Person>((_, boss, top) => boss.BossId == top.Id)
            .Select((staff, _, top) => [staff.Name, top.Name.As("Other")])
            .OrderByAsc(p => p.Id)
            .ListAsync<Line>();

        Assert.Equal([new("bob", null, null), new("cat", null, null), new("dan", "ann", null), new("eve", "ann", null)], lines);
    }

    [Fact]
    public async Task Three_tables_are_filtered_by_the_third()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await Three(people).Where((_, _, order) => order.Total < 8m).OrderByAsc(p => p.Id).ListAsync();

        Assert.Equal("eve eve", People.NamesOf(rows));
    }

    [Fact]
    public async Task Three_tables_are_filtered_only_if_the_condition_holds()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(
            "bob cat",
            People.NamesOf(await Three(people).Where(true, (_, _, order) => order.Total > 10m).OrderByAsc(p => p.Id).ListAsync())
        );
        Assert.Equal(
            "bob bob cat cat eve eve",
            People.NamesOf(await Three(people).Where(false, (_, _, order) => order.Total > 10m).OrderByAsc(p => p.Id).ListAsync())
        );
    }

    [Fact]
    public async Task Three_tables_are_searched_in_the_chosen_columns()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await Three(people).Search("rom", (_, boss, _) => [boss.Name, boss.City]).OrderByAsc(p => p.Id).ListAsync();

        Assert.Equal("eve eve", People.NamesOf(rows));
    }

    [Fact]
    public async Task Three_tables_are_searched_only_if_the_condition_holds()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(
            "eve eve",
            People.NamesOf(await Three(people).Search(true, "rom", (_, boss, _) => [boss.City]).OrderByAsc(p => p.Id).ListAsync())
        );
        Assert.Equal(
            "bob bob cat cat eve eve",
            People.NamesOf(await Three(people).Search(false, "rom", (_, boss, _) => [boss.City]).OrderByAsc(p => p.Id).ListAsync())
        );
    }

    [Fact]
    public async Task Three_tables_keep_the_groups_that_pass()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var lines = await Three(people)
            .GroupBy((staff, boss, _) => [staff.Name, boss.Name])
            .Having((_, _, order) => order.Id.Sum() < 5)
            .Select((staff, boss, order) => [staff.Name, boss.Name.As("Other"), order.Total.Sum().As("Total")])
            .OrderByAsc(p => p.Name)
            .ListAsync<Line>();

        Assert.Equal([new("bob", "ann", 19.75m), new("cat", "ann", 19.75m)], lines);
    }

    [Fact]
    public async Task Three_tables_sort_upwards_by_a_column_of_the_third()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await Three(people).OrderByAsc((_, _, order) => order.Total).OrderByAsc(p => p.Id).ListAsync();

        Assert.Equal("eve eve bob cat bob cat", People.NamesOf(rows));
    }

    [Fact]
    public async Task Three_tables_sort_downwards_by_a_column_of_the_third()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await Three(people).OrderByDesc((_, _, order) => order.Total).OrderByAsc(p => p.Id).ListAsync();

        Assert.Equal("bob cat bob cat eve eve", People.NamesOf(rows));
    }

    [Fact]
    public async Task A_fourth_table_that_is_inner_joined_drops_rows_without_a_match()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await Three(people).InnerJoin<Person>((_, boss, _, top) => boss.BossId == top.Id).OrderByAsc(p => p.Id).ListAsync();

        Assert.Equal("eve eve", People.NamesOf(rows));
    }

    [Fact]
    public async Task Four_tables_are_filtered_only_if_the_condition_holds()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(
            "bob bob",
            People.NamesOf(await Four(people).Where(true, (_, _, _, junior) => junior.Age == 20).OrderByAsc(p => p.Id).ListAsync())
        );
        Assert.Equal(
            "bob bob cat cat",
            People.NamesOf(await Four(people).Where(false, (_, _, _, junior) => junior.Age == 20).OrderByAsc(p => p.Id).ListAsync())
        );
    }

    [Fact]
    public async Task Four_tables_are_searched_in_the_chosen_columns()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await Four(people).Search("ev", (_, _, _, junior) => [junior.Name]).OrderByAsc(p => p.Id).ListAsync();

        Assert.Equal("cat cat", People.NamesOf(rows));
    }

    [Fact]
    public async Task Four_tables_are_searched_only_if_the_condition_holds()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        Assert.Equal(
            "cat cat",
            People.NamesOf(await Four(people).Search(true, "ev", (_, _, _, junior) => [junior.Name]).OrderByAsc(p => p.Id).ListAsync())
        );
        Assert.Equal(
            "bob bob cat cat",
            People.NamesOf(await Four(people).Search(false, "ev", (_, _, _, junior) => [junior.Name]).OrderByAsc(p => p.Id).ListAsync())
        );
    }

    [Fact]
    public async Task Four_tables_sort_upwards_by_a_column_of_the_fourth()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await Four(people).OrderByAsc((_, _, _, junior) => junior.Active).ListAsync();

        Assert.Equal("cat cat bob bob", People.NamesOf(rows));
    }

    [Fact]
    public async Task Four_tables_sort_downwards_by_a_column_of_the_fourth()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var rows = await Four(people).OrderByDesc((_, _, _, junior) => junior.Name).ListAsync();

        Assert.Equal("cat cat bob bob", People.NamesOf(rows));
    }

    /// <summary>Each person who has a boss, and that boss.</summary>
    private static JoinChain<Person, Person> Two(People people) =>
        people.Mapper.Query().InnerJoin<Person>((staff, boss) => staff.BossId == boss.Id);

    /// <summary>Adds each purchase of the boss.</summary>
    private static JoinChain<Person, Person, Purchase> Three(People people) =>
        Two(people).InnerJoin<Purchase>((_, boss, order) => order.PersonId == boss.Id);

    /// <summary>Adds whoever works for the first person: Dan for Bob, and Eve for Cat.</summary>
    private static JoinChain<Person, Person, Purchase, Person> Four(People people) =>
        Three(people).InnerJoin<Person>((staff, _, _, junior) => junior.BossId == staff.Id);
}
