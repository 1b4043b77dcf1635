using MapperGen.Cli.Databases;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Schema;
using Microsoft.CodeAnalysis.CSharp;
using CSharp = MapperGen.Generator.Model.CSharp;

namespace MapperGen.Cli.Scaffolding;

/// <summary>A type in C#. One that is not <paramref name="IsKnown"/> is a guess.</summary>
internal sealed record ChosenType(string Code, NetType? Stored, string? Initializer, bool IsKnown = true, string? Converter = null);

/// <summary>Chooses the type of each column, and collects the enums that this needs.</summary>
internal sealed class TypeChooser(Options options, SchemaProvider provider, Naming naming)
{
    /// <summary>In the order of <see cref="NetType"/>.</summary>
    private static readonly string[] Spellings =
        "bool sbyte byte short ushort int uint long ulong float double decimal string byte[] Guid DateTime DateTimeOffset DateOnly TimeOnly TimeSpan".Split(
            ' '
        );

    private readonly List<(Pattern Pattern, ChosenType Type)> _overrides = options
        .Pairs(Flags.Type)
        .ConvertAll(pair => (new Pattern(Flags.Type.Name, pair.Name), Given(pair.Value)));
    private readonly Dictionary<string, EnumModel> _enums = [];

    public IEnumerable<Pattern> Patterns => _overrides.Select(entry => entry.Pattern);

    public IReadOnlyList<EnumModel> Enums => [.. _enums.Values];

    /// <summary><paramref name="enumName"/> names an enum that has no name of its own.</summary>
    public ChosenType For(CatalogTable table, CatalogColumn column, string enumName)
    {
        var name = column.Facts.Name;
        var type = column.Facts.Type;
        var given = _overrides.FindAll(entry =>
            entry.Pattern.Matches(type)
            || entry.Pattern.Matches(type.Split('(')[0])
            || (entry.Pattern.IsQualified && entry.Pattern.Matches(name, table.Name))
        );
        return given.Count > 0 ? given.OrderBy(entry => !entry.Pattern.IsQualified).First().Type
            : column.Enum is { Labels.Count: > 0 } labels ? new(EnumFor(labels, enumName).Name, null, null)
            : column.Enum is not null ? BuiltIn(NetType.String)
            : ColumnTypes.Natural(provider, type) is { } natural ? BuiltIn(natural)
            : ArrayOf(type) is { } item ? new($"{item}[]", null, "[]", Converter: $"ArrayConverter<{item}>")
            : BuiltIn(provider == SchemaProvider.MySql ? NetType.Bytes : NetType.String) with { IsKnown = false };
    }

    private static ChosenType BuiltIn(NetType type) =>
        new(
            Spellings[(int)type],
            type,
            type switch
            {
                NetType.String => "\"\"",
                NetType.Bytes => "[]",
                _ => null,
            }
        );

    private static ChosenType Given(string code) =>
        Enum.GetValues<NetType>()
            .Where(type => code == Spellings[(int)type] || code == $"{type}" || code == $"System.{type}")
            .Select(BuiltIn)
            .FirstOrDefault()
        ?? (
            SyntaxFactory.ParseTypeName(code) is { ContainsDiagnostics: false, HasLeadingTrivia: false, HasTrailingTrivia: false }
            && !code.EndsWith('?')
                ? new(code, null, "default!")
                : throw new ToolException(
                    $"--type: '{code}' is not a C# type. Write one such as Guid or Shop.Money, without a question mark."
                )
        );

    // The text of these items is the same in .NET and in PostgreSQL.
    private string? ArrayOf(string type) =>
        provider == SchemaProvider.PostgreSql
        && type.EndsWith("[]", StringComparison.Ordinal)
        && ColumnTypes.Natural(provider, type[..^2]) is { } item and (<= NetType.String or NetType.Guid)
            ? Spellings[(int)item]
            : null;

    private EnumModel EnumFor(CatalogEnum source, string ownName)
    {
        var key = source.Name ?? $"{ownName}\0{string.Join('\0', source.Labels)}";
        if (!_enums.TryGetValue(key, out var model))
        {
            var wanted = source.Name is null ? ownName : Identifiers.Of(source.Name.Split('.')[^1], "Enum");
            var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            _enums[key] = model = new(
                naming.ForType(wanted),
                [
                    .. source
                        .Labels.Distinct()
                        .Select(label => new EnumMemberModel(CSharp.Unique(Identifiers.Of(label, "Value"), taken), label)),
                ]
            );
        }

        return model;
    }
}
