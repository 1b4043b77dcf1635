using MapperGen.Generator.Model;
using MapperGen.Generator.Reading;
using Microsoft.CodeAnalysis;

namespace MapperGen.Generator.Pipeline;

/// <summary>
/// All that was read from a project. <paramref name="Files"/> are only those that have something to generate or to report.
/// </summary>
internal sealed record ProjectReading(
    EquatableArray<FileReading> Files,
    RegistryModel Registry,
    EquatableArray<RowFacts> ReferencedEntities
);

/// <summary>
/// Reads a project, and keeps each file's reading for as long as no edit can have changed it. The compiler's own cache cannot: every edit
/// makes all symbols anew, and even finding the marked ones again takes too long. Any earlier state of the project will do to compare with.
/// </summary>
internal sealed class ReadingCache
{
    // A state never changes, so runs that overlap or are cancelled cannot spoil it.
    private volatile State? _last;

    public ProjectReading Read(Compilation compilation, XmlLibrary xml, CancellationToken token)
    {
        var last = _last;
        var files = compilation.SyntaxTrees.Select(tree => last?.Find(tree) ?? SourceFile.Unread(tree, token)).ToArray();
        var stale = last?.StaleNamesIn(compilation, files, xml);

        // Even the project's defaults take binding, which an unrelated edit is spared.
        var project = new Lazy<Project>(() => Open(compilation));
        var toRead = Enumerable.Range(0, files.Length).Where(index => stale is null || !files[index].IsCurrent(stale)).ToList();

        // Reading is mostly the compiler's binding, which is thread-safe and is the largest part of a first run.
        var options = new ParallelOptions
        {
            CancellationToken = token,
            MaxDegreeOfParallelism = compilation.Options.ConcurrentBuild ? -1 : 1,
        };
        Parallel.ForEach(toRead, options, index => files[index] = files[index].Read(project, xml, token));

        var readings = files.Select(file => file.Reading).OfType<FileReading>().ToEquatable();
        var reading = stale is null
            ? new ProjectReading(readings, project.Value.ReadRegistry(), project.Value.ReferencedEntities.ToEquatable())
            : last!.Reading with
            {
                Files = readings,
            };
        _last = new State(compilation.AssemblyName, compilation.Options, [.. compilation.References], xml, files, reading);
        return reading;
    }

    private static Project Open(Compilation compilation)
    {
        // Until the module's attributes are bound, the compiler searches every file for them
        // each time that a signature names one of the project's types.
        compilation.SourceModule.GetAttributes();
        return new Project(compilation);
    }

    /// <summary>A C# file. One that marks nothing has no <paramref name="Reading"/>, even once it <paramref name="IsRead"/>.</summary>
    private sealed record SourceFile(SyntaxTree Tree, FileOutline Outline, bool IsRead, FileReading? Reading)
    {
        public static SourceFile Unread(SyntaxTree tree, CancellationToken token) =>
            new(tree, new FileOutline(tree, token), IsRead: false, Reading: null);

        public bool IsCurrent(StaleNames stale) => IsRead && !stale.Reach(Outline, Reading?.Lookups ?? []);

        public SourceFile Read(Lazy<Project> project, XmlLibrary xml, CancellationToken token) =>
            this with
            {
                IsRead = true,
                Reading = FileReader.Read(project, Tree, xml, token),
            };
    }

    // It holds no symbol, and so keeps no old compilation alive.
    private sealed record State(
        string? Name,
        CompilationOptions Options,
        List<MetadataReference> References,
        XmlLibrary Xml,
        SourceFile[] Files,
        ProjectReading Reading
    )
    {
        private readonly Dictionary<SyntaxTree, SourceFile> _byTree = Files.ToDictionary(file => file.Tree);

        public SourceFile? Find(SyntaxTree tree) => _byTree.TryGetValue(tree, out var file) ? file : null;

        /// <summary>What the edits since this state may have changed. Null if that is everything.</summary>
        public StaleNames? StaleNamesIn(Compilation compilation, SourceFile[] files, XmlLibrary xml)
        {
            if (!HasSettingsOf(compilation) || !HasOrderOf(compilation))
            {
                return null;
            }

            var stale = new StaleNames([.. Files.Select(file => file.Outline)], [.. files.Select(file => file.Outline)], Xml, xml);
            return stale.ReachesAll ? null : stale;
        }

        private bool HasSettingsOf(Compilation compilation) =>
            Name == compilation.AssemblyName && Options.Equals(compilation.Options) && References.SequenceEqual(compilation.References);

        // The members of a partial type come in the order of its files.
        private bool HasOrderOf(Compilation compilation)
        {
            var before = Files.Select(file => file.Tree).Where(compilation.ContainsSyntaxTree);
            var after = compilation.SyntaxTrees.Where(_byTree.ContainsKey);
            return before.SequenceEqual(after);
        }
    }
}
