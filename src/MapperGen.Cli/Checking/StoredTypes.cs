using System.Text.RegularExpressions;
using MapperGen.Generator.Model;
using MapperGen.Schema;

namespace MapperGen.Cli.Checking;

internal static partial class StoredTypes
{
    /// <summary>The type that reaches the database: that of the innermost codec. Null if another project made the codec.</summary>
    public static NetType? Of(ValueModel? value) => value is null ? null : InnermostCodec().Match(value.Codec).Groups[1].Value switch
    {
        "Char" => NetType.String,
        var name => Enum.TryParse<NetType>(name, out var type) ? type : null,
    };

    [GeneratedRegex(@"(?:^|\()Codecs\.(\w+)(?:$|[,)])")]
    private static partial Regex InnermostCodec();
}
