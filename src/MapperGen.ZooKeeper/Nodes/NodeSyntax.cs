using System.Data.Common;

namespace MapperGen.ZooKeeper;

/// <summary>Tells which format a node is in, and reads it as properties.</summary>
internal static class NodeSyntax
{
    private static readonly string[] ServerKeywords =
    [
        "Host",
        "Server",
        "Data Source",
        "DataSource",
        "Filename",
        "Address",
        "Addr",
        "Network Address",
    ];

    public static List<Property> Parse(string text)
    {
        var trimmed = text.Trim();
        if (trimmed == "")
        {
            throw new NodeException("It is empty. Put JSON or Java properties in it, or delete it.");
        }

        if (trimmed is ['{' or '[' or '"', ..] or ['/', '/' or '*', ..])
        {
            return JsonProperties.Parse(text);
        }

        var lines = trimmed.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        if (lines.Length == 1 && trimmed.StartsWith("jdbc:", StringComparison.OrdinalIgnoreCase))
        {
            return [new("url", trimmed)];
        }

        if (lines.Length == 1 && IsConnectionString(trimmed))
        {
            return [new("connection-string", trimmed)];
        }

        // YAML is valid properties syntax, but would lose its nesting and keep its quotes.
        if (lines.Zip(lines.Skip(1)).Any(pair => OpensYamlBlock(pair.First, pair.Second)))
        {
            throw new NodeException("It looks like YAML. Write it as JSON or Java properties.");
        }

        // So is JSON behind a title or a Markdown fence.
        var properties = JavaProperties.Parse(text);
        if (properties.Exists(property => property.Key is ['{' or '"', ..]))
        {
            throw new NodeException("It looks like JSON with other text before it. Start the node with the opening brace.");
        }

        return properties;
    }

    private static bool IsConnectionString(string line)
    {
        // In `connection-string=Port=1;Host=a` and in a comment, the first key is no driver's keyword.
        var firstKey = line.Split('=')[0];
        if (
            !firstKey.All(c => char.IsAsciiLetter(c) || c == ' ')
            || KeyName.Parse(firstKey)?.Setting is Setting.ConnectionString or Setting.Url
        )
        {
            return false;
        }

        try
        {
            var pairs = new DbConnectionStringBuilder { ConnectionString = line };
            return ServerKeywords.Any(pairs.ContainsKey);
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static bool OpensYamlBlock(string line, string next)
    {
        var isBareKey = line.Trim() is [.. var key, ':'] && key.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.');
        return isBareKey && !string.IsNullOrWhiteSpace(next) && Indent(next) > Indent(line);
    }

    private static int Indent(string line) => line.Length - line.TrimStart().Length;
}
