using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MapperGen.Generator.Benchmarks;

/// <summary>
/// Seconds for a full build by the SDK's compiler, the least of three runs. The first two are as the compiler reports them; the run with
/// them also compiles the generated code.
/// </summary>
internal sealed record ColdBuild(double Generator, double Analyzers, double With, double Without)
{
    private const int Runs = 3;

    private static string Compiler => (string)AppContext.GetData("Compiler")!;

    /// <summary>With <paramref name="keepsCompiler"/>, the runs share a compiler server, as those of dotnet build do.</summary>
    public static ColdBuild Measure(LargeProject project, bool keepsCompiler)
    {
        var folder = Directory.CreateTempSubdirectory("mappergen");

        // A server that the compiler started would hold its output open.
        using var server = keepsCompiler
            ? Process.Start("dotnet", [Path.Combine(Path.GetDirectoryName(Compiler)!, "VBCSCompiler.dll"), $"-pipename:{folder.Name}.pipe"])
            : null;
        try
        {
            project
                .Sources.Concat(project.OtherFiles)
                .ToList()
                .ForEach(file => File.WriteAllText(Path.Combine(folder.FullName, file.Name), file.Text));
            string[] plain =
            [
                "-target:library",
                "-out:Shop.dll",
                "-nullable",
                "-warnaserror",
                "*.cs",
                .. LargeProject.References.Select(path => $"-r:\"{path}\""),
            ];
            string[] ours =
            [
                "-reportanalyzer",
                .. ((string[])["Generator", "Analyzers"]).Select(name =>
                    $"-analyzer:\"{Path.Combine(AppContext.BaseDirectory, $"MapperGen.{name}.dll")}\""
                ),
                .. project.OtherFiles.Select(file => $"-additionalfile:{file.Name}"),
            ];
            string[] host = keepsCompiler ? [$"-shared:{folder.Name}.pipe"] : [];
            var with = Enumerable.Range(0, Runs).Select(_ => Compile(folder, host, [.. plain, .. ours])).ToList();
            var without = Enumerable.Range(0, Runs).Min(_ => Compile(folder, host, plain).Seconds);
            return new(
                with.Min(run => Reported(run.Output, "generator")),
                with.Min(run => Reported(run.Output, "analyzer")),
                with.Min(run => run.Seconds),
                without
            );
        }
        finally
        {
            server?.Kill();
            folder.Delete(recursive: true);
        }
    }

    private static double Reported(string output, string kind) =>
        double.Parse(
            Regex.Match(output, $@"Total {kind} execution time: ([\d.,]+)").Groups[1].Value.Replace(',', '.'),
            CultureInfo.InvariantCulture
        );

    private static (double Seconds, string Output) Compile(DirectoryInfo folder, string[] host, string[] options)
    {
        File.WriteAllLines(Path.Combine(folder.FullName, "options.rsp"), options);
        var start = new ProcessStartInfo("dotnet", [Compiler, .. host, "-noconfig", "-preferreduilang:en", "@options.rsp"])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
        };
        var clock = Stopwatch.StartNew();
        using var compiler = Process.Start(start)!;
        var output = compiler.StandardOutput.ReadToEnd();
        compiler.WaitForExit();
        return compiler.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, output)
            : throw new InvalidOperationException(output[..Math.Min(output.Length, 2000)]);
    }
}
