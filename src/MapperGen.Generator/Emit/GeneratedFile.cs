using MapperGen.Generator.Model;

namespace MapperGen.Generator.Emit;

/// <summary>The code for one mapper, type or service.</summary>
/// <param name="Name">The name of its file.</param>
/// <param name="Text">The code.</param>
/// <param name="LocalClass">The full name of the <c>file</c> class that it declares.</param>
internal sealed record GeneratedCode(string Name, string Text, string? LocalClass = null);

/// <summary>A file for the compiler.</summary>
internal sealed record GeneratedFile(string Name, EquatableArray<string> Parts)
{
    private const int MaxSingleFiles = 1500;
    private const int BundleCount = 1000;

    public string Text => string.Join("\n", Parts);

    /// <summary>
    /// After every edit the compiler compares each file's name with every other's, so in a very large project the pieces share a fixed
    /// number of files. A piece's name picks its file, so that no other moves when one comes or goes.
    /// </summary>
    public static IEnumerable<GeneratedFile> Of(List<GeneratedCode> pieces)
    {
        if (pieces.Count <= MaxSingleFiles)
        {
            return pieces.Select(Alone);
        }

        var bundles = Enumerable.Range(0, BundleCount).Select(_ => new List<string>()).ToList();
        var taken = new HashSet<(int Bundle, string LocalClass)>();
        var namesakes = new List<GeneratedFile>();
        foreach (var piece in pieces)
        {
            // Two file classes of one name would clash in one file.
            var number = BundleOf(piece.Name);
            if (piece.LocalClass is null || taken.Add((number, piece.LocalClass)))
            {
                bundles[number].Add(piece.Text);
            }
            else
            {
                namesakes.Add(Alone(piece));
            }
        }

        return bundles
            .Select((parts, number) => new GeneratedFile($"Bundle-{number}.g.cs", parts.ToEquatable()))
            .Where(file => file.Parts.Count > 0)
            .Concat(namesakes);
    }

    private static GeneratedFile Alone(GeneratedCode piece) => new(piece.Name, new([piece.Text]));

    // FNV-1a. The runtime's own hash differs from one process to the next.
    private static int BundleOf(string name)
    {
        var hash = 2166136261;
        foreach (var letter in name)
        {
            hash = unchecked((hash ^ letter) * 16777619);
        }

        return (int)(hash % BundleCount);
    }
}
