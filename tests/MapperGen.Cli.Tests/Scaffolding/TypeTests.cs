using System.Text.Json.Nodes;
using MapperGen.Cli.Terminal;
using static System.Net.HttpStatusCode;

namespace MapperGen.Cli.Tests;

/// <summary>Each column type gets the C# type that is expected, and a value of it comes back as it was sent.</summary>
public class TypeTests
{
    [Fact]
    public Task On_PostgreSql() =>
        RoundTripAsync(
            "postgresql",
            """create type mood as enum ('so-so', 'so so', 'it''s "ok"', ''); create domain age as int check (value > 0);""",
            [
                ("smallint", "short", "-3"),
                ("age", "int", "4"),
                ("numeric(10, 2)", "decimal", "1.25"),
                ("real", "float", "1.5"),
                ("boolean", "bool", "true"),
                ("bytea", "byte[]", "\"AQI=\""),
                ("jsonb", "string", "\"[1]\""),
                ("uuid", "Guid", "\"0198a0c2-0000-7000-8000-000000000001\""),
                ("date", "DateOnly", "\"2024-03-10\""),
                ("time", "TimeOnly", "\"09:30:00\""),
                ("timestamp", "DateTime", "\"2024-03-10T02:30:00\""),
                ("timestamptz", "DateTimeOffset", "\"2024-03-10T02:30:00+00:00\""),
                ("interval", "TimeSpan", "\"1.02:00:00\""),
                ("mood", "Mood", "\"ItSOk\""),
                ("mood", "Mood", "\"SoSo2\""),
                ("int[]", "int[]", "[1,-2]"),
                ("bigint[]", "long[]", "[]"),
                ("boolean[]", "bool[]", "[true,false]"),
                ("numeric(5, 1)[]", "decimal[]", "[-1.5]"),
                ("double precision[]", "double[]", "[1.5,1E+300]"),
                ("uuid[]", "Guid[]", """["0198a0c2-0000-7000-8000-000000000001"]"""),
                ("varchar(20)[]", "string[]", """["a,b","say \"x\"","back\\","","null",null,"{é}\n"]"""),
            ]
        );

    [Fact]
    public Task On_MariaDb() =>
        RoundTripAsync(
            "mysql",
            "",
            [
                ("tinyint", "sbyte", "-128"),
                ("tinyint unsigned", "byte", "255"),
                ("smallint unsigned", "ushort", "65535"),
                ("int unsigned zerofill", "uint", "4294967295"),
                ("bigint unsigned", "ulong", "18446744073709551615"),
                ("boolean", "bool", "true"),
                ("bit(1)", "bool", "true"),
                ("bit(12)", "ulong", "4095"),
                ("year", "short", "2024"),
                ("decimal(10, 2)", "decimal", "1.25"),
                ("float", "float", "1.5"),
                ("char(36)", "string", "\"no guid\""),
                ("json", "string", "\"[1]\""),
                ("set('a', 'b')", "string", "\"a,b\""),
                MySqlServer.IsMariaDb
                    ? ("uuid", "Guid", "\"0198a0c2-0000-7000-8000-000000000001\"")
                    : ("tinytext", "string", "\"no uuid\""),
                ("varbinary(9)", "byte[]", "\"AQI=\""),
                ("datetime", "DateTime", "\"2024-03-10T02:30:00\""),
                ("date", "DateOnly", "\"2024-03-10\""),
                ("time", "TimeSpan", "\"1.02:00:00\""),
                (@"enum('1st', 'it''s', 'a,b\\c')", "SampleC19", "\"ABC\""),
            ]
        );

    [Fact]
    public Task On_Sqlite() =>
        RoundTripAsync(
            "sqlite",
            "",
            [
                ("int", "long", "5000000000"),
                ("unsigned big int", "long", "1"),
                ("boolean", "bool", "true"),
                ("decimal(10, 2)", "decimal", "1.25"),
                ("double", "double", "1.5"),
                ("nvarchar(9)", "string", "\"é\""),
                ("blob", "byte[]", "\"AQI=\""),
                ("datetime", "DateTime", "\"2024-03-10T02:30:00\""),
                ("date", "DateOnly", "\"2024-03-10\""),
                ("uuid", "Guid", "\"0198a0c2-0000-7000-8000-000000000001\""),
                ("", "string", "\"anything\""),
                ("shape", "string", "\"round\""),
            ]
        );

    [Fact]
    public async Task A_type_that_cannot_be_read_is_reported_and_written_and_never_lost()
    {
        using var sandbox = new Sandbox("postgresql", "create table place (id SERIAL, name text, spot point not null, days date[])");
        sandbox
            .Scaffold("--project", "--xml")
            .Expect(ExitCode.Success, "MG0902: No built-in type holds public.place.spot, of type 'point'", "place.days");
        await using var app = await WebApp.StartAsync(sandbox);

        await app.SendAsync("POST /place", Created, """{"spot":"(1,2)","days":"{2024-03-10}"}""");
        await app.SendAsync("PUT /place/1", NoContent, """{"name":"x"}""");

        Assert.Equal("x (1,2) {2024-03-10}", sandbox.Execute("select concat_ws(' ', name, spot, days) from place"));
    }

    [Fact]
    public async Task Keys_of_many_types_are_made_or_taken_from_the_route()
    {
        using var sandbox = new Sandbox(
            "postgresql",
            """
            create type mood as enum ('good');
            create table by_uuid (id uuid primary key);
            create table by_serial (id serial primary key);
            create table by_flake (id bigint primary key, note text);
            create table by_parts (day date, mood mood, moment timestamp, number int generated always as identity, primary key (mood, day, moment));
            create table by_bytes (id bytea primary key);
            create table by_array (id int[] primary key);
            create table by_address (id inet primary key, note text);
            create table by_range (day date primary key) partition by range (day);
            create table by_range_1 partition of by_range default;
            """
        );
        sandbox
            .Scaffold("--project", "--id-type", "assign-id")
            .Expect(ExitCode.Success, "MG0903: A column of the key of public.by_address");
        await using var app = await WebApp.StartAsync(sandbox);

        Assert.Equal(7, ((Guid)(await app.SendAsync("POST /by-uuid", Created))["id"]!).Version);
        Assert.Equal(1, (int)(await app.SendAsync("POST /by-serial", Created))["id"]!);
        Assert.True((long)(await app.SendAsync("POST /by-flake", Created, """{"id":1}"""))["id"]! > int.MaxValue);
        await app.SendAsync("POST /by-parts/2024-03-10/Good/2024-03-10T02:30:00.25", Created);
        Assert.Equal(1, (int)(await app.SendAsync($"GET {app.LastLocation}", OK))["number"]!);
        await app.SendAsync("GET /by-range", OK);
        await app.SendAsync("GET /by-range1", NotFound);
    }

    private static async Task RoundTripAsync(string provider, string prelude, (string Sql, string Code, string Json)[] columns)
    {
        using var sandbox = new Sandbox(
            provider,
            $"{prelude} create table sample (id SERIAL, {string.Join(", ", columns.Select((column, index) => $"c{index} {column.Sql}"))})"
        );
        sandbox.Scaffold("--project").Expect(ExitCode.Success);
        Assert.All(columns, (column, index) =>
            Assert.Contains($"public {column.Code}? C{index} {{", sandbox.Read("out/Entities/Sample.cs"))
        );
        Assert.Equal(["Checked 1 table, and 0 statements in 0 variants: 0 errors, 0 warnings."], sandbox.Check().Lines);
        await using var app = await WebApp.StartAsync(sandbox);

        var row = await app.SendAsync(
            "POST /sample",
            Created,
            $"{{{string.Join(',', columns.Select((column, index) => $"\"c{index}\":{column.Json}"))}}}"
        );

        Assert.All(columns, (column, index) => Assert.Equal(JsonNode.Parse(column.Json)!.ToJsonString(), row[$"c{index}"]?.ToJsonString()));
        await app.SendAsync("PUT /sample/1", NoContent, "{}");
        Assert.All((await app.SendAsync("GET /sample/1", OK)).AsObject().Skip(1), member => Assert.Null(member.Value));
    }
}
