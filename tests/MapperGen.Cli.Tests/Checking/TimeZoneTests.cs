using MapperGen.Cli.Commands;
using MapperGen.Cli.Databases;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Tests;

/// <summary>MySQL's <c>timestamp</c> holds the instant that it was given only in a session that is in UTC.</summary>
public class TimeZoneTests
{
    private const string Schema = "create table visit (id SERIAL, seen timestamp(6) null, planned datetime(6) null)";

    [Fact]
    public void Scaffolding_names_the_setting()
    {
        using var sandbox = new Sandbox("mysql", Schema);

        sandbox.Scaffold().Expect(ExitCode.Success, "MG0906", "1 timestamp column, such as visit.seen", "Time Zone=UTC");
    }

    [Fact]
    public void A_project_keeps_the_setting_and_gets_no_warning()
    {
        using var sandbox = new Sandbox("mysql", Schema);
        sandbox.Variables["MAPPERGEN_CONNECTION"] += ";TimeZone=UTC";

        Assert.DoesNotContain("MG0906", sandbox.Scaffold("--project").Expect(ExitCode.Success).Text);
        Assert.Contains("Time Zone=UTC", sandbox.Read("out/appsettings.json"));
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData(";Time Zone=+08:00", 1)]
    [InlineData(";Time Zone=utc", 0)]
    public void A_check_names_the_setting_unless_it_is_there(string setting, int warnings)
    {
        using var sandbox = new Sandbox("mysql", Schema);
        sandbox.Scaffold("--type", "visit.seen=DateTimeOffset", "--type", "visit.planned=DateTimeOffset");
        var database = new Database("mysql", new ConnectionSetting(sandbox.ConnectionString + setting, sandbox.Folder));

        var outcome = Outcome
            .Of(output => CheckCommand.Run(Compiler.Describe(sandbox), database, source: null, output))
            .Expect(ExitCode.Success);

        Assert.Equal(warnings, outcome.Text.Split('\n').Count(line => line.Contains("MG0918")));
    }
}
