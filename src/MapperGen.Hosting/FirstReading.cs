using MapperGen.Execution;
using Microsoft.Extensions.Configuration;

namespace MapperGen.Hosting;

/// <summary>Gives a new context its configuration. There is no last good setting yet, so every fault stops the start.</summary>
internal static class FirstReading
{
    public static void Bind(MapperOptions options, IConfiguration configuration)
    {
        var namesInCode = options.Definitions.ConvertAll(definition => definition.Name ?? SourceTable.DefaultName);
        var settings = new SettingsReader(configuration, options.Settings);
        var reader = new SourceReader(configuration, [.. options.Providers.Distinct()], namesInCode);
        var faults = new List<string>();
        var sources = new List<SourceSetting>();
        string? impliedDefault = null;

        CollectFault(() => settings.ReadInto(options));

        // The default source may be only an entry of ConnectionStrings, and so not among the listed names.
        CollectFault(() => impliedDefault = reader.Implied(settings.DefaultSource.Text()));
        foreach (var name in impliedDefault is null ? reader.Names : reader.Names.Append(impliedDefault))
        {
            CollectFault(() => sources.Add(reader.Read(name)));
        }

        if (faults.Count == 0)
        {
            options.Definitions.AddRange(sources.Select(source => source.ToDefinition()));
            CollectFault(() => PutDefaultFirst(options.Definitions, settings.DefaultSource, hasSourceInCode: namesInCode.Count > 0));
        }

        if (faults.Count > 0)
        {
            throw new InvalidOperationException($"MapperGen's configuration is not valid. {string.Join(' ', faults.Distinct())}");
        }

        options.Extensions.Add(executor =>
            new ConfigurationFollower(executor, settings, reader, sources, impliedDefault).Follow(configuration)
        );

        void CollectFault(Action read)
        {
            try
            {
                read();
            }
            catch (SettingException fault)
            {
                faults.Add(fault.Message);
            }
        }
    }

    // Configuration has no order, so among several of its sources none is the first.
    private static void PutDefaultFirst(List<SourceDefinition> definitions, IConfigurationSection setting, bool hasSourceInCode)
    {
        if (setting.Text() is null && (hasSourceInCode || definitions.Count == 1))
        {
            return;
        }

        var names = definitions.ConvertAll(definition => definition.Name ?? SourceTable.DefaultName);
        var index = names.FindIndex(name => SourceTable.Names.Equals(name, setting.Text() ?? SourceTable.DefaultName));
        if (index < 0)
        {
            var fault =
                names.Count == 0
                    ? "has no source to name. Add ConnectionStrings:Default, name another connection string here, or list sources under MapperGen:Sources"
                    : $"must name the default source, one of: {string.Join(", ", names)}";
            throw new SettingException(setting, fault);
        }

        var chosen = definitions[index];
        definitions.RemoveAt(index);
        definitions.Insert(0, chosen);
    }
}
