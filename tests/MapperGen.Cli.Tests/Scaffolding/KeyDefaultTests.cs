using MapperGen.Cli.Terminal;
using static System.Net.HttpStatusCode;

namespace MapperGen.Cli.Tests;

/// <summary>A key whose column has a default gets that value, or the tool says that it will not.</summary>
public class KeyDefaultTests
{
    [Fact]
    public async Task A_key_from_a_sequence_of_MariaDb_gets_its_next_value()
    {
        Assert.SkipUnless(MySqlServer.IsMariaDb, "Only MariaDB has sequences.");
        using var sandbox = new Sandbox(
            "mysql",
            """
            create sequence numbers start with 50;
            create table ticket (id bigint primary key default nextval(numbers), note text)
            """
        );

        Assert.Equal(50, await FirstKeyAsync(sandbox));
    }

    [Fact]
    public async Task An_integer_key_on_PostgreSql_gets_its_default()
    {
        using var sandbox = new Sandbox(
            "postgresql",
            """
            create sequence numbers start with 5;
            create table ticket (id bigint primary key default 10 * nextval('numbers'), note text)
            """
        );

        Assert.Equal(50, await FirstKeyAsync(sandbox));
    }

    [Theory]
    [InlineData("mysql", "id char(36) primary key default (uuid())")]
    [InlineData("postgresql", "id text primary key default md5(random()::text)")]
    [InlineData("postgresql", "id date default current_date, line int, primary key (id, line)")]
    [InlineData("sqlite", "id text primary key default (hex(randomblob(8)))")]
    public void A_default_that_no_insert_would_use_is_reported(string provider, string columns)
    {
        using var sandbox = new Sandbox(provider, $"create table ticket ({columns})");

        sandbox.Scaffold().Expect(ExitCode.Success, "MG0907", "ticket.id");
    }

    [Theory]
    [InlineData("id int primary key default 0", "")]
    [InlineData("id char(36) primary key default (uuid())", "--id-type input")]
    [InlineData("id char(36) primary key default (uuid())", "--id-type assign-uuid")]
    public void A_default_that_is_not_missed_is_not_reported(string columns, string options)
    {
        using var sandbox = new Sandbox("mysql", $"create table ticket ({columns})");

        var outcome = sandbox.Scaffold(options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Expect(ExitCode.Success);

        Assert.DoesNotContain("MG0907", outcome.Text);
    }

    private static async Task<long> FirstKeyAsync(Sandbox sandbox)
    {
        sandbox.Scaffold("--project").Expect(ExitCode.Success);
        await using var app = await WebApp.StartAsync(sandbox);
        return (long)(await app.SendAsync("POST /ticket", Created, "{}"))["id"]!;
    }
}
