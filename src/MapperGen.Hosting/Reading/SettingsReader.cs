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
        Root.RequireOnly("Sources", "DefaultSource", "CommandTimeout", "MaxPageSize", "LogValues", "LongTransactionThreshold");
        Set("CommandTimeout", key => options.CommandTimeout = key.Duration() ?? inCode.CommandTimeout);
        Set("MaxPageSize", key => options.MaxPageSize = key.IsNone() ? null : key.Count() ?? inCode.MaxPageSize);
        Set("LogValues", key => options.LogValues(key.Flag() ?? inCode.LogsValues));
        Set("LongTransactionThreshold", key => options.LongTransactionThreshold = key.IsNone() ? null : key.Duration() ?? inCode.LongTransactionThreshold);
        return options;
    }

    private void Set(string name, Action<IConfigurationSection> assign)
    {
        var key = Root.GetSection(name);
        try
        {
            assign(key);
        }
        catch (ArgumentOutOfRangeException)
        {
            throw new SettingException(key, "must be above zero and at most 24 days, or none");
        }
    }
}
