namespace MapperGen.Generator.Diagnostics;

/// <summary>Finds the name that a misspelt one stands for.</summary>
internal static class Spelling
{
    private const int LongestName = 128;

    /// <summary>The closest of the names, case and underscores aside; null if none is within a slip for every four letters.</summary>
    public static string? Nearest(string written, IEnumerable<string> names)
    {
        var plain = Plain(written);
        var (best, most) = ((string?)null, plain.Length is < 3 or > LongestName ? 0 : Math.Min(3, (plain.Length + 1) / 4));
        foreach (var name in names)
        {
            if (
                name != written
                && Plain(name) is var other
                && Math.Abs(other.Length - plain.Length) <= most
                && Slips(plain, other) is var slips
                && slips <= most
            )
            {
                (best, most) = (name, slips - 1);
            }
        }

        return best;
    }

    /// <summary>The end of a message: the question if there is a name to offer, and else the advice.</summary>
    public static string Advice(string? nearest, string otherwise) => nearest is null ? otherwise : $"did you mean '{nearest}'?";

    private static string Plain(string name) => name.Replace("_", "").ToUpperInvariant();

    // A slip is a letter added, dropped or changed, or two neighbours swapped.
    private static int Slips(string first, string second)
    {
        var slips = new int[first.Length + 1][];
        for (var row = 0; row <= first.Length; row++)
        {
            slips[row] = new int[second.Length + 1];
            for (var column = 0; column <= second.Length; column++)
            {
                slips[row][column] =
                    row == 0 || column == 0
                        ? row + column
                        : Math.Min(
                            Math.Min(slips[row - 1][column], slips[row][column - 1]) + 1,
                            slips[row - 1][column - 1] + (first[row - 1] == second[column - 1] ? 0 : 1)
                        );
                if (row > 1 && column > 1 && first[row - 1] == second[column - 2] && first[row - 2] == second[column - 1])
                {
                    slips[row][column] = Math.Min(slips[row][column], slips[row - 2][column - 2] + 1);
                }
            }
        }

        return slips[first.Length][second.Length];
    }
}
