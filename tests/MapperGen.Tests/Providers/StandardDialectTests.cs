using System.Data;
using System.Data.Common;

namespace MapperGen.Tests.Providers;

/// <summary>The presets have met no server, so this pins only what they send.</summary>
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
        Assert.Contains(
            "Set the key",
            Assert.Throws<NotSupportedException>(() => Record(new StandardDialect(openQuote: '[', closeQuote: ']'))).Message
        );
    }

    /// <summary>ODP.NET and IBM's driver throw for <c>DateTime2</c> and <c>Guid</c>, and know neither <see cref="DateOnly"/> nor <see cref="TimeOnly"/>.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_preset_binds_only_the_types_that_its_driver_takes(bool isOracle)
    {
        using var source = new RecordingSource();
        using var db = MapperContext.Create(options =>
            options.UseDatabase(source, isOracle ? StandardDialect.Oracle : StandardDialect.Db2)
        );
        var moment = new DateTime(2030, 1, 2, 3, 4, 5);

        db.Execute($"call p({true}, {Guid.AllBitsSet}, {moment}, {DateOnly.FromDateTime(moment)}, {TimeOnly.FromDateTime(moment)})");

        Assert.Equal(
            [
                (DbType.Int16, (short)1),
                (DbType.String, "ffffffff-ffff-ffff-ffff-ffffffffffff"),
                (DbType.DateTime, moment),
                (DbType.Date, moment.Date),
                (DbType.Time, moment.TimeOfDay),
            ],
            source.Commands[0].Parameters.Cast<DbParameter>().Select(parameter => (parameter.DbType, parameter.Value))
        );
    }

    [Theory]
    [InlineData("ORA-00001: unique constraint (APP.PK) violated", typeof(DuplicateKeyException))]
    [InlineData("ORA-02292: integrity constraint (APP.FK) violated - child record found", typeof(ForeignKeyException))]
    [InlineData("ORA-00060: deadlock detected while waiting for resource", typeof(DeadlockException))]
    [InlineData("ORA-03113: end-of-file on communication channel", typeof(ConnectionFailedException))]
    [InlineData("ORA-00942: table or view does not exist", typeof(DatabaseException))]
    [InlineData("ERROR [23505] [IBM][DB2/LINUXX8664] SQL0803N", typeof(DuplicateKeyException))]
    [InlineData("ERROR [40001] [IBM][DB2/LINUXX8664] SQL0911N", typeof(DeadlockException))]
    [InlineData("ERROR [08001] [IBM] SQL30081N", typeof(ConnectionFailedException))]
    public void A_preset_reads_an_error_s_code_from_its_message(string message, Type expected)
    {
        using var source = new RecordingSource { Error = new StatelessException(message) };
        var dialect = message.StartsWith("ORA", StringComparison.Ordinal) ? StandardDialect.Oracle : StandardDialect.Db2;
        using var db = MapperContext.Create(options => options.UseDatabase(source, dialect));

        Assert.Throws(expected, () => db.Execute($"call p()"));
    }

    [Fact]
    public void Oracle_gets_no_list_of_over_a_thousand_expressions()
    {
        var sql = LastText(StandardDialect.Oracle, people => people.Query().NotIn(p => p.Age, Enumerable.Range(0, 1001)).List());

        Assert.Contains("NOT IN (SELECT :p1 FROM DUAL UNION ALL SELECT :p2 FROM DUAL", sql);
        Assert.EndsWith("UNION ALL SELECT :p1001 FROM DUAL)", sql);
    }

    [Fact]
    public void Oracle_locks_one_row_without_FETCH()
    {
        var sql = LastText(StandardDialect.Oracle, people => people.Query().Eq(p => p.Id, 3).ForUpdate().One());

        Assert.EndsWith("""WHERE "id" = :p1 FOR UPDATE""", sql);
    }

    [Fact]
    public void Oracle_refuses_a_limit_beside_a_lock_with_the_cause()
    {
        var error = Assert.Throws<NotSupportedException>(() =>
            LastText(StandardDialect.Oracle, people => people.Query().Limit(5).ForUpdate().List())
        );

        Assert.Contains("Select the keys first", error.Message);
    }

    [Fact]
    public void Db2_locks_a_join_without_an_updatable_cursor()
    {
        var sql = LastText(StandardDialect.Db2, people =>
            people.Query().InnerJoin<Purchase>((p, o) => o.PersonId == p.Id).ForUpdate().List()
        );

        Assert.EndsWith(" FOR READ ONLY WITH RS USE AND KEEP UPDATE LOCKS", sql);
    }

    [Theory]
    [InlineData(true, "SELECT NULL FROM DUAL WHERE 1 = 0")]
    [InlineData(false, "SELECT NULL FROM SYSIBM.SYSDUMMY1 WHERE 1 = 0")]
    public void A_preset_writes_an_empty_list_as_a_query_of_its_dummy_table(bool isOracle, string expected)
    {
        using var source = new RecordingSource();
        using var db = MapperContext.Create(options =>
            options.UseDatabase(source, isOracle ? StandardDialect.Oracle : StandardDialect.Db2)
        );

        db.Execute($"delete from person where id in {Array.Empty<int>()}");

        Assert.EndsWith($"({expected})", source.Commands[0].CommandText);
    }

    [Theory]
    [InlineData(true, """GROUP BY LENGTH("name")""")]
    [InlineData(false, """GROUP BY CHARACTER_LENGTH("name", CODEUNITS32)""")]
    public void A_preset_groups_by_an_expression_and_not_by_its_position(bool isOracle, string expected)
    {
        var sql = LastText(isOracle ? StandardDialect.Oracle : StandardDialect.Db2, people =>
            people.Query().Select(p => p.Name.Length).GroupBy(p => p.Name.Length).List<int>()
        );

        Assert.EndsWith(expected, sql);
    }

    [Theory]
    [InlineData(true, """SELECT "Tickets".NEXTVAL FROM DUAL""")]
    [InlineData(false, """VALUES (NEXT VALUE FOR "Tickets")""")]
    public void A_preset_inserts_the_key_that_a_sequence_gives(bool isOracle, string expected)
    {
        using var source = new RecordingSource();
        using var db = MapperContext.Create(options =>
            options.UseDatabase(source, isOracle ? StandardDialect.Oracle : StandardDialect.Db2)
        );

        Rules.INumbered.Create(db).Insert(new Rules.Numbered(0, "first"));

        Assert.Equal(expected, source.Commands[0].CommandText);
        Assert.Equal(3L, source.Commands[1].Parameters[0].Value);
    }

    [Fact]
    public void Db2_binds_a_span_as_a_time_of_day()
    {
        using var source = new RecordingSource();
        using var db = MapperContext.Create(options => options.UseDatabase(source, StandardDialect.Db2));

        db.Execute($"call p({TimeSpan.FromHours(23)})");

        var parameter = source.Commands[0].Parameters[0];
        Assert.Equal((DbType.Time, TimeSpan.FromHours(23)), (parameter.DbType, parameter.Value));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(24)]
    public void Db2_refuses_a_span_that_is_no_time_of_day(int hours)
    {
        using var source = new RecordingSource();
        using var db = MapperContext.Create(options => options.UseDatabase(source, StandardDialect.Db2));

        var error = Assert.Throws<MappingException>(() => db.Execute($"call p({TimeSpan.FromHours(hours)})"));

        Assert.Contains("Store its ticks", error.Message);
    }

    private static string LastText(SqlDialect dialect, Action<IPersonMapper> read)
    {
        using var source = new RecordingSource();
        using var db = MapperContext.Create(options => options.UseDatabase(source, dialect));
        db.Transact(() => read(IPersonMapper.Create(db)));
        return source.Commands[^1].CommandText;
    }

    private static RecordingSource Record(SqlDialect dialect)
    {
        var source = new RecordingSource();
        using var db = MapperContext.Create(options => options.UseDatabase(source, dialect));
        IPersonMapper.Create(db).Insert(new Person());
        IPersonMapper.Create(db).Query().Gt(p => p.Age, 1).Page(new PageRequest(2, 1));
        return source;
    }

    private sealed class StatelessException(string message) : DbException(message);
}
