using MapperGen.Metadata;

namespace MapperGen.Execution;

/// <summary>The names that entities give their tables, without schemas and in any letter case.</summary>
internal static class MappedTableNames
{
    private static volatile Snapshot? _known;

    public static bool Contains(string table)
    {
        // A project that is loaded later can bring more.
        var count = MapRegistry.Count;
        var known = _known;
        if (known?.MapCount != count)
        {
            var names = MapRegistry.Entities().Select(map => map.Table!.Name);
            known = new Snapshot(count, names.ToHashSet(StringComparer.OrdinalIgnoreCase));
            _known = known;
        }

        return known.Names.Contains(table);
    }

    private sealed record Snapshot(int MapCount, HashSet<string> Names);
}
