namespace MapperGen.Generator.Tests.Ide;

public class SchemaTests
{
    private const string Tables = """
        { "name": "users", "key": ["id"], "columns": [
          { "name": "id", "type": "bigint", "identity": true }, { "name": "name", "type": "text", "nullable": true }, { "name": "age", "type": "int", "nullable": true },
          { "name": "born", "type": "date", "default": true }, { "name": "Nick", "type": "text", "nullable": true } ] },
        { "name": "orders", "key": ["id"], "columns": [ { "name": "id", "type": "bigint" }, { "name": "user_id", "type": "bigint" }, { "name": "total", "type": "decimal(9,2)", "default": true } ] },
        { "name": "numbers", "view": true, "columns": [] },
        { "name": "totals", "view": true, "columns": [ { "name": "user_id", "type": "bigint", "nullable": true } ] }
        """;

    [Theory]
    [InlineData(
        "select «x», u.«x», max(«x») m, case when «x» > 1 then «x» else «x» end, -«x» + 1 as y from users u where «x» = 1 and «x» is null or «x» like 'a' group by «x» having sum(«x») > 1 order by «x» desc, «x»"
    )]
    [InlineData(
        "select u.«total», o.«name», total, name from users u left join orders as o on o.«x» = u.«user_id» join totals using («x»)"
    )]
    [InlineData("select t.n, t.«name», «age» from (select name as n, «x» from users) t, (select * from orders) o where o.total > o.«x2»")]
    [InlineData(
        "select (select max(total) from orders where user_id = u.id and «x» = age) from users u where exists (select 1 from orders o where o.«age» = 1) and id in (select «x» from orders)"
    )]
    [InlineData("with a as (select id, «x» from users), b (n) as (select id from a where «age» = 1) select n, a.«name» from a, b")]
    [InlineData("with recursive t as (select id from users union all select t.«x» from t) select id, «name» from t")]
    [InlineData("select «x» from users union select «name» from orders order by x")]
    [InlineData(
        "insert into users (name, «x») values (#{n}, (select «y» from orders)); insert into orders («age») select «total» from users"
    )]
    [InlineData("insert into users (id) values (1) on conflict («x») do update set «y» = excluded.«z» returning «w»")]
    [InlineData("update users set «x» = «y» + 1, age = 2 where «z» = 1; delete from orders where «name» between «a» and «b»")]
    [InlineData(
        "select cast(«x» as int), extract(year from «y»), sum(age) over (partition by «z» order by «w») from users where «v» in (1, 2) and not «u»"
    )]
    [InlineData("merge into users u using orders o on o.«x» = u.id when matched then update set age = o.«y»")]
    [InlineData(
        "<script>select <choose><when test='n == 1'>«a»</when><when test='n == 2'>name</when><otherwise>«b»</otherwise></choose> from users <where><if test='n > 5'>and «c» = 1</if><if test='!(n > 5)'>or «d» = 1</if></where></script>"
    )]
    [InlineData(
        "<script>insert into users <trim prefix='(' suffix=')' suffixOverrides=','><if test='n > 1'>«x»,</if></trim> values (#{n})</script>"
    )]
    [InlineData("select «x» from users where age > ${n} ${raw} order by u_${n}")]
    [InlineData("select position('a' in «x») from users")]
    [InlineData("select character varying 'a', json_arrayagg(name order by «x») from users")]
    [InlineData("with orders as (select 1 as n) update orders set total = 2; select «x» from users")]
    [InlineData("select «x» from users join orders using (id) left join totals t on t.user_id = total")]
    [InlineData("select «x» from users; select * from current_date; select last_value from users_id_seq; select is_called from numbers")]
    [InlineData("select percentile_cont(0.5) within group (order by «x») from users")]
    [InlineData(
        "select rank() over w, rank() over v from users window w as (partition by «x»), v as (w order by «y» rows unbounded preceding)"
    )]
    [InlineData(
        "select 1 from orders join users using («user_id»); select 1 from users join (orders join totals using (user_id)) using (id)"
    )]
    [InlineData("select 1 from users join orders using («total»); select 1 from users join orders using (id) join totals using (user_id)")]
    [InlineData("select t.«btrim» from (select name from users) t; select u.«to_jsn» from users u")]
    [InlineData(@"select E'a\' from', «x», $a$ it's $a$ /* /* */ y */ from users")]
    [InlineData("select l.x from users u left join lateral (select «x» from orders where user_id = u.id limit 1) l on true")]
    [InlineData(
        "<script>select id <if test='n == 1'>, «x» as x</if> from users <choose><when test='n > 5'>limit 1</when><otherwise>limit 2</otherwise></choose></script>"
    )]
    public Task An_unknown_column_is_marked(string sql) => Statement("postgresql", sql).ExpectAsync("MG0403");

    [Fact]
    public Task In_a_block_a_bare_name_may_be_a_variable() =>
        Statement("mysql", "begin not atomic declare n int; select n, u.«x» from users u; end").ExpectAsync("MG0403");

    [Theory]
    [InlineData("insert into users (age) select 1 from dual where not exists (select 1 from users where «x» = 1)")]
    [InlineData("select born + interval «x» hour_minute, born + interval «y» microsecond from users")]
    [InlineData("delete from u, o using users u join orders o on o.user_id = u.id where «x» = 1")]
    [InlineData(@"select 'a\', x, \'b', «y» from users")]
    public Task An_unknown_column_is_marked_on_MySQL(string sql) => Statement("mysql", sql).ExpectAsync("MG0403");

    [Theory]
    [InlineData("did you mean 'users'?", "select anything from «usres»")]
    [InlineData(
        "refresh mappergen.schema.json",
        "select 1 from users u join «gone» g on g.x = u.id where exists (select 1 from «lost»); insert into «away» (x) values (1); update «off» set x = 1 where y = 1"
    )]
    [InlineData("No table here goes by", "select «users».id, «o».id from users u")]
    public Task An_unknown_table_is_marked(string says, string sql) => Statement("mysql", sql).ExpectAsync("MG0402", says);

    [Theory]
    [InlineData(
        "postgresql",
        "select ID, \"Nick\", ctid, row_to_json(u), current_date, date '2020-01-01', born at time zone 'UTC', age::double precision, array[age], (u).name, name collate \"C\", make_date(year => 1) from users u"
    )]
    [InlineData(
        "postgresql",
        "select distinct on (age) count(*) filter (where age is distinct from 1), trim(leading from name), sum(age) over w, rank() over (w rows between unbounded preceding and current row) from users window w as (order by id) order by count nulls last offset 1 fetch first 2 rows only for update of users"
    )]
    [InlineData(
        "postgresql",
        "select g, j.key, v.a, l.total, relname from generate_series(1, 2) g, jsonb_each('{}') j, (values (1)) v (a), users u, lateral (select total from orders where user_id = u.id) l, pg_class, information_schema.tables t where t.x = $$ y $$"
    )]
    [InlineData(
        "postgresql",
        "with gone as (delete from orders o using users u where u.id = o.user_id returning o.*), users as (select age from users) select total from gone; update users u set age = total from orders where user_id = u.id; select t.count from (select count(*) from users) t"
    )]
    [InlineData(
        "postgresql",
        "create temp table scratch (x int); insert into scratch (x) values (1); select id into copied from users; select y from copied; insert into users as u (id) values (default) on conflict on constraint pk do update set age = u.age"
    )]
    [InlineData(
        "mysql",
        "select sql_calc_found_rows nick, \"text\", `name` 'n', @x := @x + 1, @@session.sql_mode, _utf8'a', convert(name, char(3)), convert(name using gbk), group_concat(distinct name order by age separator ','), timestampdiff(day, born, now()), born + interval age day from users force index (i) # x\n where binary name regexp 'a' and match (name) against ('a' in boolean mode) group by age with rollup limit 1, 2"
    )]
    [InlineData(
        "mysql",
        "insert ignore into users (id) select user_id from orders o on duplicate key update age = o.total + values(age); insert into users set age = 1; insert into users (id) values (1) as new on duplicate key update age = new.age; delete u from users u join orders o on o.id = u.id; select 1 from dual; select x from other.users"
    )]
    [InlineData(
        "sqlserver",
        "select top (5) with ties [name], n = age, convert(varchar(max), born, 120), dateadd(dd, 1, born), cast(name as nvarchar(max)), next value for s, name.value('.', 'int') from users with (nolock) cross apply (select total from orders where user_id = users.id) t order by n option (recompile)"
    )]
    [InlineData(
        "sqlserver",
        "update u set age = 1 output inserted.id from users u join #ids i on i.x = u.id; delete o from orders o join @t t on t.y = o.id; insert into users (age) output inserted.id values (1) select scope_identity(); select p from (select age from users) s pivot (count(age) for age in ([1])) v"
    )]
    [InlineData(
        "sqlite",
        "insert or replace into users (age) values (1); update or ignore users set age = 1 where rowid = 1 and name is not null and name glob 'a'; select age * 2 twice, value from users, json_each(name) where twice > 1; select sql from sqlite_master; pragma foreign_keys"
    )]
    [InlineData(
        "sqlite",
        "select x from ${raw}; select o.x, y from users ${raw}; select t.x from (select ${raw} from users) t; select x from orders_${n}; select c${n} from users; ${raw} select x from made"
    )]
    [InlineData(
        "sqlite",
        "<script>select <choose><when test='n == 1'>name</when><otherwise>total</otherwise></choose> from <choose><when test='n > 1'>orders</when><otherwise>users</otherwise></choose></script>"
    )]
    [InlineData(
        "sqlite",
        "<script>select id <if test='n == 1'>, total</if> from <if test='n == 2'>users</if><if test='n > 0'>orders</if> where <if test=\"_databaseId == 'mysql'\">mine = 1</if></script>"
    )]
    [InlineData(
        "postgresql",
        "select mode() within group (order by age desc), U&'a' from users where born > timestamp with time zone '2020-01-01'"
    )]
    [InlineData(
        "postgresql",
        "select x.a, x.n from users, unnest(array[age]) with ordinality as x (a, n); select j.id from users join orders using (id) as j"
    )]
    [InlineData(
        "postgresql",
        "select u.row_to_json, pg_catalog.text 'a', t.btrim, t.timezone, t.int4 from users u, (select trim(name), born at time zone 'UTC', 1::int from users) t"
    )]
    [InlineData(
        "postgresql",
        "select trim(leading from name) from users order by ltrim; select 1 from ${raw} join orders using (total); select 1 from generate_series(1, 2) total join orders using (total)"
    )]
    [InlineData(
        "sqlite",
        "<script>select 1 from <choose><when test='n > 0'>orders</when><otherwise>users</otherwise></choose> <if test='n > 1'>join totals using (user_id)</if></script>"
    )]
    [InlineData(
        "sqlite",
        "insert into users (users) values ('rebuild'); select 1 from users u where u.users match 'x'; select x from users_content; with t as (select 1) select 1 from users where id in t"
    )]
    [InlineData(
        "postgresql",
        "select a from rows from (generate_series(1, 2), generate_series(1, 3)) r (a, b); select b from users join rows from (f()) r (b) on r.b = id"
    )]
    [InlineData("postgresql", "alter table only users add column extra text; select extra from users")]
    [InlineData("sqlserver", "select string_agg(name, ',') within group (order by age) from users")]
    [InlineData("mysql", @"update users set age = \N where id = 1")]
    [InlineData(
        "sqlite",
        "<script>select <choose><when test='n > 0'>name</when><otherwise>length(name) as score</otherwise></choose> from users <if test='n lt 1'>order by score</if></script>"
    )]
    [InlineData(
        "sqlite",
        "<script><choose><when test='n > 0'>select id</when><otherwise>with t as (select 1) select id</otherwise></choose> from users <if test='n lt 1'>where id in (select * from t)</if></script>"
    )]
    [InlineData(
        "sqlite",
        "<script>select u.id from <if test='n > 0'>users u</if> <if test='n lt 1'>orders u</if> where <if test='n > 0'>u.age = 1</if> <if test='n lt 1'>and u.total = 1</if></script>"
    )]
    public Task Valid_SQL_of_each_dialect_is_left_alone(string provider, string sql) => Statement(provider, sql).ExpectAsync();

    [Fact]
    public Task An_interpolated_statement_is_checked_too() =>
        new Editor(
            """"
            class C
            {
                void M(MapperContext db, int n, SqlName name)
                {
                    db.Query<int>($"select\tage as ag, «ag» from users where id = {n} and «ag2» in {new[] { n }} order by {name}");
                    db.Execute($"""
                        update users set age = {n}
                          where name = 'nam' and
                            «nam» = 'a'
                        """);
                    db.Execute($"create temp table scratch (x int)");
                    db.Query<int>($"select x from scratch; select y from {name}");
                }
            }
            """"
        )
        {
            Schema = File(Source("sqlite")),
        }.ExpectAsync("MG0403");

    [Fact]
    public Task PostgreSQL_minds_case() =>
        Statement("postgresql", "select «Nick» from users").ExpectAsync("MG0403", "write \"Nick\" in double quotes");

    [Theory]
    [InlineData("MG0402", "[TableName(\"users\")]", "[TableName] record «User»(long Id);")]
    [InlineData(
        "MG0403",
        "[TableField(\"user_id\")]",
        "[TableName(\"orders\")] record E([TableId(IdType.Input)] long Id, long «UsrId»); [Mapper] partial interface IM : IBaseMapper<E, long>;"
    )]
    [InlineData("MG0403", "[TableField(\"Nick\")]", "[TableName(\"users\")] record E(long Id, string? «Nick»);")]
    [InlineData("MG0404", "make it DateOnly", "[TableName(\"users\")] record E(long Id, Guid «Born»);")]
    [InlineData("MG0404", "narrower", "enum Kind : byte { A } [TableName(\"users\")] record E(long Id, Kind? «Age»);")]
    [InlineData(
        "MG0405",
        "nullable",
        "record Users(long Id, int «Age», string «Name»); [Mapper] partial interface IM : IReadMapper<Users>;"
    )]
    [InlineData("MG0406", "(id)", "[TableName(\"users\")] record E([TableId] long «Id», [TableId] DateOnly Born);")]
    [InlineData("MG0407", "identity", "record Orders(long «Id», long UserId); [Mapper] partial interface IM : IBaseMapper<Orders, long>;")]
    [InlineData(
        "MG0408",
        "'user_id'",
        "record «Orders»([TableId(IdType.AssignId)] long Id); [Mapper] partial interface IM : IBaseMapper<Orders, long>;"
    )]
    [InlineData(
        "",
        "",
        "record Orders(long Id); record Totals(long UserId); [Mapper] partial interface IA : IReadMapper<Orders>; [Mapper] partial interface IB : IReadMapper<Totals>;"
    )]
    [InlineData(
        "",
        "",
        "record Users(long Id, long? Age, DateTime? Born, [TableField(Exist = false)] int Rank); [Mapper] partial interface IM : IBaseMapper<Users, long>;"
    )]
    [InlineData(
        "",
        "",
        "[TableName] record Far(long Id); [Mapper, DataSource(\"far\")] partial interface IM : IBaseMapper<Far, long>; [TableName(Schema = \"audit\")] record Log(long Id);"
    )]
    public Task An_entity_is_compared_with_its_table(string id, string says, string source) =>
        (new Editor(source) with { Schema = File(Source("postgresql")) }).ExpectAsync(id, says);

    [Theory]
    [InlineData("MG0410", "mysql", "timestamp(6)", "DateTimeOffset «Seen»")]
    [InlineData("", "mysql", "timestamp", "DateTime Seen")]
    [InlineData("", "mysql", "datetime(6)", "DateTimeOffset Seen")]
    [InlineData("", "postgresql", "timestamp with time zone", "DateTimeOffset Seen")]
    public Task An_instant_that_the_session_s_zone_would_shift_is_marked(string id, string provider, string type, string member) =>
        new Editor($"[TableName] record Visit({member});")
        {
            Schema = File(
                $$"""{ "provider": "{{provider}}", "tables": [{ "name": "visit", "columns": [{ "name": "seen", "type": "{{type}}" }] }] }"""
            ),
        }.ExpectAsync(id, id == "" ? "" : "Time Zone=UTC");

    [Theory]
    [InlineData("MG0407", "[TableId] long «Id»")]
    [InlineData("", "[TableId(IdType.Auto)] long Id")]
    public Task A_numbered_part_of_a_key_must_be_generated(string id, string part) =>
        new Editor($"record Visit({part}, [TableId] int Site); [Mapper] partial interface IM : IBaseMapper<Visit, (long Id, int Site)>;")
        {
            Schema = File(
                """
                { "provider": "postgresql", "tables": [{ "name": "visit", "key": ["id", "site"], "columns": [
                  { "name": "id", "type": "bigint", "identity": true }, { "name": "site", "type": "int" } ] }] }
                """
            ),
        }.ExpectAsync(id, id == "" ? "" : "IdType.Auto");

    [Fact]
    public Task A_statement_is_checked_against_its_own_source() =>
        new Editor(
            """
            [Mapper] partial interface IM
            {
                [Select("select line from logs")] int Routed();
                [Select("select 1 from «users»"), DataSource("audit")] int Named();
                [Select("select 1 from anything"), DataSource("big")] int Partial();
                int Dialect();
            }
            """
        )
        {
            Schema = File(
                Source("mysql"),
                """{ "name": "audit", "provider": "sqlite", "tables": [{ "name": "logs", "columns": [{ "name": "line", "type": "text" }] }] }""",
                """{ "name": "big", "provider": "mysql", "partial": true, "tables": [] }"""
            ),
            Xml =
                "<mapper namespace='IM'><select id='dialect' databaseId='oracle'>select 1 from theirs</select><select id='dialect' databaseId='mariadb'>select 1 from «mine»</select></mapper>",
        }.ExpectAsync("MG0402");

    [Theory]
    [InlineData("only version 1", "{\r\n  \"version\": «»2 }")]
    [InlineData("mappergen schema", "«»")]
    [InlineData("mappergen schema", "{ \"version\": 1,\n«»<<<<<<< HEAD\n }")]
    public Task A_file_that_cannot_be_read_is_marked(string says, string schema) =>
        (new Editor("") with { Schema = schema }).ExpectAsync("MG0401", says);

    private static string Source(string provider) => $$"""{ "provider": "{{provider}}", "tables": [{{Tables}}] }""";

    private static string File(params string[] sources) => $$"""{ "version": 1, "sources": [{{string.Join(", ", sources)}}] }""";

    private static Editor Statement(string provider, string sql) =>
        new(
            $"[Mapper] partial interface IM {{ [Update(@\"{sql.Replace("\"", "\"\"")}\")] void A([Param(\"n\")] int _n, [Param(\"raw\")] RawSql _raw); }}"
        )
        {
            Schema = File(Source(provider)),
        };
}
