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

        // A pattern that names the column beats one that names its type.
        if (given.Count > 0)
        {
            return given.OrderBy(entry => !entry.Pattern.IsQualified).First().Type;
        }

        if (column.Enum is { } source)
        {
            return source.Labels.Count > 0 ? new(EnumFor(source, enumName).Name, Stored: null, Initializer: null) : BuiltIn(NetType.String);
        }

        if (ColumnTypes.Natural(provider, type) is { } natural)
        {
            return BuiltIn(natural);
        }

        if (ArrayOf(type) is { } item)
        {
            return new($"{item}[]", Stored: null, Initializer: "[]", Converter: $"ArrayConverter<{item}>");
        }

        return BuiltIn(provider == SchemaProvider.MySql ? NetType.Bytes : NetType.String) with
        {
            IsKnown = false,
        };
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

    private static ChosenType Given(string code)
    {
        foreach (var type in Enum.GetValues<NetType>())
        {
            if (code == Spellings[(int)type] || code == $"{type}" || code == $"System.{type}")
            {
                return BuiltIn(type);
            }
        }

        var isType = SyntaxFactory.ParseTypeName(code) is { ContainsDiagnostics: false, HasLeadingTrivia: false, HasTrailingTrivia: false };
        if (!isType || code.EndsWith('?'))
        {
            throw new ToolException($"--type: '{code}' is not a C# type. Write one such as Guid or Shop.Money, without a question mark.");
        }

        return new(code, Stored: null, Initializer: "default!");
    }

    private string? ArrayOf(string type)
    {
        if (provider != SchemaProvider.PostgreSql || !type.EndsWith("[]", StringComparison.Ordinal))
        {
            return null;
        }

        // The text of these items is the same in .NET and in PostgreSQL.
        var item = ColumnTypes.Natural(provider, type[..^2]);
        return item is <= NetType.String or NetType.Guid ? Spellings[(int)item] : null;
    }

    private EnumModel EnumFor(CatalogEnum source, string ownName)
    {
        var key = source.Name ?? $"{ownName}\0{string.Join('\0', source.Labels)}";
        if (!_enums.TryGetValue(key, out var model))
        {
            var wanted = source.Name is null ? ownName : Identifiers.Of(source.Name.Split('.')[^1], "Enum");
            var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
            var members = source
                .Labels.Distinct()
                .Select(label => new EnumMemberModel(CSharp.Unique(Identifiers.Of(label, "Value"), taken), label));
            model = new EnumModel(naming.ForType(wanted), [.. members]);
            _enums[key] = model;
        }

        return model;
    }
}
