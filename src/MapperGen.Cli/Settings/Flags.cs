using System.CommandLine;

namespace MapperGen.Cli.Settings;

/// <summary>Every option, once. Those in <see cref="Storable"/> are also the properties of mappergen.json.</summary>
internal static class Flags
{
    public static readonly Option<string> Provider = Choice(
        "--provider",
        "The kind of database.",
        "sqlite",
        "mysql",
        "postgresql",
        "sqlserver"
    );
    public static readonly Option<string> Connection = Text(
        "--connection",
        "string",
        "The connection string. By default, the variable MAPPERGEN_CONNECTION."
    );
    public static readonly Option<string> ConnectionEnv = Text(
        "--connection-env",
        "variable",
        "Read the connection string from this environment variable."
    );
    public static readonly Option<string> ConnectionName = Text(
        "--connection-name",
        "name",
        "Read it from ConnectionStrings in appsettings.json."
    );
    public static readonly Option<string> Config = Text(
        "--config",
        "file",
        "The file of options. By default, mappergen.json in the working folder."
    );

    public static readonly Option<string[]> Include = List("--include", "pattern", "Only these tables. * and ? are wildcards.");
    public static readonly Option<string[]> Exclude = List("--exclude", "pattern", "Not these tables.");
    public static readonly Option<string[]> Schema = List("--schema", "pattern", "Only the tables in these schemas.");
    public static readonly Option<bool> NoViews = Switch("--no-views", "Leave out views.");

    public static readonly Option<string> Namespace = Text("--namespace", "name", "The namespace of the code. Required.");
    public static readonly Option<string> Output = Text("--output", "folder", "Where the files go. Required.");
    public static readonly Option<bool> Xml = Switch("--xml", "Add mapper files with a base result map and a column list.");
    public static readonly Option<bool> Services = Switch("--services", "Add a service for each table with a key.");
    public static readonly Option<string> Endpoints = Choice("--endpoints", "Add ASP.NET Core endpoints.", "minimal", "controllers");
    public static readonly Option<bool> Project = Switch("--project", "Add a project that serves the endpoints on loopback.");
    public static readonly Option<string> Templates = Text(
        "--templates",
        "folder",
        "Your own templates, which replace or join the built-in ones."
    );

    public static readonly Option<string> Naming = Choice(
        "--naming",
        "PascalCase, the default, or names as the database has them.",
        "pascal",
        "keep"
    );
    public static readonly Option<bool> Singular = Switch("--singular", "Name the entity of 'orders' Order.");
    public static readonly Option<string[]> StripPrefix = List("--strip-prefix", "text", "Leave this off the start of table names.");
    public static readonly Option<string[]> StripSuffix = List("--strip-suffix", "text", "Leave this off their end.");
    public static readonly Option<string[]> StripColumnPrefix = List(
        "--strip-column-prefix",
        "text",
        "Leave this off the start of column names."
    );
    public static readonly Option<string[]> StripColumnSuffix = List("--strip-column-suffix", "text", "Leave this off their end.");
    public static readonly Option<string> EntityName = Text("--entity-name", "format", "By default, {0}.");
    public static readonly Option<string> MapperName = Text("--mapper-name", "format", "By default, I{0}Mapper.");
    public static readonly Option<string> ServiceName = Text("--service-name", "format", "By default, {0}Service.");
    public static readonly Option<string> EndpointsName = Text("--endpoints-name", "format", "By default, {0}Endpoints or {0}Controller.");

    public static readonly Option<bool> Records = Switch("--records", "Write records, not classes.");
    public static readonly Option<bool> ActiveRecord = Switch("--active-record", "Derive entities from Model<T, TKey>.");
    public static readonly Option<string> BaseClass = Text(
        "--base-class",
        "type",
        "A base for entities. It is written too, unless its name has a namespace."
    );
    public static readonly Option<string[]> BaseColumn = List("--base-column", "column", "A column that the base class maps.");
    public static readonly Option<string> IdType = Choice(
        "--id-type",
        "The source of keys that the database does not number.",
        "input",
        "assign-id",
        "assign-uuid",
        "sequence"
    );
    public static readonly Option<string[]> Type = List(
        "--type",
        "what=type",
        "The C# type of a table.column or of a column type, as in 'char(36)=Guid'."
    );
    public static readonly Option<string[]> VersionColumn = List("--version-column", "pattern", "Mark the column [Version].");
    public static readonly Option<string[]> DeleteFlag = List("--delete-flag", "pattern", "Mark the column [TableLogic].");
    public static readonly Option<string[]> TenantColumn = List("--tenant-column", "pattern", "Mark the column [TenantId].");
    public static readonly Option<string[]> Fill = List(
        "--fill",
        "pattern=when",
        "Fill the column on insert, update, insert-update or delete."
    );

    public static readonly Option<bool> Force = Switch("--force", "Overwrite files that you have edited.");
    public static readonly Option<bool> SkipEdited = Switch("--skip-edited", "Leave those as they are, and write the rest.");
    public static readonly Option<bool> DryRun = Switch("--dry-run", "Show what would change, and write nothing.");

    public static readonly Option<string> Source = Text(
        "--source",
        "name",
        "The data source that this database is, if it is not the default one."
    );
    public static readonly Option<string> SchemaFile = Text(
        "--schema-file",
        "file",
        "By default, mappergen.schema.json in the working folder."
    );
    public static readonly Option<bool> Check = Switch("--check", "Write nothing; fail if the database differs from the file.");
    public static readonly Option<string> Framework = Text("--framework", "name", "The target framework, if the project has several.");

    public static Option[] OfConnecting => [Provider, Connection, ConnectionEnv, ConnectionName];

    public static Option[] OfChoosingTables => [Include, Exclude, Schema, NoViews];

    public static Option[] OfScaffolding =>
        [
            Namespace,
            Output,
            Xml,
            Services,
            Endpoints,
            Project,
            Templates,
            Naming,
            Singular,
            StripPrefix,
            StripSuffix,
            StripColumnPrefix,
            StripColumnSuffix,
            EntityName,
            MapperName,
            ServiceName,
            EndpointsName,
            Records,
            ActiveRecord,
            BaseClass,
            BaseColumn,
            IdType,
            Type,
            VersionColumn,
            DeleteFlag,
            TenantColumn,
            Fill,
        ];

    public static Option[] OfWriting => [Force, SkipEdited, DryRun];

    public static Option[] Storable => [.. OfConnecting, .. OfChoosingTables, .. OfScaffolding, Source, SchemaFile, Framework];

    private static Option<string> Text(string name, string value, string help) => new(name) { HelpName = value, Description = help };

    private static Option<string> Choice(string name, string help, params string[] choices) =>
        new ChoiceOption(name, choices) { HelpName = string.Join('|', choices), Description = help };

    private static Option<string[]> List(string name, string value, string help) =>
        new(name) { HelpName = value, Description = help + " Repeatable." };

    private static Option<bool> Switch(string name, string help) => new(name) { Description = help };
}

/// <summary>An option with a few values. <see cref="Options"/> checks them, since they may come from the file too.</summary>
internal sealed class ChoiceOption(string name, string[] choices) : Option<string>(name)
{
    public string[] Choices => choices;
}
