namespace MapperGen.ZooKeeper;

/// <summary>Refuses a value that would be passed on as something its author did not mean.</summary>
internal static class ValueGuard
{
    public static void Check(string value, string name, bool resolvedByJava = true)
    {
        if (value.Contains(NodeText.Undecodable) || value.Contains('\0'))
        {
            throw new NodeException($"Its {name} is not valid text. Save the node as UTF-8, or write other characters as \\uXXXX.");
        }

        if (resolvedByJava && (HasPlaceholder(value) || IsEncrypted(value)))
        {
            throw new NodeException(
                $"Its {name} is a ${{placeholder}} or encrypted, which only the Java service can resolve. Write the value itself, or add a connection-string."
            );
        }
    }

    private static bool HasPlaceholder(string value)
    {
        var start = value.IndexOf("${", StringComparison.Ordinal);
        return start >= 0 && value.IndexOf('}', start) > start + 2;
    }

    // The marks of Jasypt, Spring Cloud Config and MyBatis-Plus.
    private static bool IsEncrypted(string value) =>
        (value.StartsWith("ENC(", StringComparison.Ordinal) && value.TrimEnd().EndsWith(')'))
        || value.StartsWith("{cipher}", StringComparison.Ordinal)
        || value.StartsWith("mpw:", StringComparison.Ordinal);
}
