using MapperGen.Core;
using Microsoft.Extensions.Configuration;

namespace MapperGen.Hosting;

/// <summary>Reads the keys directly under <c>MapperGen</c>. Where one is missing, the value from code applies.</summary>
internal sealed class SettingsReader(IConfiguration configuration, Settings inCode)
{
    private IConfigurationSection Root => configuration.GetSection("MapperGen");

    public IConfigurationSection DefaultSource => Root.GetSection("DefaultSource");

    /// <summary>Gives <paramref name="options"/> the values, and so has them checked as code's are.</summary>
    public MapperOptions ReadInto(MapperOptions options)
    {
        string?[] faults =
        [
            FaultOf(Root, root =>
                root.RequireOnly("Sources", "DefaultSource", "CommandTimeout", "MaxPageSize", "LogValues", "LongTransactionThreshold")
            ),
            FaultOf(Root.GetSection("CommandTimeout"), key => options.CommandTimeout = key.Duration() ?? inCode.CommandTimeout),
            FaultOf(Root.GetSection("MaxPageSize"), key => options.MaxPageSize = key.IsNone() ? null : key.Count() ?? inCode.MaxPageSize),
            FaultOf(Root.GetSection("LogValues"), key => options.LogValues(key.Flag() ?? inCode.LogsValues)),
            FaultOf(Root.GetSection("LongTransactionThreshold"), key =>
                options.LongTransactionThreshold = key.IsNone() ? null : key.Duration() ?? inCode.LongTransactionThreshold
            ),
        ];
        var found = faults.OfType<string>().ToList();
        if (found.Count > 0)
        {
            throw new SettingException(string.Join(" ", found));
        }

        return options;
    }

    private static string? FaultOf(IConfigurationSection key, Action<IConfigurationSection> assign)
    {
        try
        {
            assign(key);
            return null;
        }
        catch (ArgumentOutOfRangeException)
        {
            return $"{key.Path} must be above zero and at most 24 days, or none.";
        }
        catch (SettingException fault)
        {
            return fault.Message;
        }
    }
}
