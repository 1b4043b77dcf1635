using MapperGen.Analyzers;
using MapperGen.Cli.Projects;
using MapperGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Cli.Tests;

/// <summary>Does to a sandbox's <c>out</c> folder what a build would, without MSBuild's seconds. tests/Tool/run uses the real thing.</summary>
internal static class Compiler
{
    private static readonly string[] Namespaces =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Net.Http",
        "System.Net.Http.Json",
        "System.Threading",
        "System.Threading.Tasks",
        "Microsoft.AspNetCore.Builder",
        "Microsoft.AspNetCore.Hosting",
        "Microsoft.AspNetCore.Http",
        "Microsoft.AspNetCore.Routing",
        "Microsoft.Extensions.Configuration",
        "Microsoft.Extensions.DependencyInjection",
        "Microsoft.Extensions.Hosting",
        "Microsoft.Extensions.Logging",
    ];

    private static readonly List<string> Libraries =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path).Split('.')
                    is ["System" or "netstandard" or "MySqlConnector", ..]
                        or ["Microsoft", "AspNetCore" or "Data" or "Extensions", ..]
                        or ["MapperGen", not ("Cli" or "Generator" or "Analyzers"), ..]
            ),
    ];

    private static readonly MetadataReference[] References = [.. Libraries.Select(path => MetadataReference.CreateFromFile(path))];

    public static ProjectBuild Describe(Sandbox sandbox)
    {
        sandbox.Write("Usings.cs", string.Concat(Namespaces.Select(name => $"global using {name};\n")));
        string[] Find(string pattern) => Directory.GetFiles(sandbox.PathOf("out"), pattern, SearchOption.AllDirectories);
        return new(
            $"App{Guid.NewGuid():N}",
            [],
            IsNullable: true,
            [.. Find("*.cs"), sandbox.PathOf("Usings.cs")],
            Libraries,
            [.. Find("*Mapper.xml").Concat(Find("mappergen.schema.json")).Select(path => new BuildFile(path, path))]
        );
    }

    /// <summary>Adds the database's schema file, so that the code is checked against that too.</summary>
    public static Task<Compilation> CompileAsync(Sandbox sandbox)
    {
        sandbox
            .Run("schema", "--provider", sandbox.Provider, "--schema-file", "out/mappergen.schema.json")
            .Expect(Terminal.ExitCode.Success);
        return CompileAsItIsAsync(sandbox);
    }

    /// <summary>Fails on any warning of the compiler, the generator or its analyzers.</summary>
    public static async Task<Compilation> CompileAsItIsAsync(Sandbox sandbox)
    {
        var (build, syntax) = (Describe(sandbox), new CSharpParseOptions(documentationMode: DocumentationMode.Diagnose));
        AdditionalText[] files = [.. build.OtherFiles.Select(file => new OtherFile(file.Path))];
        var kind = File.Exists(sandbox.PathOf("out/Program.cs")) ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        var input = CSharpCompilation.Create(
            build.Name,
            build.Sources.Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), syntax, path)),
            References,
            new(kind, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999)
        );
        CSharpGeneratorDriver
            .Create([new MapperGenerator().AsSourceGenerator()], files, syntax)
            .RunGeneratorsAndUpdateCompilation(input, out var output, out var generated);
        var compiled = await output
            .WithAnalyzers([new CallAnalyzer(), new SourceNameAnalyzer()], new AnalyzerOptions([.. files]))
            .GetAllDiagnosticsAsync();

        // CS1591 asks for a comment on each member, and the SDK turns CS1701 off.
        var problems = generated
            .Concat(compiled)
            .Where(problem => problem is { Severity: >= DiagnosticSeverity.Warning, Id: not ("CS1591" or "CS1701") })
            .ToList();
        Assert.True(problems.Count == 0, string.Join('\n', problems.Take(30)));
        return output;
    }

    private sealed class OtherFile(string path) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(File.ReadAllText(path));
    }
}
