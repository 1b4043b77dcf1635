using System.Text.Json.Nodes;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Tests;

public class SchemaTests
{
    private const string File = "mappergen.schema.json";

    private const string Schema = """
        create table book (id SERIAL, title text not null, pages int not null default 1, sheets int generated always as (pages / 2) stored, note text default null);
        create table slot (line int not null, letter int not null, primary key (letter, line));
        create view titles as select title from book;
        """;

    [Theory, MemberData(nameof(Sandbox.Providers), MemberType = typeof(Sandbox))]
    public void The_file_says_what_the_database_holds(string provider)
    {
        using var sandbox = new Sandbox(provider, Schema);

        sandbox.Run("schema", "--provider", provider).Expect(ExitCode.Success, "3 tables");

        var tables = JsonNode.Parse(sandbox.Read(File))!["sources"]![0]!["tables"]!;
        var columns = tables[0]!["columns"]!
            .AsArray()
            .Select(column => string.Join(' ', column!.AsObject().Skip(2).Select(flag => flag.Key).Prepend((string?)column["name"])));
        Assert.Equal(["id identity", "note nullable", "pages default", "sheets nullable computed", "title"], columns);
        Assert.Equal("""["letter","line"]""", tables[1]!["key"]!.ToJsonString());
        Assert.True((bool)tables[2]!["view"]!);
    }

    [Theory]
    [InlineData("postgresql", "create sequence numbers; create table bare (); create table book (id SERIAL)", "bare book numbers")]
    [InlineData("mysql", "create sequence numbers; create table book (id SERIAL)", "book numbers")]
    public void The_file_lists_all_that_a_query_can_select_from(string provider, string schema, string names)
    {
        Assert.SkipWhen(provider == "mysql" && !MySqlServer.IsMariaDb, "Only MariaDB has sequences.");
        using var sandbox = new Sandbox(provider, schema);

        sandbox.Run("schema", "--provider", provider).Expect(ExitCode.Success);

        var tables = JsonNode.Parse(sandbox.Read(File))!["sources"]![0]!["tables"]!.AsArray();
        Assert.Equal(names, string.Join(' ', tables.Select(table => (string?)table!["name"])));
    }

    [Theory, MemberData(nameof(Sandbox.Providers), MemberType = typeof(Sandbox))]
    public void Drift_fails_with_the_difference(string provider)
    {
        using var sandbox = new Sandbox(provider, Schema);
        Outcome Check() => sandbox.Run("schema", "--provider", provider, "--check");
        Check().Expect(ExitCode.BadInput, "does not exist");
        sandbox.Run("schema", "--provider", provider).Expect(ExitCode.Success);
        sandbox.Write(File, sandbox.Read(File).ReplaceLineEndings("\r\n"));
        Check().Expect(ExitCode.Success, "matches");
        var before = sandbox.Read(File);

        sandbox.Execute("alter table book rename column note to remark");

        Assert.Equal(
            ["- book.note: text, nullable", "+ book.remark: text, nullable"],
            Check().Expect(ExitCode.Findings).Lines[..^1].Select(line => line.Replace("public.", "").ToLowerInvariant())
        );
        Assert.Equal(before, sandbox.Read(File));
    }

    [Fact]
    public void Each_source_is_written_beside_the_others()
    {
        using var sandbox = new Sandbox("sqlite", Schema);

        sandbox.Run("schema", "--provider", "sqlite").Expect(ExitCode.Success);
        sandbox.Run("schema", "--provider", "sqlite", "--source", "Two").Expect(ExitCode.Success);
        sandbox.Run("schema", "--provider", "sqlite", "--source", "two", "--include", "slot").Expect(ExitCode.Success);

        var sources = JsonNode.Parse(sandbox.Read(File))!["sources"]!
            .AsArray()
            .Select(source => ((string?)source!["name"], (bool?)source["partial"], source["tables"]!.AsArray().Count));
        Assert.Equal([(null, null, 3), ("two", true, 1)], sources);
    }

    [Fact]
    public void A_table_that_is_left_out_does_not_drift()
    {
        using var sandbox = new Sandbox("sqlite", Schema);
        sandbox.Run("schema", "--provider", "sqlite", "--exclude", "tmp*").Expect(ExitCode.Success);

        sandbox.Execute("create table tmp1 (id int)");

        sandbox.Run("schema", "--provider", "sqlite", "--exclude", "tmp*", "--check").Expect(ExitCode.Success);
    }

    [Fact]
    public void A_file_of_a_later_version_is_kept()
    {
        using var sandbox = new Sandbox("sqlite", Schema);
        sandbox.Write(File, """{ "version": 99 }""");

        sandbox.Run("schema", "--provider", "sqlite").Expect(ExitCode.BadInput, $"{File}(1,");

        Assert.Contains("99", sandbox.Read(File));
    }
}
