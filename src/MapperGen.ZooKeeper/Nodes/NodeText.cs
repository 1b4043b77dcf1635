using System.Text;

namespace MapperGen.ZooKeeper;

/// <summary>Decodes a node's bytes.</summary>
internal static class NodeText
{
    /// <summary>Stands for bytes that are not valid. They do no harm in a comment, so only a value that is used is refused for them.</summary>
    public const char Undecodable = '\uFFFD';

    public static string Decode(byte[] data)
    {
        // Without a byte-order mark, a wider encoding shows in the zero bytes of its first character.
        var unmarked = data switch
        {
            [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, not 0, ..] => Encoding.BigEndianUnicode,
            [not 0, 0, ..] => Encoding.Unicode,
            _ => Encoding.UTF8,
        };
        using var reader = new StreamReader(new MemoryStream(data), unmarked, detectEncodingFromByteOrderMarks: true);

        // Tools can add a second mark, a C string's terminator, or the end-of-file character of DOS.
        return reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
    }
}
