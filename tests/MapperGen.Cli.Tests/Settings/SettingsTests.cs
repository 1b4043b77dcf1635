using System.Text;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Tests;

public sealed class SettingsTests : IDisposable
{
    private readonly Sandbox _sandbox = new("sqlite", "create table books (id SERIAL); create table tmp (id SERIAL)");

    public SettingsTests() => _sandbox.Variables.Clear();

    public void Dispose() => _sandbox.Dispose();

    [Theory, InlineData("utf-8"), InlineData("utf-16"), InlineData("utf-16BE")]
    public void Options_come_from_a_file_and_the_command_line_wins(string encoding)
    {
        Directory.CreateDirectory(_sandbox.PathOf("config"));
        File.WriteAllText(
            _sandbox.PathOf("config/shop.json"),
            """
            {
              "version": 1, "provider": "SQLite ", "connection": "Data Source=../test.db",
              "namespace": "Stored", "output": "..\\out", "singular": true, "records": true, "exclude": "tmp"
            }

            """.ReplaceLineEndings(" \r\n"),
            Encoding.GetEncoding(encoding)
        );

        _sandbox
            .Run("scaffold", "--config", "config/shop.json", "--namespace", "Given", "--records", "false")
            .Expect(ExitCode.Success, "2 new");

        Assert.Matches("(?s)namespace Given;.*partial class Book\n", _sandbox.Read("out/Entities/Book.cs"));
    }

    [Theory]
    [InlineData("{\n  \"namespce\": \"Shop\"\n}", "mappergen.json(2,", "namespce")]
    [InlineData("{\n\n  \"singular\": \"yes\"\n}", "mappergen.json(3,", "singular")]
    [InlineData("{ \"force\": true }", "mappergen.json(1,", "force")]
    [InlineData("{ \"version\": 2 }", "reads only \"version\": 1")]
    [InlineData("{ \"provider\": ", "mappergen.json(1,")]
    [InlineData("{}", "--output is missing")]
    public void A_mistake_in_the_file_is_reported_at_its_line(string json, params string[] phrases)
    {
        _sandbox.Write("mappergen.json", json);

        _sandbox.Run("scaffold").Expect(ExitCode.BadInput, phrases);
    }

    [Fact]
    public void A_named_connection_is_found_as_an_application_would_find_it()
    {
        Outcome Run() => _sandbox.Run("schema", "--provider", "sqlite", "--connection-name", "Shop");
        Run().Expect(ExitCode.BadInput, "has this name under ConnectionStrings: Shop");

        _sandbox.Write("appsettings.json", """{ /* The usual file. */ "ConnectionStrings": { "shop": "Data Source=test.db", } }""");
        Run().Expect(ExitCode.Success, "2 tables");

        _sandbox.Write("appsettings.Development.json", """{ "ConnectionStrings": { "Shop": "Data Source=second.db" } }""");
        Run().Expect(ExitCode.Database, "There is no database file at", "second.db");
        Assert.False(File.Exists(_sandbox.PathOf("second.db")));

        _sandbox.Variables["ConnectionStrings__Shop"] = "Data Source=third.db";
        Run().Expect(ExitCode.Database, "third.db");
    }

    [Fact]
    public void A_connection_can_come_from_any_variable_but_only_from_one_place()
    {
        _sandbox.Run("schema", "--provider", "sqlite").Expect(ExitCode.BadInput, "No database is named");
        _sandbox.Run("schema", "--provider", "sqlite", "--connection-env", "SHOP").Expect(ExitCode.BadInput, "is not set: SHOP");

        _sandbox.Variables["SHOP"] = "Data Source=test.db";
        _sandbox.Run("schema", "--provider", "sqlite", "--connection-env", "SHOP").Expect(ExitCode.Success);
        _sandbox
            .Run("schema", "--provider", "sqlite", "--connection-env", "SHOP", "--connection", "Data Source=test.db")
            .Expect(ExitCode.BadInput, "Keep one");
    }

    [Fact]
    public void A_file_that_is_no_database_is_named_as_such()
    {
        _sandbox.Write("notes.txt", new string('x', 200));

        _sandbox
            .Run("schema", "--provider", "sqlite", "--connection", "Data Source=notes.txt")
            .Expect(ExitCode.Database, "file is not a database");
    }

    [Fact]
    public void Check_needs_one_project()
    {
        _sandbox.Run("check").Expect(ExitCode.BadInput, "There is no C# project there");

        _sandbox.Write("A.csproj", "");
        _sandbox.Write("B.csproj", "");
        _sandbox.Run("check", ".").Expect(ExitCode.BadInput, "has several projects");
    }

    [Fact]
    public void Help_lists_the_commands_and_their_options()
    {
        _sandbox.Run().Expect(ExitCode.Success, "scaffold", "schema", "check", "templates");
        _sandbox.Run("scaffold", "--help").Expect(ExitCode.Success, "--provider <sqlite|mysql|postgresql|sqlserver>", "--dry-run");
        _sandbox.Run("scafold").Expect(ExitCode.BadInput, "The commands are");
    }
}
