namespace MapperGen.Tests.HandWritten;

[Mapper]
public partial interface ILooseResults
{
    [Select("select id, name, age from person order by id"), MapKey("Age")]
    Dictionary<int, Person> ByAge();

    [Update("{call twice(#{value, mode=INOUT})}")]
    void Twice(ref object? value);
}

public class LooseResultTests
{
    [Fact]
    public async Task A_row_whose_key_is_null_cannot_enter_a_dictionary()
    {
        await using var people = await People.SeedAsync(Target.Sqlite);

        var error = Assert.Throws<MappingException>(ILooseResults.Create(people.Context).ByAge);

        Assert.Contains("key is NULL", error.Message);
    }

    [Theory, EachDatabase(Target.Sqlite, Target.SqlServer)]
    public async Task A_procedure_reads_and_fills_a_parameter_that_is_held_as_an_object(Target target)
    {
        await using var db = await TestDatabase.CreateAsync(
            target,
            target == Target.MariaDb
                ? "create procedure twice(inout amount bigint) set amount = amount * 2"
                : "create procedure twice(inout amount bigint) language sql as 'select amount * 2'"
        );
        object? value = 21L;

        ILooseResults.Create(db.Context).Twice(ref value);

        Assert.Equal(42L, value);
    }
}
