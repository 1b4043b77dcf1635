using MapperGen.Generator.Reading;

namespace MapperGen.Generator.Pipeline;

/// <summary>
/// The names whose meaning an edit may have changed: those that the edited files declare, and in turn those of each file that mentions one.
/// It goes by simple names and so finds too many, which costs only time.
/// </summary>
internal sealed class StaleNames
{
    private readonly HashSet<string> _names = new(FileOutline.Names);

    public StaleNames(List<FileOutline> before, List<FileOutline> after, XmlLibrary xmlBefore, XmlLibrary xmlAfter)
    {
        // A file that was not edited keeps its outline, so this leaves the old and the new outline of each that was.
        var edited = new HashSet<FileOutline>(before);
        edited.SymmetricExceptWith(new HashSet<FileOutline>(after));
        _names.UnionWith(edited.SelectMany(file => file.Types));

        // A namespace matters only when it comes or goes.
        var namespaces = edited
            .SelectMany(file => file.Namespaces)
            .Distinct()
            .Where(name => Declares(before, name) != Declares(after, name));
        _names.UnionWith(namespaces.Select(name => name.Split('.').Last()));
        _names.UnionWith(xmlAfter.NamesChangedSince(xmlBefore));
        AddDependents(after);

        var isSharedTextEdited = !SharedText(before).SequenceEqual(SharedText(after));
        var sharedMentions = after.SelectMany(file => file.SharedMentions);
        ReachesAll = isSharedTextEdited || sharedMentions.Any(name => _names.Contains(name) || _names.Contains(name + "Attribute"));
    }

    /// <summary>Whether the edit touched what holds for the whole project.</summary>
    public bool ReachesAll { get; }

    /// <param name="file">A file that was not edited.</param>
    /// <param name="lookups">The names that its reading looked up, beside those in its C#.</param>
    public bool Reach(FileOutline file, IEnumerable<string> lookups) => Overlap(file.Mentions, _names) || lookups.Any(_names.Contains);

    private static bool Declares(List<FileOutline> files, string space) => files.Exists(file => file.Namespaces.Contains(space));

    // Overlaps walks its argument, so that should be the smaller set.
    private static bool Overlap(HashSet<string> first, HashSet<string> second) =>
        first.Count < second.Count ? second.Overlaps(first) : first.Overlaps(second);

    private static IEnumerable<string> SharedText(List<FileOutline> files) =>
        files.Select(file => file.SharedText).Where(text => text.Length > 0);

    /// <summary>Adds the types of each file that mentions a stale name, until that finds no more.</summary>
    private void AddDependents(List<FileOutline> files)
    {
        var newest = new HashSet<string>(_names, FileOutline.Names);
        while (newest.Count > 0)
        {
            var dependents = files.Where(file => Overlap(file.Mentions, newest)).SelectMany(file => file.Types);
            newest = new HashSet<string>(dependents.Where(type => !_names.Contains(type)), FileOutline.Names);
            _names.UnionWith(newest);
        }
    }
}
