using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Projects;

/// <summary>A file that the compiler gets. It is a copy of <paramref name="Original"/>, if the build had to change its encoding.</summary>
internal sealed record BuildFile(string Path, string Original);

/// <summary>What MSBuild gives the compiler for a project. Only MSBuild knows that, and only after it has built what the project refers to.</summary>
internal sealed record ProjectBuild(
    string Name,
    string[] Symbols,
    bool IsNullable,
    List<string> Sources,
    List<string> References,
    List<BuildFile> OtherFiles
)
{
    /// <summary>The project file at a path, or the only one in a folder.</summary>
    public static string Find(string path)
    {
        if (File.Exists(path) && path.EndsWith(".csproj", StringComparison.OrdinalIgnoreCase))
        {
            return path;
        }

        var projects = Directory.Exists(path) ? Directory.GetFiles(path, "*.csproj") : [];
        return projects switch
        {
            [var only] => only,

            // The path is not quoted, since it may be the tail of a password that the shell has split.
            [] => throw new ToolException("There is no C# project there. Name the .csproj file that has the mappers, or its folder."),
            _ => throw new ToolException($"{path} has several projects. Name one."),
        };
    }

    public static ProjectBuild Run(string project, string? framework)
    {
        var answer = Path.GetTempFileName();
        try
        {
            Build(
                project,
                [
                    "-target:Compile",
                    "-verbosity:quiet",
                    "-getProperty:AssemblyName,DefineConstants,Nullable",
                    "-getItem:Compile,ReferencePath,AdditionalFiles",
                    $"-getResultOutputFile:{answer}",
                    .. framework is null ? [] : new[] { "--framework", framework },
                ]
            );
            return Read(JsonNode.Parse(File.ReadAllText(answer))!);
        }
        finally
        {
            File.Delete(answer);
        }
    }

    private static void Build(string project, string[] arguments)
    {
        // A node that MSBuild keeps for later would hold the pipes open.
        var start = new ProcessStartInfo("dotnet", ["build", project, "-nodeReuse:false", .. arguments])
        {
            WorkingDirectory = Path.GetDirectoryName(project),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            var log = $"{process.StandardOutput.ReadToEnd()}\n{errors.GetAwaiter().GetResult()}";
            process.WaitForExit();
            if (process.ExitCode == 0)
            {
                return;
            }

            // MSBuild's code for a missing target. A project with several frameworks has no Compile of its own.
            if (log.Contains("MSB4057"))
            {
                throw new ToolException($"{project} has several target frameworks. Choose one with --framework.");
            }

            var lines = log.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            throw new ToolException($"{project} does not compile. Correct that first.") { Details = [.. lines.Distinct()] };
        }
        catch (Win32Exception)
        {
            throw new ToolException("The dotnet command cannot be started. Install the .NET SDK, and put it on the PATH.");
        }
    }

    private static ProjectBuild Read(JsonNode answer)
    {
        string Property(string name) => (string)answer["Properties"]![name]!;
        IEnumerable<BuildFile> Items(string name) =>
            answer["Items"]![name]!
                .AsArray()
                .Select(item => new BuildFile((string)item!["FullPath"]!, (string)(item["MapperGenOriginal"] ?? item["FullPath"])!))
                .Distinct();

        return new(
            Property("AssemblyName"),
            Property("DefineConstants").Split([';', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            Property("Nullable").ToLowerInvariant() is "enable" or "annotations",
            [.. Items("Compile").Select(file => file.Path)],
            [.. Items("ReferencePath").Select(file => file.Path)],
            [.. Items("AdditionalFiles")]
        );
    }
}
