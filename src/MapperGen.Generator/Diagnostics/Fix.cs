using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MapperGen.Generator.Diagnostics;

/// <summary>
/// An edit that mends a problem. It travels in the diagnostic's properties, and is offered only while the file has
/// <paramref name="Original"/> at its position, which is not so for SQL that was put together from constants or entities.
/// </summary>
internal sealed record Fix(string Title, Position Position, string Original, string Replacement)
{
    /// <summary>What the names of the alternative's properties start with.</summary>
    public const string AlternativePrefix = "Alternative";

    /// <summary>A second way to mend the problem, where only the author can choose.</summary>
    public Fix? Alternative { get; init; }

    public static Fix? Of(string title, Position? position, string original, string replacement) =>
        position is null ? null : new(title, position, original, replacement);

    /// <summary>Null for a name that would need escaping where it goes.</summary>
    public static Fix? Rename(Position? position, string name, string? better) =>
        better is not null && Regex.IsMatch(better, @"^\w+$") ? Of($"Change to '{better}'", position, name, better) : null;

    /// <summary>The same for an XML id, which may have dots and hyphens.</summary>
    public static Fix? RenameId(Position? position, string id, string? better) =>
        better is not null && Regex.IsMatch(better, @"^[\w.-]+$") ? Of($"Change to '{better}'", position, id, better) : null;

    public ImmutableDictionary<string, string?> ToProperties() =>
        Properties("").Concat(Alternative?.Properties(AlternativePrefix) ?? []).ToImmutableDictionary();

    private Dictionary<string, string?> Properties(string prefix) =>
        new()
        {
            [prefix + "Title"] = Title,
            [prefix + "Path"] = Position.Path,
            [prefix + "Line"] = Position.Lines?.Start.Line.ToString(CultureInfo.InvariantCulture),
            [prefix + "Offset"] = (Position.Lines?.Start.Character ?? Position.Span.Start).ToString(CultureInfo.InvariantCulture),
            [prefix + "Original"] = Original,
            [prefix + "Replacement"] = Replacement,
        };
}
