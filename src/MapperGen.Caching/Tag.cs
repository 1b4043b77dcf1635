namespace MapperGen.Caching;

/// <summary>The names of what a result can depend on. They are keys in the shared store, so they have a version.</summary>
internal static class Tag
{
    public const string Prefix = "mappergen:1:";

    public static string OfSource(string source) => $"{Prefix}source:{source.ToLowerInvariant()}";

    /// <summary>Without its schema and in any letter case, as a statement's tables are found.</summary>
    public static string OfTable(string source, string table) =>
        $"{Prefix}table:{source.ToLowerInvariant()}:{table[(table.LastIndexOf('.') + 1)..].ToLowerInvariant()}";

    public static string OfRegion(string region) => $"{Prefix}region:{region}";

    /// <summary>The key that is in the store while a write to what <paramref name="tag"/> names may yet commit.</summary>
    public static string OfLateCommit(string tag) => $"{Prefix}late:{tag[Prefix.Length..]}";
}
