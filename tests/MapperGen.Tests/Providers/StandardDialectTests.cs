namespace MapperGen.Tests.Providers;

/// <summary>The presets have met no server, so this pins only their spelling.</summary>
public class StandardDialectTests
{
    [Fact]
    public void Oracle_numbers_its_parameters_and_pages_with_FETCH()
    {
        using var source = Record(StandardDialect.Oracle);

        Assert.Contains("""RETURNING "id" INTO new_key""", source.Commands[0].CommandText);
        Assert.EndsWith("""WHERE "age" > :p1 ORDER BY "id" OFFSET :p2 ROWS FETCH NEXT :p3 ROWS ONLY""", source.Commands[2].CommandText);
        Assert.Equal("p1", source.Commands[2].Parameters[0].ParameterName);
    }

    [Fact]
    public void Db2_binds_by_position_and_reads_a_key_from_the_final_table()
    {
        using var source = Record(StandardDialect.Db2);

        Assert.Equal("""SELECT "id" FROM FINAL TABLE (INSERT INTO "person" ("active") VALUES (?))""", source.Commands[0].CommandText);
    }

    [Fact]
    public void A_dialect_that_cannot_return_keys_says_so()
    {
        Assert.Contains("Set the key", Assert.Throws<NotSupportedException>(() => Record(new StandardDialect(openQuote: '[', closeQuote: ']'))).Message);
    }

    private static RecordingSource Record(SqlDialect dialect)
    {
        var source = new RecordingSource();
        using var db = MapperContext.Create(options => options.UseDatabase(source, dialect));
        IPersonMapper.Create(db).Insert(new Person());
        IPersonMapper.Create(db).Query().Gt(p => p.Age, 1).Page(new PageRequest(2, 1));
        return source;
    }
}
