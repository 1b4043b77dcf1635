#nullable enable
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace MapperGen.Build;

/// <summary>Copies mapper files that are not in UTF-8 to files that are, and refuses any whose bytes contradict its declaration. MSBuild compiles this file.</summary>
public sealed class TranscodeMapperXml : Microsoft.Build.Utilities.Task
{
    [Required]
    public ITaskItem[] Files { get; set; } = [];

    [Required]
    public string Folder { get; set; } = "";

    [Output]
    public ITaskItem[] Copies { get; set; } = [];

    public override bool Execute()
    {
        var copies = new List<ITaskItem>();
        foreach (var file in Files.Where(file => File.Exists(file.GetMetadata("FullPath"))))
        {
            var path = file.GetMetadata("FullPath");
            if (Decode(path) is { } text)
            {
                var copy = Path.GetFullPath(Path.Combine(Folder, $"{copies.Count}.{Path.GetFileName(path)}"));
                Directory.CreateDirectory(Folder);
                if (!File.Exists(copy) || File.ReadAllText(copy) != text)
                {
                    File.WriteAllText(copy, text, Encoding.UTF8);
                }

                copies.Add(ItemFor(copy, file, path));
            }
        }

        Copies = [.. copies];
        return !Log.HasLoggedErrors;
    }

    private static ITaskItem ItemFor(string copy, ITaskItem original, string path)
    {
        ITaskItem2 item = new TaskItem();
        item.EvaluatedIncludeEscaped = copy.Replace("%", "%25").Replace(";", "%3B");
        item.SetMetadataValueLiteral("Replaces", original.ItemSpec);
        item.SetMetadataValueLiteral("MapperGenOriginal", path);

        // The compiler gets this one through an .editorconfig file, where # and ; would start a comment.
        item.SetMetadataValueLiteral("MapperGenOriginalEscaped", path.Replace("#", "|23").Replace(";", "|3B"));
        return item;
    }

    private static bool IsUtf8(byte[] bytes) => Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(bytes)).SequenceEqual(bytes);

    private static string EncodingName(byte[] bytes, string plain)
    {
        // A byte-order mark beats the declaration, and so do the zero bytes of UTF-16.
        if (bytes[0] == 0)
        {
            return "UTF-16BE";
        }

        if (bytes[1] == 0)
        {
            return "UTF-16LE";
        }

        var declared = Regex.Match(plain, @"^\s*<\?xml[^>]*encoding\s*=\s*[""']([^""']+)").Groups[1].Value;
        return declared.Length == 0 || declared.StartsWith("UTF", StringComparison.OrdinalIgnoreCase) ? "UTF-8" : declared;
    }

    /// <summary>Null if the compiler reads the file correctly by itself, or it is no mapper, or it cannot be read.</summary>
    private string? Decode(string path)
    {
        var bytes = File.ReadAllBytes(path);
        var plain = new string([.. bytes.Where(value => value != 0).Select(value => (char)value)]);
        if (bytes.Length < 2 || bytes[0] >= 0xFE || !Regex.IsMatch(plain, @"<mapper\s"))
        {
            return null;
        }

        var name = EncodingName(bytes, plain);
        try
        {
            var text = Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback).GetString(bytes);
            var isAscii = text == plain && bytes.All(value => value < 0x80);
            if (isAscii || name.StartsWith("UTF", StringComparison.Ordinal))
            {
                // Of these, the compiler can read all but UTF-16 without a byte-order mark.
                return name.StartsWith("UTF-16", StringComparison.Ordinal) ? text : null;
            }

            // Nearly any bytes are valid in a code page, but hardly any are valid UTF-8 by chance.
            var isMislabelled = IsUtf8(bytes) && (text == plain || bytes.Count(value => value >= 0x80) > 8);
            return isMislabelled ? Refuse(path, $"declares {name}, and is saved as UTF-8") : text;
        }
        catch (ArgumentException error)
        {
            return Refuse(
                path,
                error is DecoderFallbackException ? $"holds bytes that are not {name}" : $"declares the unknown encoding '{name}'"
            );
        }
    }

    private string? Refuse(string path, string fault)
    {
        Log.LogError(
            null,
            "MG0301",
            null,
            path,
            1,
            1,
            0,
            0,
            $"The mapper file {fault}. Name its real encoding in its first line, as in <?xml version=\"1.0\" encoding=\"GBK\"?>, or save and declare it as UTF-8."
        );
        return null;
    }
}
