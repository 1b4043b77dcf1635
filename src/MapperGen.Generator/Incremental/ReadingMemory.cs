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
        var (files, readings) = (new Dictionary<SyntaxTree, Entry>(outlines.Count), new List<FileReading>());
        foreach (var (tree, outline) in outlines)
        {
            token.ThrowIfCancellationRequested();
            var entry = kept?.Of(tree) is { } known && !stale!.Reach(outline, known.Reading?.Lookups ?? []) ? known : new Entry(outline, FileReader.Read(project, tree, xml, token));
            files[tree] = entry;
            if (entry.Reading is not null)
            {
                readings.Add(entry.Reading);
            }
        }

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
