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
        var edited = new HashSet<FileOutline>(before);
        edited.SymmetricExceptWith(new HashSet<FileOutline>(after));
        _names.UnionWith(edited.SelectMany(file => file.Types));

        // A namespace matters only when it comes or goes.
        _names.UnionWith(
            edited
                .SelectMany(file => file.Namespaces)
                .Distinct()
                .Where(name => Declares(before, name) != Declares(after, name))
                .Select(name => name.Split('.').Last())
        );
        _names.UnionWith(xmlAfter.NamesChangedSince(xmlBefore));

        for (List<string> fresh = [.. _names]; fresh.Count > 0; )
        {
            var reached = new HashSet<string>(fresh, FileOutline.Names);
            fresh = [.. after.Where(file => Overlap(file.Mentions, reached)).SelectMany(file => file.Types).Where(_names.Add)];
        }

        ReachesAll =
            !SharedText(before).SequenceEqual(SharedText(after))
            || after.Exists(file => file.SharedMentions.Exists(name => _names.Contains(name) || _names.Contains(name + "Attribute")));
    }

    /// <summary>Whether the edit touched what holds for the whole project.</summary>
    public bool ReachesAll { get; }

    /// <param name="file">A file that was not edited.</param>
    /// <param name="lookups">The names that its reading looked up, beside those in its C#.</param>
    public bool Reach(FileOutline file, IEnumerable<string> lookups) => Overlap(file.Mentions, _names) || lookups.Any(_names.Contains);

    private static bool Declares(List<FileOutline> files, string space) => files.Exists(file => file.Namespaces.Contains(space));

    private static bool Overlap(HashSet<string> first, HashSet<string> second) =>
        first.Count < second.Count ? second.Overlaps(first) : first.Overlaps(second);

    private static IEnumerable<string> SharedText(List<FileOutline> files) =>
        files.Select(file => file.SharedText).Where(text => text.Length > 0);
}
