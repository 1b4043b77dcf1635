using System.Data;
using System.Text.RegularExpressions;
using MapperGen.Tests.Crud;
using MapperGen.Tests.HandWritten;
using MapperGen.Tests.Values;
using Microsoft.Data.SqlClient;
using Microsoft.SqlServer.TransactSql.ScriptDom;

namespace MapperGen.Tests.Providers;

/// <summary>What can be checked of SQL Server without one: Microsoft's parser reads each statement, and the driver types each value.</summary>
public class SqlServerTests
{
    [Fact]
    public void Every_kind_of_statement_parses_and_binds_what_it_names()
    {
        using var source = new RecordingSource();
        using var db = MapperContext.Create(options => options.UseSqlServer(source));

        Write(db);
        Read(db);
        Page(db);

        Assert.True(source.Commands.Count > 60, $"Only {source.Commands.Count} statements were made.");
        Assert.All(source.Commands, command =>
        {
            Assert.Equal("", ErrorsIn(command.CommandText));
            Assert.Equal(
                Regex.Matches(command.CommandText, @"@p\d+").Select(name => name.Value).Distinct().Order(),
                command.Parameters.Cast<SqlParameter>().Select(parameter => parameter.ParameterName).Order()
            );
        });
        Assert.NotEqual("", ErrorsIn("SELECT [id] FROM [person] LIMIT 1"));
    }

    [Fact]
    public void Each_type_binds_as_its_own_SQL_type_also_when_null()
    {
        using var source = new RecordingSource();
        using var db = MapperContext.Create(options => options.UseSqlServer(source));
        var full = Sample.Ascending()[2] with { Id = 1, Span = TimeSpan.FromHours(1) };

        ISampleMapper.Create(db).UpdateAllById(full);
        ISampleMapper.Create(db).UpdateAllById(new Sample { Id = 1 });

        const string Expected =
            "Bit SmallInt SmallInt SmallInt Int Int BigInt BigInt Decimal Real Float Decimal NVarChar NVarChar VarBinary "
            + "UniqueIdentifier DateTime2 DateTimeOffset Date Time Time Int SmallInt BigInt NVarChar BigInt";
        Assert.All(source.Commands, command =>
            Assert.Equal(Expected, string.Join(' ', command.Parameters.Cast<SqlParameter>().Select(parameter => parameter.SqlDbType)))
        );
        var bound = source.Commands[0].Parameters.Cast<SqlParameter>().ToLookup(parameter => parameter.SqlDbType);
        Assert.Equal(full.Instant!.Value.Offset, ((DateTimeOffset)bound[SqlDbType.DateTimeOffset].Single().Value).Offset);
        Assert.All(bound[SqlDbType.NVarChar], text => Assert.Equal(4000, text.Size));
    }

    [Fact]
    public void A_bracket_is_escaped_in_Like_and_a_long_list_is_one_value()
    {
        using var source = new RecordingSource();
        using var db = MapperContext.Create(options => options.UseSqlServer(source));

        IPersonMapper.Create(db).Query().Like(p => p.Name, "[a]").In(p => p.Age, Enumerable.Range(0, 100_000)).List();

        Assert.Equal(2, source.Commands[0].Parameters.Count);
        Assert.Equal(("%![a]%", -1), (source.Commands[0].Parameters[0].Value, source.Commands[0].Parameters[1].Size));
    }

    [Theory]
    [InlineData("select top 5 id, name from person order by id option (maxrecursion 0)")]
    [InlineData("select id, name from person order by id offset 1 rows fetch next 5 rows only option (maxrecursion 0)")]
    [InlineData(";with t as (select id, name from person) select id, name from t option (maxrecursion 0);")]
    [InlineData("select id, name = max(name), n = 1, n = 2 from person group by id option (maxrecursion 0)")]
    public async Task The_count_and_the_page_both_end_with_the_query_s_option(string text)
    {
        await using var source = new RecordingSource();
        await using var db = MapperContext.Create(options => options.UseSqlServer(source));

        await IPersonSql.Create(db).BriefsOfAsync(RawSql.Trust(text), new PageRequest(2, 1, "-name"));

        Assert.Equal(2, source.Commands.Count);
        Assert.All(source.Commands, command =>
        {
            Assert.Equal("", ErrorsIn(command.CommandText));
            Assert.EndsWith(" option (maxrecursion 0)", command.CommandText);
        });
    }

    internal static string ErrorsIn(string sql)
    {
        new TSql140Parser(initialQuotedIdentifiers: true).Parse(new StringReader(sql), out var errors);
        return string.Concat(errors.Select(error => $"{error.Message} In: {sql}"));
    }

    private static void Write(MapperContext db)
    {
        var (people, purchases, seats) = (IPersonMapper.Create(db), IPurchaseMapper.Create(db), ISeatMapper.Create(db));
        people.Insert(new Person { Name = "a" });
        people.Insert(new Person { Id = 5 });
        IBinMapper.Create(db).Insert(new Bin());
        IGroupMapper.Create(db).Insert(new Crud.Group { Key = "k" });
#pragma warning disable MG0507 // Only the SQL matters.
        people.UpdateById(new Person { Id = 1 });
#pragma warning restore MG0507
        people
            .Update()
            .Set(p => p.Name, null)
            .SetIncrBy(p => p.Age, 1)
            .SetSql($"score = {1}")
            .Exists<Purchase>((p, o) => o.PersonId == p.Id)
            .Comment("c")
            .Execute();
        people.DeleteById(1);
        seats.DeleteByIds([(1, "a"), (2, "b")]);
        purchases.DeleteByIds([1, 2]);
        purchases.RestoreById(1);
        purchases.PurgeById(1);
        people.InsertBatch([new() { Id = 1 }, new() { Id = 2 }, new()]);
        people.UpdateBatchById([new() { Id = 1 }]);
        people.InsertOrUpdate(new Person { Name = "a" }, p => [p.Name]);
        Rules.INumbered.Create(db).Insert(new Rules.Numbered(0, "a"));
        Rules.IPlainCounters.Create(db).Update().Set(c => c.Total, 1).AllRows().Execute();
    }

    private static void Read(MapperContext db)
    {
        var (people, samples, row) = (IPersonMapper.Create(db), ISampleMapper.Create(db), Sample.Ascending()[1]);
        people.SelectById(1);
        people.SelectOne();
        people.Exists();
        people.Query().Limit(0).List();
        people
            .Query()
            .Where(p =>
                p.Active
                && !(p.Age % 2 == p.Score / 3)
                && (p.Name + p.City).Trim().ToUpper().Length > 1
                && p.Age.ToDecimal() > 1m
                && p.Age.ToDouble() > 1
            )
            .NotBetween(p => p.Age, 1, 2)
            .First();
        people
            .Query()
            .Select(p => [p.Age > 1, p.Active.Max(), p.Age.Sum(), p.Age.Avg(), p.City.CountDistinct()])
            .GroupBy(p => p.Age)
            .Having(p => p.Id.Count() > 1)
            .List<object>();
        people
            .Query()
            .In(p => p.Id, new QueryWrapper<Purchase>().Limit(2), o => o.PersonId)
            .Search("x", p => [p.Name, p.City])
            .Limit(3)
            .Sum(p => p.Age);
        people.Query().OrderByDesc(p => p.Age).Seek(null, 1);
        Array.ForEach(Enum.GetValues<RowLock>(), mode =>
            db.Transact(() => people.Query().LeftJoin<Purchase>((p, o) => o.PersonId == p.Id).ForUpdate(mode).First())
        );
        foreach (var member in typeof(Sample).GetProperties())
        {
            samples.Query().NotIn(member.Name, Enumerable.Repeat(member.GetValue(row), 200)).Count();
        }

        db.Query<long>($"select id from person where id in {Array.Empty<int>()}");
    }

    private static void Page(MapperContext db)
    {
        var (people, sql, second) = (IPersonMapper.Create(db), IPersonSql.Create(db), new PageRequest(2, 1, "-name"));
        people.SelectPage(second, new QueryWrapper<Person>().OrderByAsc(p => p.Name));
        people.Query().Select(p => p.Name).Distinct().Page<string>(new PageRequest());
        people.Query().Limit(5).Page(second);
        foreach (
            var text in new[]
            {
                "select id, name from person",
                "select top 5 id, name from person order by id",
                "with t as (select id, name from person) select distinct id, name from t order by id option (maxdop 1)",
                "select id, name from person union select id, name from city",
                "select max(id) id, name, count(*) from person group by name order by count(*)",
            }
        )
        {
            _ = sql.BriefsOfAsync(RawSql.Trust(text), second).GetAwaiter().GetResult();
            _ = sql.BriefsOfAsync(RawSql.Trust(text), new PageRequest()).GetAwaiter().GetResult();
        }
    }
}
