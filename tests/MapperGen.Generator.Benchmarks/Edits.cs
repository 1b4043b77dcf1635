using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace MapperGen.Generator.Benchmarks;

/// <summary>
/// Runs the generator after each of many edits, as an IDE does. The time is the median of a whole run, the compiler's own bookkeeping
/// included.
/// </summary>
internal sealed class Edits
{
    private const int Count = 21;

    private readonly LargeProject _project;
    private Compilation _compilation;
    private GeneratorDriver _driver;
    private AdditionalText _xml;

    public Edits(LargeProject project)
    {
        var files = project.OtherFiles.Select(file => new OtherFile(file.Name, file.Text)).ToList();
        _project = project;
        _xml = files.Single(file => file.Path == project.MapperXml);
        _compilation = CSharpCompilation.Create(
            "Shop",
            project.Sources.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Name)),
            LargeProject.References.Select(path => MetadataReference.CreateFromFile(path)),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable)
        );
        var clock = Stopwatch.StartNew();
        _driver = CSharpGeneratorDriver.Create([new MapperGenerator().AsSourceGenerator()], files).RunGenerators(_compilation);
        FirstRun = clock.Elapsed;
    }

    public TimeSpan FirstRun { get; }

    public (double Milliseconds, int Files) OfCSharp(string name, string before, string after)
    {
        var original = _project.Sources.Single(file => file.Name == name).Text;
        return Measure(number =>
            _compilation = _compilation.ReplaceSyntaxTree(
                _compilation.SyntaxTrees.First(tree => tree.FilePath == name),
                CSharpSyntaxTree.ParseText(Edited(original, before, after, number), path: name)
            )
        );
    }

    public (double Milliseconds, int Files) OfXml(string before, string after)
    {
        var original = _xml.GetText()!.ToString();
        return Measure(number =>
        {
            var edited = new OtherFile(_xml.Path, Edited(original, before, after, number));
            _driver = _driver.ReplaceAdditionalText(_xml, edited);
            _xml = edited;
        });
    }

    private static string Edited(string text, string before, string after, int number) =>
        text.Replace(before, after.Replace("{0}", $"{number}"));

    /// <summary>The files are the most that one edit had written anew.</summary>
    private (double Milliseconds, int Files) Measure(Action<int> edit)
    {
        var times = new List<double>();
        var files = 0;
        for (var number = 1; number <= Count; number++)
        {
            var earlier = Texts().ToHashSet();
            edit(number);
            var clock = Stopwatch.StartNew();
            _driver = _driver.RunGenerators(_compilation);
            times.Add(clock.Elapsed.TotalMilliseconds);
            files = Math.Max(files, Texts().Count(text => !earlier.Contains(text)));
        }

        return (times.Order().ElementAt(Count / 2), files);
    }

    private IEnumerable<SourceText> Texts() => _driver.GetRunResult().Results[0].GeneratedSources.Select(source => source.SourceText);

    private sealed class OtherFile(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
