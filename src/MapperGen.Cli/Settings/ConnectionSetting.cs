using System.CommandLine;
using System.Text;
using System.Text.Json;
using MapperGen.Cli.Files;
using MapperGen.Cli.Terminal;
using Microsoft.Extensions.Configuration;

namespace MapperGen.Cli.Settings;

/// <summary>A connection string, and the folder that a file name in it starts from. It is no record, which would print it.</summary>
internal sealed class ConnectionSetting(string text, string folder)
{
    private const string DefaultVariable = "MAPPERGEN_CONNECTION";

    public string Text => text;

    public string Folder => folder;

    /// <summary>A name is looked up in <paramref name="projectFolder"/>, if the command has one.</summary>
    public static ConnectionSetting Find(Options options, string? projectFolder = null)
    {
        Option<string>[] ways = [Flags.Connection, Flags.ConnectionEnv, Flags.ConnectionName];

        // Any way on the command line beats those in the file.
        var given = Array.FindAll(ways, options.IsOnLine);
        if (given.Length == 0)
        {
            given = Array.FindAll(ways, way => options[way] is not null);
        }

        if (given.Length > 1)
        {
            throw new ToolException($"{given[0].Name} and {given[1].Name} both name a database. Keep one.");
        }

        var around = options.ToolEnvironment;
        if (given is not [var chosen])
        {
            var usual = around.Variable(DefaultVariable)
                ?? throw new ToolException(
                    $"No database is named. Pass --connection, --connection-env or --connection-name, or set {DefaultVariable}."
                );
            return new(usual, around.Folder);
        }

        var value = options.Required(chosen);
        if (chosen == Flags.Connection)
        {
            return new(value, options.FolderOf(chosen));
        }

        if (chosen == Flags.ConnectionEnv)
        {
            var variable = around.Variable(value) ?? throw new ToolException($"The environment variable is not set: {value}");
            return new(variable, around.Folder);
        }

        return FromAppSettings(value, projectFolder ?? options.FolderOf(chosen), around);
    }

    // The order is that of an ASP.NET Core application under "dotnet run".
    private static ConnectionSetting FromAppSettings(string name, string folder, ToolEnvironment around)
    {
        var environment = around.Variable("ASPNETCORE_ENVIRONMENT") ?? around.Variable("DOTNET_ENVIRONMENT") ?? "Development";
        string[] files = [$"appsettings.{environment}.json", "appsettings.json"];
        var text = around.Variable($"ConnectionStrings__{name}")
            ?? files
                .Select(file => Path.Combine(folder, file))
                .Where(File.Exists)
                .Select(path => Load(path).GetConnectionString(name))
                .FirstOrDefault(found => !string.IsNullOrEmpty(found));
        return new(
            text ?? throw new ToolException($"Neither {files[1]} nor {files[0]} in {folder} has this name under ConnectionStrings: {name}"),
            folder
        );
    }

    private static IConfiguration Load(string path)
    {
        try
        {
            return new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(TextFile.Read(path)))).Build();
        }
        catch (JsonException error)
        {
            // Its message quotes the text, which may be a password.
            throw new ToolException("This is not valid JSON. Correct it.")
            {
                Place = new(path, (int)(error.LineNumber ?? 0) + 1, (int)(error.BytePositionInLine ?? 0) + 1),
            };
        }
        catch (FormatException error)
        {
            throw new ToolException($"{path} cannot be read. {error.Message}");
        }
    }
}
