using System.Text.RegularExpressions;
using MapperGen.Generator.Analysis.Schema;
using MapperGen.Generator.Model;

namespace MapperGen.Cli.Checking;

internal static partial class StoredTypes
{
    /// <summary>The type that reaches the database: that of the innermost codec. Null if another project made the codec.</summary>
    public static NetType? Of(ValueModel? value)
    {
        // An enum without a member to follow is stored as the entities of all projects store it, which is settled at run time.
        if (value is null || value.Codec.StartsWith("Codecs.SharedOr(", StringComparison.Ordinal))
        {
            return null;
        }

        var name = InnermostCodec().Match(value.Codec).Groups[1].Value;
        if (name == "Char")
        {
            return NetType.String;
        }

        return Enum.TryParse<NetType>(name, out var type) ? type : null;
    }

    [GeneratedRegex(@"(?:^|\()Codecs\.(\w+)(?:$|[,)])")]
    private static partial Regex InnermostCodec();
}
