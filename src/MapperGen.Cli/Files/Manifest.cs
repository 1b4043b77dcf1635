using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using MapperGen.Cli.Terminal;

namespace MapperGen.Cli.Files;

/// <summary>The hash of each file as the tool wrote it, which tells a user's edit from a change in the database.</summary>
internal sealed record Manifest(int Version, SortedDictionary<string, string> Files)
{
    public const string FileName = "mappergen.files.json";
    private const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static Manifest Empty => new(CurrentVersion, new(StringComparer.Ordinal));

    public static Manifest Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            return Empty;
        }

        try
        {
            if (JsonSerializer.Deserialize<Manifest>(TextFile.Read(path), Format) is not { Version: CurrentVersion } read)
            {
                throw new ToolException($"{path} is not of version {CurrentVersion}. Use the release of the tool that wrote it.");
            }

            // The deserializer's dictionary would sort by culture.
            return read with
            {
                Files = new(read.Files, StringComparer.Ordinal),
            };
        }
        catch (JsonException)
        {
            throw new ToolException($"{path} is damaged. Restore it; or delete it, and each file that differs will count as edited.");
        }
    }

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    public string ToJson() => JsonSerializer.Serialize(this, Format) + "\n";
}
