namespace MapperGen.Generator.Diagnostics;

/// <summary>Finds the name that a misspelt one stands for.</summary>
internal static class Spelling
{
    private const int MinLength = 3;
    private const int MaxLength = 128;
    private const int MaxDistance = 3;

    /// <summary>The closest of the names, case and underscores aside; null if none is within one edit for every four letters.</summary>
    public static string? Nearest(string written, IEnumerable<string> names)
    {
        var plain = Plain(written);
        var allowed = AllowedDistance(plain.Length);
        string? best = null;
        foreach (var name in names)
        {
            var other = Plain(name);
            if (name == written || Math.Abs(other.Length - plain.Length) > allowed)
            {
                continue;
            }

            var distance = EditDistance(plain, other);
            if (distance <= allowed)
            {
                best = name;

                // Only a closer name can take its place.
                allowed = distance - 1;
            }
        }

        return best;
    }

    /// <summary>The end of a message: the question if there is a name to offer, and else the advice.</summary>
    public static string Advice(string? nearest, string otherwise) => nearest is null ? otherwise : $"did you mean '{nearest}'?";

    private static string Plain(string name) => name.Replace("_", "").ToUpperInvariant();

    // A very short name is near to too many others, and a very long one takes too long to compare.
    private static int AllowedDistance(int length) => length is < MinLength or > MaxLength ? 0 : Math.Min(MaxDistance, (length + 1) / 4);

    /// <summary>The Damerau-Levenshtein distance: an edit is a letter added, dropped or changed, or two neighbours swapped.</summary>
    private static int EditDistance(string first, string second)
    {
        // Each cell holds the distance between the first `row` letters of one and the first `column` letters of the other.
        var distances = new int[first.Length + 1][];
        distances[0] = [.. Enumerable.Range(0, second.Length + 1)];
        for (var row = 1; row <= first.Length; row++)
        {
            distances[row] = new int[second.Length + 1];
            distances[row][0] = row;
            for (var column = 1; column <= second.Length; column++)
            {
                var byAddingOrDropping = Math.Min(distances[row - 1][column], distances[row][column - 1]) + 1;
                var byChanging = distances[row - 1][column - 1] + (first[row - 1] == second[column - 1] ? 0 : 1);
                var isSwap = row > 1 && column > 1 && first[row - 1] == second[column - 2] && first[row - 2] == second[column - 1];
                var bySwapping = isSwap ? distances[row - 2][column - 2] + 1 : int.MaxValue;
                distances[row][column] = Math.Min(byAddingOrDropping, Math.Min(byChanging, bySwapping));
            }
        }

        return distances[first.Length][second.Length];
    }
}
