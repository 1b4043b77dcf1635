using System.CommandLine;
using System.Text.RegularExpressions;
using MapperGen.Cli.Files;
using MapperGen.Generator.Analysis.Schema;

namespace MapperGen.Cli.Settings;

/// <summary>mappergen.json: the options by their names in camelCase.</summary>
internal sealed partial record SettingsFile(string Folder, Dictionary<Option, object> Values)
{
    public const string FileName = "mappergen.json";
    private const double Version = 1;

    public static SettingsFile Read(string path) => new(Path.GetDirectoryName(path)!, TextFile.Parse(path, ReadValues));

    public static string KeyOf(Option option) => Hyphenated().Replace(option.Name[2..], letter => letter.Value[1..].ToUpperInvariant());

    private static Dictionary<Option, object> ReadValues(string text)
    {
        var root = JsonParser.Parse(text);
        if (root.Optional("version") is { Content: not Version } version)
        {
            throw new SchemaFormatException($"this release reads only \"version\": {Version}", version.Offset);
        }

        root.AllowOnly(["version", .. Flags.Storable.Select(KeyOf)]);
        return Flags
            .Storable.Where(option => root.Optional(KeyOf(option)) is not null)
            .ToDictionary(option => option, option => ReadValue(option, root.Required(KeyOf(option))));
    }

    private static object ReadValue(Option option, JsonValue value) =>
        option switch
        {
            Option<bool> => value.AsFlag(KeyOf(option)),
            Option<string> => value.AsText(KeyOf(option)),
            _ => (value.Content is string ? [value] : value.AsList(KeyOf(option))).Select(item => item.AsText(KeyOf(option))).ToArray(),
        };

    [GeneratedRegex("-.")]
    private static partial Regex Hyphenated();
}
