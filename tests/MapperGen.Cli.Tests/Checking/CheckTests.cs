using System.Text.RegularExpressions;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Tests;

/// <summary>In these sources, <c>«MG0911»</c> marks the place where that finding is expected. No other finding may appear.</summary>
public partial class CheckTests
{
    private const string Schema = """
        create table person (id SERIAL, name varchar(20) not null, age int, born date, deleted boolean not null default false);
        create table pet (id SERIAL, person_id bigint, name varchar(20));
        insert into person (name) values ('Ann');
        """;

    private const string Types = """
        global using MapperGen;
        public class Person { public long Id { get; set; } public string Name { get; set; } = ""; public int? Age { get; set; } public DateOnly? Born { get; set; } [TableLogic] public bool Deleted { get; set; } }
        public class Pet { public long Id { get; set; } public string? Name { get; set; } }
        public class Owner { public Guid Id { get; set; } public string? Name { get; set; } public List<Stray> Pets { get; set; } = []; }
        public class Stray { public Guid Tag { get; set; } }
        public record Badge(long Id, string Name);
        public enum Direction { Asc, Desc }
        """;

    public static TheoryData<string> Providers => Sandbox.Providers;

    [Theory, MemberData(nameof(Providers))]
    public void Sound_statements_pass(string provider) =>
        Check(
                provider,
                """
                [Mapper]
                public partial interface IPeople : IBaseMapper<Person, long>
                {
                    [Select("select * from person where name = #{name} and born > #{born} and id in #{ids} and (#{age} is null or age = #{age}) -- it's #{free};")]
                    List<Person> Find(string name, DateOnly born, List<long> ids, int? age);
                    [Select("select ${entity.columns(p)} from ${entity.table} p where ${entity.filter(p)} and ${ew.sqlSegment}")]
                    Page<Person> Search(PageRequest page, Wrapper<Person> ew);
                    [Select("select ${ew.sqlSelect} from ${entity.live} p ${ew.customSqlSegment}")]
                    List<Person> Choose(Wrapper<Person> ew);
                    [Update("update person set ${ew.sqlSet} where ${entity.filter} and ${ew.sqlSegment}")]
                    int Change(UpdateWrapper<Person> ew);
                    [Select("select ${entity.key}, name from person order by ${column} ${direction}, ${orders} limit ${count}")]
                    List<Badge> Sorted(SqlName column, Direction direction, List<PageOrder> orders, int count);
                    [Select("select count(*) from person where name <> ';' ${more}")]
                    int Count(RawSql more);
                    [Select("select count(*) from pet where name like #{pattern}")]
                    bool Any(string pattern);
                    [Select("select name, age from person limit #{count};")]
                    List<(string Name, int? Age)> Pairs(int count);
                    [Select("select * from pet")]
                    List<Pet> Pets();
                    [Select("select #{photo} as photo, #{born} as born")]
                    (byte[] Photo, DateOnly Born) Echo(byte[] photo, DateOnly born);
                }
                """
            )
            .Expect(ExitCode.Success, "Checked 1 table, and 10 statements in 10 variants: 0 errors, 0 warnings.");

    [Theory, MemberData(nameof(Providers))]
    public void A_refusal_is_reported_at_its_characters(string provider) =>
        Check(
                provider,
                """"
                [Mapper]
                public partial interface IPeople
                {
                    [Select("select name as nick, '😀\t', #{id} from person where id = #{id} and «MG0911»nick_name = 'nick_name'")]
                    List<string> Column(long id);
                    [Select("""
                        select p.name
                        from person p
                        join «MG0911»pets on 1 = 1
                        """)]
                    List<string> Table();
                    [Select("select name from person where age > 1 " + "and «MG0911»from")]
                    List<string> Syntax();
                    [Insert("insert into pet (name) values ('a'); insert into pet («MG0911»nick) values (#{nick})")]
                    void Second(string nick);
                    [Select("select «MG0911»nick from person order by ${column}")]
                    List<string> Sorted(SqlName column);
                    [Select("select name from person", Count = "select count(«MG0911»nick) from person")]
                    Page<string> Paged(PageRequest page);
                }
                """"
            )
            .Expect(ExitCode.Findings, "IPeople.Column: The database says: ", "6 errors");

    [Theory, MemberData(nameof(Providers))]
    public void Every_branch_of_a_mapper_file_is_tried(string provider) =>
        Check(
                provider,
                """
                [Mapper]
                public partial interface IPeople { List<Person> Search(string? name, int kind, List<long>? ids); int Rename(Person person); List<long> Own(); }
                """,
                """
                <mapper namespace="IPeople">
                  <sql id="columns">id, name</sql>
                  <select id="search">
                    select <include refid="columns"/> from person
                    <where>
                      <if test="name != null">and name = #{name}</if>
                      <choose>
                        <when test="kind == 1">and age &lt; 18</when>
                        <when test="kind == 2">and age &gt;= 18 and «MG0911»years &lt; 65</when>
                        <when test="kind == 3">and id in <foreach collection="ids" item="id" open="(" separator="," close=")">#{id}</foreach></when>
                        <otherwise><![CDATA[ and «MG0911»birthday < born ]]></otherwise>
                      </choose>
                    </where>
                  </select>
                  <update id="rename">update person <set><if test="name != null">name = #{name},</if><if test="age != null">«MG0911»years = #{age},</if></set> where id = #{id}</update>
                  <select id="own" databaseId="oracle">select rownum from dual</select>
                  <select id="own">select id from person</select>
                </mapper>
                """
            )
            .Expect(ExitCode.Findings, "3 statements in 6 variants: 3 errors");

    [Theory, MemberData(nameof(Providers))]
    public void Result_columns_are_compared_with_their_types(string provider) =>
        Check(
                provider,
                """
                [Mapper]
                public partial interface IPeople
                {
                    [Select("select id, age as «MG0912»born from person")]
                    List<Person> Member();
                    [Select("select «MG0912»age from person")]
                    List<Guid> Single();
                    [Select("select name, «MG0912»age from person")]
                    List<(string, DateTime)> Element();
                    [Select("select name from person")]
                    List<(string, int)> «MG0913»Short();
                    [Select("select person_id from pet")]
                    List<Badge> «MG0913»Unrelated();
                    [Select("select id, name as «MG0915»nick from person")]
                    List<Badge> «MG0916»Renamed();
                    List<Owner> Owners();
                }
                """,
                """
                <mapper namespace="IPeople">
                  <resultMap id="owner">
                    <id column="number" property="id"/>
                    <collection property="pets" columnPrefix="p_"><id column="id" property="tag"/></collection>
                  </resultMap>
                  <select id="owners" resultMap="owner">select o.id as «MG0912»number, p.id as «MG0912»p_id from person o join pet p on p.person_id = o.id</select>
                </mapper>
                """
            )
            .Expect(ExitCode.Findings, "Person.Born is read as DateOnly, and the column 'born' is ");

    [Theory, MemberData(nameof(Providers))]
    public void Each_member_of_an_entity_is_checked_at_its_line(string provider) =>
        Check(
                provider,
                """
                [TableName("person")]
                public class Human
                {
                    public long Id { get; set; }
                    public string? «MG0911»Nick { get; set; }
                    public Guid? «MG0912»Age { get; set; }
                    [TableField("birthday", Select = false)] public DateOnly? «MG0911»Born { get; set; }
                    [TableField(Exist = false)] public string? Greeting { get; set; }
                }
                public class «MG0911»Ghost { public long Id { get; set; } }
                [Mapper] public partial interface IHumans : IBaseMapper<Human, long>;
                [Mapper] public partial interface IHumansAgain : IReadMapper<Human>;
                [Mapper] public partial interface IGhosts : IBaseMapper<Ghost, long>;
                """
            )
            .Expect(ExitCode.Findings, "Human.Nick: The database says: ");

    [Theory, InlineData("postgresql"), InlineData("mysql")]
    public void A_narrow_member_is_a_warning(string provider) =>
        Check(
                provider,
                """
                [TableName("pet")] public class Small { public int «MG0914»Id { get; set; } }
                [Mapper] public partial interface ISmall : IReadMapper<Small>;
                """
            )
            .Expect(ExitCode.Success, "warning MG0914");

    [Fact]
    public void PostgreSql_is_told_the_types_of_values() =>
        Check(
                "postgresql",
                """
                [Mapper]
                public partial interface IPeople
                {
                    [Select("select id from person where name «MG0911»= #{number}")]
                    List<long> Clash(int number);
                    [Select("select concat(name, #{text}), name::jsonb ? #{text} from person where born < #{moment} and (#{text} is null or name = #{text})")]
                    List<string> Loose(string text, DateTime moment);
                    [Select("«MG0917»select concat(name, #{anything}) from person")]
                    List<string> Untyped(object anything);
                }
                """
            )
            .Expect(ExitCode.Findings, "character varying = integer");

    [Fact]
    public void MariaDb_takes_variables_and_procedures()
    {
        using var sandbox = new Sandbox("mysql", Schema);
        sandbox.Execute("create procedure total(least int, out result int) select count(*) into result from person where age > least");

        Check(
                sandbox,
                """
                [Mapper]
                public partial interface IPeople
                {
                    [Select("select @n := @n + 1, @@version from person, (select @n := #{first}) start # is it #{first}?")]
                    List<long> Numbered(int first);
                    [Update("{call total(#{age}, #{sum, mode=OUT})}")]
                    void Total(int age, out int sum);
                }
                """
            )
            .Expect(ExitCode.Success, "2 statements");
    }

    [Theory, MemberData(nameof(Providers))]
    public void A_statement_that_is_all_spliced_is_not_checked(string provider) =>
        Check(
                provider,
                """
                [Mapper] public partial interface IPeople { [Update("«MG0917»${sql}")] int Run(RawSql sql); }
                """
            )
            .Expect(ExitCode.Success, "all its text comes from ${sql}");

    [Theory, MemberData(nameof(Providers))]
    public void Spliced_text_before_a_value_is_taken_for_a_comparison(string provider) =>
        Check(
                provider,
                """
                [Mapper]
                public partial interface IPeople
                {
                    [Select("select id from person where ${test} #{age}")]
                    List<long> One(RawSql test, int age);
                    [Select("select id from person where age > 1 and (${test} (#{age}, #{age}) or ${test} #{other})")]
                    List<long> Several(RawSql test, int age, int other);
                }
                """
            )
            .Expect(ExitCode.Success, "0 errors, 0 warnings");

    [Theory, MemberData(nameof(Providers))]
    public void What_only_a_run_could_tell_is_a_warning(string provider) =>
        Check(
                provider,
                """
                [Mapper]
                public partial interface IPeople
                {
                    [Select("«MG0917»select id from ${table}")]
                    List<long> Anywhere(SqlName table);
                    [Update("«MG0917»create temporary table scratch (id int); insert into scratch values (1)")]
                    void Script();
                }
                """
            )
            .Expect(ExitCode.Success, "without the text of ${table}", "0 errors, 2 warnings");

    [Theory, MemberData(nameof(Providers))]
    public void Nothing_is_ever_run(string provider)
    {
        using var sandbox = new Sandbox(provider, Schema);
        sandbox.Execute(
            provider switch
            {
                "mysql" => "create function touch() returns int deterministic begin delete from person; return 1; end",
                "postgresql" => "create function touch() returns int language sql as 'delete from person; select 1'",
                _ => "select 1",
            }
        );

        Check(
                sandbox,
                $$"""
                [Mapper]
                public partial interface IPeople
                {
                    [Insert("insert into person (name) values ('Bob'){{(
                    provider == "mysql" && !MySqlServer.IsMariaDb ? "" : " returning id"
                )}}")] long Add();
                    [Update("update person set name = 'Eve' where id > 0; delete from person where id > 0")] void Spoil();
                    [Select("select {{(provider == "sqlite" ? "1" : "touch()")}} limit 1")] int Touch();
                    [Update("«MG0917»drop table person")] void Drop();
                }
                """
            )
            .Expect(ExitCode.Success, "4 statements");

        // An insert that was rolled back would still have used up a number.
        Assert.Equal("2", sandbox.Execute("insert into person (name) values ('Cy'); select id from person where name = 'Cy'"));
        Assert.Equal("Ann", sandbox.Execute("select name from person where id = 1"));
    }

    [Fact]
    public void Each_data_source_is_checked_by_its_name()
    {
        using var sandbox = new Sandbox("sqlite", Schema);

        Check(
                sandbox,
                """
                [Mapper, DataSource("default")] public partial interface IHere { [Select("select id from pet")] List<long> Ids(); }
                [Mapper, DataSource("zoo")] public partial interface IThere : IReadMapper<Stray> { [Select("select id from cage")] List<long> Ids(); }
                """
            )
            .Expect(ExitCode.Success, "0 tables, and 1 statement", "The data source 'zoo' was left out");

        sandbox.Check("Zoo").Expect(ExitCode.Findings, "no such table: cage", "no such table: stray");
        Assert.Contains(
            "no mapper with anything to check on the data source 'typo'",
            Assert.Throws<ToolException>(() => sandbox.Check("typo")).Message
        );
    }

    [Fact]
    public void A_statement_that_the_build_let_through_broken_is_not_passed_in_silence() =>
        Check(
                "sqlite",
                """
                [Mapper] public partial interface IPeople : IReadMapper<Pet> { List<long> Ids(int a, int b); }
                """,
                """
                <mapper namespace="IPeople"><select id="ids">select id from pet where id = #{«MG0917»c}</select></mapper>
                """
            )
            .Expect(ExitCode.Success, "A statement is broken");

    private static Outcome Check(string provider, string code, string xml = "<mapper namespace='None'/>")
    {
        using var sandbox = new Sandbox(provider, Schema);
        return Check(sandbox, code, xml);
    }

    private static Outcome Check(Sandbox sandbox, string code, string xml = "<mapper namespace='None'/>")
    {
        var expected = new List<string>();
        foreach (var (name, text) in new[] { ("Mappers.cs", code), ("PeopleMapper.xml", xml), ("Types.cs", Types) })
        {
            sandbox.Write($"out/{name}", Marker().Replace(text, ""));
            expected.AddRange(
                Marker()
                    .Matches(text)
                    .Select(marker => $"{Place.At(name, Marker().Replace(text[..marker.Index], ""), int.MaxValue)} {marker.Groups[1]}")
            );
        }

        var outcome = sandbox.Check();
        var found = Reported().Matches(outcome.Text).Select(finding => $"{finding.Groups[1]} {finding.Groups[2]}");
        Assert.True(expected.SequenceEqual(found), $"Expected:\n{string.Join('\n', expected)}\nGot:\n{outcome.Text}");
        return outcome;
    }

    [GeneratedRegex("«(MG[0-9]+)»")]
    private static partial Regex Marker();

    [GeneratedRegex(@"([\w.]+(?:\(\d+,\d+\))?): (?:error|warning) (MG\d+): ")]
    private static partial Regex Reported();
}
