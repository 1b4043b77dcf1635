using System.Text.RegularExpressions;
using MapperGen.Cli.Scaffolding;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;
using Scriban.Runtime;

namespace MapperGen.Cli.Tests;

public class ManualTests
{
    private static readonly string Manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "cli.md"));

    [Fact]
    public void Every_option_is_explained() =>
        Assert.All(typeof(Flags).GetFields(), field =>
            Assert.Matches($"`{((System.CommandLine.Option)field.GetValue(null)!).Name}[` ]", Manual)
        );

    [Fact]
    public void Every_message_is_explained() =>
        Assert.All(Enum.GetValues<Rule>().Select(rule => new Finding(rule, "")), finding =>
            Assert.Contains($"| {finding.Id} | {(finding.IsError ? "Error" : "Warning")} |", Manual)
        );

    [Fact]
    public void All_that_templates_see_is_listed() =>
        Assert.All(
            new[]
            {
                typeof(AppModel),
                typeof(EntityModel),
                typeof(TypeNames),
                typeof(MemberModel),
                typeof(BaseModel),
                typeof(EnumMemberModel),
            }.SelectMany(type => type.GetProperties()),
            property => Assert.Contains($"`{StandardMemberRenamer.Rename(property)}`", Manual)
        );

    [Fact]
    public void The_sample_settings_work()
    {
        using var sandbox = new Sandbox(
            "postgresql",
            "create table orders (id SERIAL, created_at timestamp, updated_at timestamp); create table flyway_history (id SERIAL)"
        );
        sandbox.Variables["SHOP_DB"] = sandbox.ConnectionString;
        sandbox.Write("mappergen.json", Regex.Match(Manual, "```json(.*?)```", RegexOptions.Singleline).Groups[1].Value);

        sandbox.Run("scaffold").Expect(ExitCode.Success, "2 new");

        Assert.Contains("FieldFill.InsertUpdate", sandbox.Read("src/Shop/Entities/Order.cs"));
    }
}
