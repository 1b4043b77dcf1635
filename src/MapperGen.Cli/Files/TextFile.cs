using System.Text;
using MapperGen.Cli.Terminal;
using MapperGen.Generator.Analysis.Schema;

namespace MapperGen.Cli.Files;

/// <summary>Reads the files that people edit.</summary>
internal static class TextFile
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>The text without its byte order mark, and with line feeds only.</summary>
    public static string Read(string path) =>
        TryRead(path) ?? throw new ToolException($"{path} is neither UTF-8 nor UTF-16 with a byte order mark. Save it as UTF-8.");

    /// <summary>Null if the encoding is unknown.</summary>
    public static string? TryRead(string path)
    {
        try
        {
            var text = File.ReadAllText(path, StrictUtf8);
            return text.Contains('\0') ? null : text.Replace("\r\n", "\n").Replace('\r', '\n');
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    /// <summary>Gives the text to a reader of JSON, and reports its complaint at the line that it is about.</summary>
    public static T Parse<T>(string path, Func<string, T> read)
    {
        var text = Read(path);
        try
        {
            return read(text);
        }
        catch (SchemaFormatException error)
        {
            throw new ToolException(error.Message + ".") { Place = Place.At(path, text, error.Offset) };
        }
    }
}
