using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Pipeline;

/// <summary>All that was read from a project. <paramref name="Files"/> are only those that have something to generate or to report.</summary>
internal sealed record ProjectReading(
    EquatableArray<FileReading> Files,
    RegistryModel Registry,
    EquatableArray<RowFacts> ReferencedEntities
);

/// <summary>
/// Reads a project, and keeps each file's reading for as long as no edit can have changed it. The compiler's own cache cannot: every edit
/// makes all symbols anew, and even finding the marked ones again takes too long. Any earlier state of the project will do to compare with.
/// </summary>
internal sealed class ReadingMemory
{
    private volatile State? _last;

    public HeadStart Prepare(Compilation compilation, CancellationToken token) => new(compilation, isWanted: _last is null, token);

    public ProjectReading Read(HeadStart start, XmlLibrary xml, CancellationToken token)
    {
        var compilation = start.Compilation;
        var last = _last;
        var files = compilation.SyntaxTrees.Select(tree => last?.Of(tree) ?? new SourceFile(tree, new FileOutline(tree, token))).ToList();
        var stale =
            last is null || !last.HasSettingsOf(compilation) || !last.HasOrderOf(compilation)
                ? null
                : new StaleNames(last.Files.ConvertAll(file => file.Outline), files.ConvertAll(file => file.Outline), last.Xml, xml);
        var kept = stale is { ReachesAll: false } ? last : null;
        files = files.ConvertAll(file =>
            !file.IsRead || (kept is not null && !stale!.Reach(file.Outline, file.Reading?.Lookups ?? []))
                ? file
                : new SourceFile(file.Tree, file.Outline)
        );

        // Even the project's defaults take binding, which an unrelated edit is spared.
        var project = new Lazy<Project>(() => HeadStart.Open(compilation));
        start.GiveWayTo(() =>
            ParallelSteps.ForEach(files.FindAll(file => !file.IsRead), compilation.Options, file => file.Read(project, xml, token), token)
        );

        var readings = files.Select(file => file.Reading).OfType<FileReading>().ToEquatable();
        var reading = kept is null
            ? new ProjectReading(readings, project.Value.ReadRegistry(), project.Value.ReferencedEntities.ToEquatable())
            : kept.Reading with
            {
                Files = readings,
            };
        _last = new State(compilation.AssemblyName, compilation.Options, [.. compilation.References], xml, files, reading);
        return reading;
    }

    // Once it is read, it never changes.
    private sealed class SourceFile(SyntaxTree tree, FileOutline outline)
    {
        public SyntaxTree Tree => tree;

        public FileOutline Outline => outline;

        public bool IsRead { get; private set; }

        public FileReading? Reading { get; private set; }

        public void Read(Lazy<Project> project, XmlLibrary xml, CancellationToken token) =>
            (Reading, IsRead) = (FileReader.Read(project, tree, xml, token), true);
    }

    // It holds no symbol, and so keeps no old compilation alive.
    private sealed record State(
        string? Name,
        CompilationOptions Options,
        List<MetadataReference> References,
        XmlLibrary Xml,
        List<SourceFile> Files,
        ProjectReading Reading
    )
    {
        private readonly Dictionary<SyntaxTree, SourceFile> _byTree = Files.ToDictionary(file => file.Tree);

        public SourceFile? Of(SyntaxTree tree) => _byTree.TryGetValue(tree, out var file) ? file : null;

        public bool HasSettingsOf(Compilation compilation) =>
            Name == compilation.AssemblyName && Options.Equals(compilation.Options) && References.SequenceEqual(compilation.References);

        // The members of a partial type come in the order of its files.
        public bool HasOrderOf(Compilation compilation)
        {
            var before = Files.Select(file => file.Tree).Where(compilation.ContainsSyntaxTree);
            var after = compilation.SyntaxTrees.Where(_byTree.ContainsKey);
            return before.SequenceEqual(after);
        }
    }
}
