using MapperGen.Tests.Values;

namespace MapperGen.Tests.Wrappers;

[Projection]
public record AgeBand(string Band, long People);

[Projection]
public record Offer(long Id, [TableField(Converter = typeof(MoneyConverter))] Money Price);

public class CaseTests
{
    [Theory, EachDatabase]
    public async Task A_case_of_values_can_be_compared(Target target)
    {
        await using var people = await People.SeedAsync(target);

        Assert.Equal("bob cat fay", await people.NamesAsync(q => q.Where(p => p.Age > Column.When(p.Active, 25).Else(10))));
    }

    [Theory, EachDatabase]
    public async Task A_case_of_conditions_is_a_condition(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var deleted = await people.Mapper.Query().Where(p => Column.When(p.Active, p.Age > 25).Else(p.Score > 60)).DeleteAsync();

        Assert.Equal(3, deleted);
        Assert.Equal("ann bob dan", await people.NamesAsync(q => q));
    }

    [Theory, EachDatabase]
    public async Task The_first_branch_that_fits_wins_and_a_null_takes_the_else(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var labels = await people
            .Mapper.Query()
            .Select(p => Column.When(p.Age > 30, "old").When(p.Age > 19, p.City).When(p.Age > 0, null).Else("unknown"))
            .OrderByAsc(p => p.Id)
            .ListAsync<string?>();

        Assert.Equal([null, "oslo", "rome", "rome", "unknown", "old"], labels);
    }

    [Theory, EachDatabase]
    public async Task A_case_sorts(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var names = await people.NamesAsync(q => q.OrderByAsc(p => Column.When(p.City == "rome", 9m).When(p.Active, 10m).Else(100m)));

        Assert.Equal("cat dan ann fay bob eve", names);
    }

    [Theory, EachDatabase(Target.SqlServer)]
    public async Task A_case_groups(Target target)
    {
        await using var people = await People.SeedAsync(target);
        static Column<string> Band(Columns<Person> p) => Column.When(p.Age > 25, "older").Else("other");

        var bands = await people
            .Mapper.Query()
            .Select(p => [Band(p).As("Band"), Column.CountAll().As("People")])
            .GroupBy(Band)
            .OrderByAsc(Band)
            .ListAsync<AgeBand>();

        Assert.Equal([new("older", 2), new("other", 4)], bands);
    }

    [Theory, EachDatabase]
    public async Task A_case_can_be_summed(Target target)
    {
        await using var people = await People.SeedAsync(target);
        int? nothing = null;

        Assert.Equal(5, await people.Mapper.Query().SumAsync(p => Column.When(p.Active, 1).When(p.Age > 0, nothing).Else(1)));
    }

    [Theory, EachDatabase]
    public async Task Values_of_every_type_are_assigned_as_their_column_stores_them(Target target)
    {
        await using var database = await TestDatabase.CreateAsync(target, Sample.Schema);
        var samples = ISampleMapper.Create(database.Context);
        var low = Sample.Ascending()[0] with { Id = 1, Span = TimeSpan.FromHours(1), Bytes = null };
        var high = Sample.Ascending()[2] with { Id = 2, Span = TimeSpan.FromHours(2), Bytes = null };
        await samples.InsertAsync(new Sample { I32 = 1 });
        await samples.InsertAsync(new Sample { I32 = 2 });
        var update = samples.Update().AllRows();
        void Set<TValue>(Func<Columns<Sample>, Column<TValue>> column, Func<Sample, TValue?> value)
            where TValue : struct => update.SetFrom(column, s => Column.When(s.Id == 1, value(low)).Else(value(high)));

        Set(s => s.Flag, row => row.Flag);
        Set(s => s.I8, row => row.I8);
        Set(s => s.U8, row => row.U8);
        Set(s => s.I16, row => row.I16);
        Set(s => s.U16, row => row.U16);
        Set(s => s.I32, row => row.I32);
        Set(s => s.U32, row => row.U32);
        Set(s => s.I64, row => row.I64);
        Set(s => s.U64, row => row.U64);
        Set(s => s.F32, row => row.F32);
        Set(s => s.F64, row => row.F64);
        Set(s => s.Amount, row => row.Amount);
        Set(s => s.Letter, row => row.Letter);
        Set(s => s.Uuid, row => row.Uuid);
        Set(s => s.Moment, row => row.Moment);
        Set(s => s.Instant, row => row.Instant);
        Set(s => s.OnDay, row => row.OnDay);
        Set(s => s.AtTime, row => row.AtTime);
        Set(s => s.Span, row => row.Span);
        Set(s => s.Level, row => row.Level);
        Set(s => s.Days, row => row.Days);
        Set(s => s.Price, row => row.Price);
        Set(s => s.Agreed, row => row.Agreed);
        await update.SetFrom(s => s.Words, s => Column.When(s.Id == 1, low.Words).Else(high.Words)).ExecuteAsync();

        Assert.Equal([low, high], await samples.Query().OrderByAsc(s => s.Id).ListAsync());
    }

    [Theory, EachDatabase]
    public async Task Values_are_stored_like_the_column_or_member_beside_them(Target target)
    {
        await using var database = await TestDatabase.CreateAsync(target, Sample.Schema);
        var samples = ISampleMapper.Create(database.Context);
        await samples.InsertAsync(new Sample { Price = new(7), Agreed = true });
        static Column<Money> Prices(Columns<Sample> s) => Column.When(s.Agreed, new Money(7)).Else(new Money(8));

        Assert.Equal(1, await samples.Query().Where(s => Prices(s) == s.Price).CountAsync());
        Assert.Equal(new Money(7), await samples.Query().Select(s => Column.When(s.Id > 1, s.Price).Else(Prices(s))).OneAsync<Money>());
        Assert.Equal(new Offer(1, new(7)), await samples.Query().Select(s => [s.Id, Prices(s).As("Price")]).OneAsync<Offer>());
    }

    [Theory, EachDatabase]
    public async Task A_case_of_enum_values_is_read_as_the_enum(Target target)
    {
        await using var people = await People.SeedAsync(target);

        var levels = people
            .Mapper.Query()
            .Le(p => p.Id, 2)
            .OrderByAsc(p => p.Id)
            .Select(p => Column.When(p.Active, Level.High).Else(Level.Low));

        Assert.Equal([Level.High, Level.Low], await levels.ListAsync<Level>());
    }

    [Fact]
    public async Task Text_takes_the_type_of_a_PostgreSQL_enum_column()
    {
        await using var database = await TestDatabase.CreateAsync(
            Target.PostgreSql,
            $"""
            {People.Schema};
            create type town as enum ('oslo', 'rome');
            alter table person alter city_name type town using null;
            insert into person (active) values (true), (false)
            """
        );

        await IPersonMapper
            .Create(database.Context)
            .Update()
            .SetFrom(p => p.City, p => Column.When(p.Active, "oslo").Else("rome"))
            .AllRows()
            .ExecuteAsync();

        Assert.Equal(["oslo", "rome"], await database.RowsAsync("select city_name::text from person order by id"));
    }

    [Fact]
    public async Task A_case_that_has_not_ended_cannot_become_text()
    {
        await using var people = await People.EmptyAsync(Target.Sqlite);
        object? unfinished = null;
        _ = await people.NamesAsync(q =>
            q.Where(p =>
            {
                unfinished = Column.When(p.Active, 1);
                return p.Active;
            })
        );

        Assert.Contains("turned into C# text", Assert.Throws<InvalidOperationException>(() => unfinished!.ToString()).Message);
    }
}
