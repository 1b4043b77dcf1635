using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Tests;

public class OptionTests
{
    private const string Schema = """
        create table t_categories_v1 (id SERIAL, f_title text not null, code_col char(36), made datetime);
        create table t_people (id SERIAL, price decimal(9, 2), cost decimal(9, 2), made datetime);
        create table t_address (id text primary key, made text);
        create table tmp_1 (id SERIAL);
        create view titles as select f_title from t_categories_v1;
        """;

    [Theory]
    [InlineData("", "TAddress TCategoriesV1 TPeople Titles Tmp1")]
    [InlineData("--exclude TMP_? --no-views", "TAddress TCategoriesV1 TPeople")]
    [InlineData("--include t_* --include titles --exclude *_v1", "TAddress TPeople Titles")]
    [InlineData("--include t_* --strip-prefix t_ --strip-suffix _v1 --singular", "Address Category Person")]
    [InlineData("--include t_people --naming keep --entity-name {0}Row", "T_peopleRow")]
    public void Options_choose_and_name_the_entities(string options, string entities)
    {
        using var sandbox = new Sandbox("sqlite", Schema);

        sandbox.Scaffold(options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Expect(ExitCode.Success);

        Assert.Equal(entities, string.Join(' ', sandbox.Files("out/Entities").Keys).Replace(".cs", ""));
    }

    [Theory]
    [InlineData(
        "--strip-column-prefix f_ --strip-column-suffix _col",
        "[TableField(\"f_title\")]\n    public string Title {",
        "public string? Code {"
    )]
    [InlineData(
        "--type char(36)=Guid --type decimal=double --type t_people.cost=System.Single",
        "Guid? CodeCol",
        "double? Price",
        "float? Cost"
    )]
    [InlineData("--id-type assign-uuid", "IdType.AssignUuid), TableField(\"id\")]\n    public string Id", "IdType.Auto")]
    [InlineData(
        "--mapper-name {0}Dao --service-name {0}Logic --endpoints-name {0}Api --services --endpoints controllers --xml",
        "class TPeopleApi(TPeopleLogic service)",
        "TPeopleLogic(TPeopleDao mapper)"
    )]
    [InlineData("--active-record", "class TPeople : Model<TPeople, long>", "interface ITitlesMapper : IReadMapper<Titles>")]
    [InlineData(
        "--records --base-class Stamped --base-column id --base-column made --fill made=insert-update",
        "record TAddress\n",
        "abstract partial record Stamped",
        "Fill = FieldFill.InsertUpdate"
    )]
    public async Task Options_shape_the_code(string options, params string[] expected)
    {
        using var sandbox = new Sandbox(
            "sqlite",
            Schema.Replace("t_address (id text primary key, made text)", "t_address (id text primary key)")
        );

        Assert.DoesNotContain("warning", sandbox.Scaffold(options.Split(' ')).Expect(ExitCode.Success).Text);

        Assert.All(expected, code => Assert.Contains(code, string.Concat(sandbox.Files().Values)));
        await Compiler.CompileAsync(sandbox);
    }

    [Fact]
    public async Task A_base_class_takes_its_columns_from_the_tables_that_agree()
    {
        using var sandbox = new Sandbox("sqlite", Schema + "create table t_zone (id SERIAL, made date)");

        sandbox
            .Scaffold("--exclude", "t_address", "--base-class", "Stamped", "--base-column", "made")
            .Expect(ExitCode.Success, "MG0904: TZone does not derive from Stamped");

        Assert.Contains("class TPeople : Stamped", sandbox.Read("out/Entities/TPeople.cs"));
        Assert.DoesNotContain("Made", sandbox.Read("out/Entities/TPeople.cs"));
        Assert.Contains("DateOnly? Made", sandbox.Read("out/Entities/TZone.cs"));
        await Compiler.CompileAsync(sandbox);
    }

    [Fact]
    public async Task A_base_class_and_a_type_can_be_the_users_own()
    {
        using var sandbox = new Sandbox("sqlite", Schema);
        sandbox.Write(
            "out/Own.cs",
            "namespace Core; public abstract class Row { public long Id { get; set; } } public readonly record struct Money(decimal Value);"
        );

        sandbox
            .Scaffold(
                "--include",
                "t_people",
                "--base-class",
                "Core.Row",
                "--base-column",
                "id",
                "--type",
                "decimal=Core.Money",
                "--project"
            )
            .Expect(ExitCode.Success);

        Assert.Contains("Core.Money? Price", sandbox.Read("out/Entities/TPeople.cs"));
        await Compiler.CompileAsync(sandbox);
        sandbox.Check().Expect(ExitCode.Success, "0 warnings");
    }

    [Fact]
    public async Task Tables_of_other_schemas_keep_apart()
    {
        using var sandbox = new Sandbox(
            "postgresql",
            "create schema archive; create schema other; create table item (id SERIAL); create table archive.item (id SERIAL); create table other.thing (id SERIAL)"
        );

        sandbox.Scaffold("--schema", "public", "--schema", "arch*").Expect(ExitCode.Success);

        Assert.Equal(["ArchiveItem.cs", "Item.cs"], sandbox.Files("out/Entities").Keys);
        Assert.Contains("""[TableName("item", Schema = "archive")]""", sandbox.Read("out/Entities/ArchiveItem.cs"));
        await Compiler.CompileAsync(sandbox);
        sandbox.Check().Expect(ExitCode.Success, "2 tables");
    }

    [Theory]
    [InlineData("--exclude tmpp*", "MG0905: --exclude 'tmpp*' matches nothing")]
    [InlineData("--delete-flag removed", "MG0905: --delete-flag 'removed' matches nothing")]
    [InlineData("--version-column f_title", "MG0904: t_categories_v1.f_title matches --version-column 'f_title', and is not marked")]
    public void An_option_without_effect_is_reported(string options, string warning)
    {
        using var sandbox = new Sandbox("sqlite", Schema);

        sandbox.Scaffold(options.Split(' ')).Expect(ExitCode.Success, warning);
    }

    [Theory]
    [InlineData("--include nothing", "There is no table to scaffold")]
    [InlineData("--endpoints soap", "--endpoints must be one of minimal, controllers")]
    [InlineData("--entity-name Row", "--entity-name must be a C# name with {0}")]
    [InlineData("--entity-name ../{0}", "--entity-name must be a C# name with {0}")]
    [InlineData("--mapper-name {0}", "Two name formats are alike")]
    [InlineData("--records --active-record", "A record cannot derive from Model")]
    [InlineData("--base-column id", "--base-column needs --base-class")]
    [InlineData("--base-class My.class", "is not a C# name")]
    [InlineData("--type text", "must have the form what=type")]
    [InlineData("--type text=int;", "is not a C# type")]
    [InlineData("--fill made=often", "--fill must end in one of")]
    [InlineData("--force --skip-edited", "Choose one")]
    [InlineData("--templates nowhere", "has no *.sbn file")]
    [InlineData("--colour red", "There is no option --colour")]
    [InlineData("--include a b", "A value belongs to no option")]
    public void A_wrong_option_is_refused_and_nothing_is_written(string options, string message)
    {
        using var sandbox = new Sandbox("sqlite", Schema);

        Assert.Contains(message, sandbox.Scaffold(options.Split(' ')).Expect(ExitCode.BadInput).Errors);

        Assert.False(Directory.Exists(sandbox.PathOf("out")));
    }
}
