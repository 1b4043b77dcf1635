using System.Text.Json;

namespace MapperGen.ZooKeeper;

/// <summary>Flattens JSON into the properties that say the same.</summary>
internal static class JsonProperties
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static List<Property> Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Lenient);
            if (document.RootElement.ValueKind != JsonValueKind.Object)
            {
                throw new NodeException("Its JSON is not an object. Write one object per node, as in {\"url\": \"jdbc:...\"}.");
            }

            var properties = new List<Property>();
            Flatten(document.RootElement, "", properties);
            return properties;
        }
        catch (JsonException error)
        {
            throw new NodeException(
                $"Its JSON is malformed at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}. Check the double quotes, commas and backslashes there."
            );
        }
        catch (InvalidOperationException)
        {
            throw new NodeException("Its JSON has a \\u escape that is half of a surrogate pair. Write both halves.");
        }
    }

    private static void Flatten(JsonElement element, string key, List<Property> properties)
    {
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (var member in element.EnumerateObject())
                {
                    Flatten(member.Value, $"{key}.{member.Name}", properties);
                }

                break;
            case JsonValueKind.Array:
                foreach (var (index, item) in element.EnumerateArray().Index())
                {
                    Flatten(item, $"{key}.{index}", properties);
                }

                break;
            case JsonValueKind.String:
                properties.Add(new(key, element.GetString()!));
                break;
            case JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False:
                properties.Add(new(key, element.GetRawText()));
                break;
        }
    }
}
