using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Tests;

public class PasswordTests
{
    private const string Secret = "hunter2";

    [Fact]
    public void A_project_gets_the_connection_string_without_its_password()
    {
        using var sandbox = new Sandbox("mysql", "create table book (id SERIAL)");
        var user = $"u{Guid.NewGuid():N}"[..16];
        var account = $"'{user}'@'{sandbox.Execute("select substring_index(user(), '@', -1)")}'";
        sandbox.Execute($"create user {account} identified by '{Secret};x'; grant select on * to {account}");
        try
        {
            var outcome = sandbox
                .Scaffold("--project", "--connection", $"{sandbox.ConnectionString};User ID={user};pwd=\"{Secret};x\"")
                .Expect(ExitCode.Success, "ConnectionStrings__Default");
            var denied = sandbox
                .Scaffold("--connection", $"{sandbox.ConnectionString};User ID={user};Password={Secret}")
                .Expect(ExitCode.Database, "Access denied");

            Assert.Contains(user, sandbox.Read("out/appsettings.json"));
            Assert.DoesNotContain(Secret, outcome.Text + denied.Text + string.Concat(sandbox.Files().Values));
        }
        finally
        {
            sandbox.Execute($"drop user {account}");
        }
    }

    [Fact]
    public void A_password_that_the_server_quotes_is_masked()
    {
        using var sandbox = new Sandbox("postgresql", "select 1");

        var outcome = sandbox
            .Scaffold("--connection", $"{sandbox.ConnectionString};Database={Secret};Password={Secret}")
            .Expect(ExitCode.Database, "***");

        Assert.DoesNotContain(Secret, outcome.Text);
    }

    /// <summary>Each of these is refused before any connection is made.</summary>
    [Theory]
    [InlineData("schema", "--provider", "postgresql", "--connection", $"postgres://me:{Secret}@db.invalid/shop")]
    [InlineData("schema", "--provider", "postgresql", "--connection", $"Password=a;{Secret}=b")]
    [InlineData("schema", "--provider", "mysql", "--connection", $"Password=a;{Secret}")]
    [InlineData("schema", "--provider", "sqlserver", "--connection", $"Pasword={Secret}")]
    [InlineData("schema", "--provider", "sqlite", "--connection", $"mysql://me:{Secret}@db.invalid/shop?x=1")]
    [InlineData("schema", "--provider", "sqlite", "--connection", "Password=my", Secret)]
    [InlineData("schema", "--provider", "sqlite", "--connection-env", $"User=me;Password={Secret}")]
    [InlineData("schema", "--provider", "sqlite", "--connection-name", $"User=me;Pwd={Secret}")]
    [InlineData("schema", "--provider", $"Password={Secret}")]
    [InlineData("schema", $"--conection=Password={Secret}")]
    [InlineData("schema", "--password", Secret)]
    [InlineData("schema", $"-p{Secret}")]
    [InlineData("schema", "--config", $"Password={Secret}")]
    [InlineData("check", $"User=me;Password={Secret}")]
    [InlineData("check", $"postgres://me:{Secret}@db.invalid/shop")]
    [InlineData("check", "--password", Secret)]
    [InlineData("check", "--connection", "Password=my", Secret)]
    [InlineData($"Password={Secret}")]
    public void A_password_in_a_wrong_place_is_not_quoted_back(params string[] arguments)
    {
        using var sandbox = new Sandbox("sqlite", "select 1");

        Assert.DoesNotContain(Secret, sandbox.Run(arguments).Expect(ExitCode.BadInput).Text, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("mappergen.json", $$"""{ "connection": "Password=a"{{Secret}}" }""")]
    [InlineData("mappergen.json", $$"""{ "connection": ["Password={{Secret}}"] }""")]
    [InlineData("appsettings.json", $$"""{ "ConnectionStrings": { "Shop": {{Secret}} } }""")]
    public void A_broken_file_is_not_quoted(string file, string json)
    {
        using var sandbox = new Sandbox("sqlite", "select 1");
        sandbox.Write(file, json);

        Assert.DoesNotContain(
            Secret,
            sandbox.Run("schema", "--provider", "sqlite", "--connection-name", "Shop").Expect(ExitCode.BadInput, $"{file}(1,").Text
        );
    }
}
