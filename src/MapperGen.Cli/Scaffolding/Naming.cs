using System.CommandLine;
using Humanizer;
using MapperGen.Cli.Databases;
using MapperGen.Cli.Settings;
using MapperGen.Cli.Terminal;
using Microsoft.CodeAnalysis.CSharp;
using CSharp = MapperGen.Generator.Model.CSharp;

namespace MapperGen.Cli.Scaffolding;

/// <summary>Gives out the names of one run, no two alike. Types and routes differ in more than case, as file names must.</summary>
internal sealed class Naming(Options options)
{
    private readonly HashSet<string> _types = new(ReservedNames.OfTypes, StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _routes = new(StringComparer.OrdinalIgnoreCase);
    private readonly bool _keepsShape = options[Flags.Naming] == "keep";
    private readonly string[] _formats =
    [
        Format(options, Flags.EntityName, "{0}"),
        Format(options, Flags.MapperName, "I{0}Mapper"),
        Format(options, Flags.ServiceName, "{0}Service"),
        Format(options, Flags.EndpointsName, options[Flags.Endpoints] == "controllers" ? "{0}Controller" : "{0}Endpoints"),
        "{0}Input",
        "{0}Update",
    ];

    public static string RequireDotted(string name, Option option) =>
        name.Split('.').All(part => SyntaxFacts.IsValidIdentifier(part) && SyntaxFacts.GetKeywordKind(part) == SyntaxKind.None)
            ? name
            : throw new ToolException($"{option.Name} '{name}' is not a C# name. Use one such as Shop.Data.");

    public string ForType(string wanted) => CSharp.Unique(wanted, _types);

    /// <summary>A table outside the default schema takes its schema's name too, if its own is taken.</summary>
    public (TypeNames Names, string Route) ForTable(CatalogTable table, string? schema)
    {
        if (_formats.Distinct(StringComparer.OrdinalIgnoreCase).Count() < _formats.Length)
        {
            throw new ToolException("Two name formats are alike, or like {0}Input or {0}Update. Make each different.");
        }

        var plain = Identifiers.Of(
            Identifiers.Strip(table.Name, options[Flags.StripPrefix], options[Flags.StripSuffix]),
            "Table",
            _keepsShape
        );
        var stem = options[Flags.Singular] ? Singular(plain) : plain;
        var prefix = schema is not null && !AreFree(NamesFor(stem)) ? Identifiers.Of(schema, "Schema") : "";
        var wanted = prefix + stem + (ReservedNames.OfTypes.Contains(NamesFor(prefix + stem).Entity) ? "Entity" : "");
        var names = NamesFor(wanted);
        for (var number = 2; !AreFree(names); number++)
        {
            names = NamesFor(wanted + number);
        }
        _types.UnionWith(names.All);
        return (names, CSharp.Unique(Identifiers.Hyphenated(prefix + plain), _routes));
    }

    public string ForColumn(CatalogColumn column, string entity, bool isInTuple, HashSet<string> taken)
    {
        var name = Identifiers.Of(
            Identifiers.Strip(column.Facts.Name, options[Flags.StripColumnPrefix], options[Flags.StripColumnSuffix]),
            "Column",
            _keepsShape
        );
        var isReserved =
            name == entity
            || name == options[Flags.BaseClass]
            || ReservedNames.OfMembers.Contains(name)
            || (isInTuple && ReservedNames.OfKeys.Contains(name))
            || (options[Flags.ActiveRecord] && ReservedNames.OfActiveRecords.Contains(name));
        name = CSharp.Unique(isReserved ? name + "Value" : name, taken);
        return name == entity ? CSharp.Unique(name + "Value", taken) : name;
    }

    private static string Format(Options options, Option<string> option, string usual)
    {
        var format = options[option] ?? usual;
        if (!format.Contains("{0}") || !SyntaxFacts.IsValidIdentifier(format.Replace("{0}", "A")))
        {
            throw new ToolException($"{option.Name} must be a C# name with {{0}} for the table, such as {usual}.");
        }

        return format;
    }

    private static string Singular(string name)
    {
        // Only the last word is plural, and "data" and its kin are better left as they are.
        var looksPlural =
            name.EndsWith('s') || name.EndsWith("People", StringComparison.Ordinal) || name.EndsWith("Children", StringComparison.Ordinal);
        if (!looksPlural)
        {
            return name;
        }

        var singular = name.Singularize(inputIsKnownToBePlural: false);
        return string.IsNullOrEmpty(singular) ? name : singular;
    }

    private TypeNames NamesFor(string stem)
    {
        var names = Array.ConvertAll(_formats, format => format.Replace("{0}", stem));
        return new(names[0], names[1], names[2], names[3], names[4], names[5]);
    }

    private bool AreFree(TypeNames names) => !names.All.Any(_types.Contains);
}
