using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Incremental;

/// <summary>All that was read from a project. <paramref name="Files"/> are only those that have something to generate or to report.</summary>
internal sealed record ProjectReading(EquatableArray<FileReading> Files, RegistryModel Registry, EquatableArray<RowFacts> ReferencedEntities);

/// <summary>
/// Reads a project, and keeps each file's reading for as long as no edit can have changed it. The compiler's own cache cannot: every edit
/// makes all symbols anew, and even finding the marked ones again takes too long. Any earlier state of the project will do to compare with.
/// </summary>
internal sealed class ReadingMemory
{
    private volatile State? _last;

    public ProjectReading Read(Compilation compilation, XmlLibrary xml, CancellationToken token)
    {
        var last = _last;
        var outlines = compilation.SyntaxTrees.Select(tree => (Tree: tree, Outline: last?.Of(tree)?.Outline ?? new FileOutline(tree, token))).ToList();
        var stale = last is not null && last.HasSettingsOf(compilation) ? new StaleNames(last.Outlines, outlines.ConvertAll(file => file.Outline), last.Xml, xml) : null;
        var kept = stale is { ReachesAll: false } ? last : null;

        // Even the project's defaults take binding, which an unrelated edit is spared.
        var project = new Lazy<Project>(() => new Project(compilation));
        var entries = outlines.ConvertAll(file => kept?.Of(file.Tree) is { } known && !stale!.Reach(file.Outline, known.Reading?.Lookups ?? []) ? known : null).ToArray();
        Parallel.ForEach(
            Enumerable.Range(0, entries.Length).Where(index => entries[index] is null).ToList(),
            new ParallelOptions { CancellationToken = token, MaxDegreeOfParallelism = compilation.Options.ConcurrentBuild ? -1 : 1 },
            index => entries[index] = new Entry(outlines[index].Outline, FileReader.Read(project, outlines[index].Tree, xml, token)));

        var files = Enumerable.Range(0, entries.Length).ToDictionary(index => outlines[index].Tree, index => entries[index]!);
        var readings = entries.Select(entry => entry!.Reading).OfType<FileReading>();
        var reading = kept is null
            ? new ProjectReading(readings.ToEquatable(), project.Value.ReadRegistry(), project.Value.ReferencedEntities.ToEquatable())
            : kept.Reading with { Files = readings.ToEquatable() };
        _last = new State(compilation.AssemblyName, compilation.Options, [.. compilation.References], xml, outlines.ConvertAll(file => file.Outline), files, reading);
        return reading;
    }

    private sealed record Entry(FileOutline Outline, FileReading? Reading);

    // It holds no symbol, and so keeps no old compilation alive.
    private sealed record State(
        string? Name, CompilationOptions Options, List<MetadataReference> References, XmlLibrary Xml, List<FileOutline> Outlines, Dictionary<SyntaxTree, Entry> Files, ProjectReading Reading)
    {
        public Entry? Of(SyntaxTree tree) => Files.TryGetValue(tree, out var entry) ? entry : null;

        public bool HasSettingsOf(Compilation compilation) => Name == compilation.AssemblyName && Options.Equals(compilation.Options) && References.SequenceEqual(compilation.References);
    }
}
