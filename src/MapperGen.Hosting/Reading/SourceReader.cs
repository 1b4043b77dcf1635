using MapperGen.Execution;
using MapperGen.Providers;
using Microsoft.Extensions.Configuration;

namespace MapperGen.Hosting;

/// <summary>Reads the sources under <c>MapperGen:Sources</c>, with the help of <c>ConnectionStrings</c>.</summary>
internal sealed class SourceReader(IConfiguration configuration, IReadOnlyList<Provider> providers, IReadOnlyList<string> inCode)
{
    private IConfigurationSection Sources => configuration.GetSection("MapperGen:Sources");

    private IConfigurationSection ConnectionStrings => configuration.GetSection("ConnectionStrings");

    public List<string> Names => [.. Sources.GetChildren().Select(source => source.Key)];

    /// <summary>The default source, if only <c>ConnectionStrings</c> has it. The other entries there may be for anything, such as Redis.</summary>
    public string? Implied(string? defaultName)
    {
        var listed = Names.Concat(inCode).ToList();
        var names = ConnectionStrings.GetChildren().Select(entry => entry.Key).ToList();
        if (defaultName is not null)
        {
            return names.Except(listed, SourceTable.Names).FirstOrDefault(name => SourceTable.Names.Equals(name, defaultName));
        }

        if (listed.Count > 0)
        {
            return null;
        }

        if (names is [var only])
        {
            return only;
        }

        return names.Find(name =>
            SourceTable.Names.Equals(name, SourceTable.DefaultName) || SourceTable.Names.Equals(name, "DefaultConnection")
        );
    }

    public bool HasConnectionString(string name) => ConnectionStrings.GetSection(name).Exists();

    public SourceSetting Read(string name)
    {
        var source = Sources.GetSection(name);

        // A configuration provider that cannot read a source says why here.
        if (source.GetSection("Error").Text() is { } error)
        {
            throw new SettingException(source, $"could not be read: {error.TrimEnd('.')}");
        }

        source.RequireOnly("Provider", "ConnectionString", "Replicas", "Error");
        var primary = ConnectionStringOf(source)
            ?? ConnectionStrings.GetSection(name).Text()
            ?? throw new SettingException(source, $"has no connection string. Set its ConnectionString, or ConnectionStrings:{name}");
        return new SourceSetting(
            name,
            ProviderOf(source.GetSection("Provider")),
            [(primary, 1), .. ReplicasOf(source.GetSection("Replicas"))]
        );
    }

    private static string? ConnectionStringOf(IConfigurationSection server) =>
        server.GetSection("ConnectionString").Text() ?? server.OwnText();

    private static IEnumerable<(string, int)> ReplicasOf(IConfigurationSection replicas)
    {
        if (replicas.OwnText() is not null)
        {
            throw new SettingException(replicas, "must be a list. Put the replica in [ ]");
        }

        return replicas.GetChildren().Select(ReadReplica);
    }

    private static (string, int) ReadReplica(IConfigurationSection replica)
    {
        replica.RequireOnly("ConnectionString", "Weight");
        return (
            ConnectionStringOf(replica) ?? throw new SettingException(replica, "has no connection string. Set its ConnectionString"),
            replica.GetSection("Weight").Count() ?? 1
        );
    }

    private Provider ProviderOf(IConfigurationSection setting)
    {
        var name = setting.Text();
        if (name is null && providers is [var only])
        {
            return only;
        }

        if (providers.FirstOrDefault(provider => provider.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found)
        {
            return found;
        }

        if (providers.Count == 0)
        {
            throw new SettingException(setting, "has no provider to name. Add one in AddMapperGen, as in o => o.AddPostgreSql()");
        }

        var known = string.Join(", ", providers.Select(provider => provider.Name));
        var fault = name is null
            ? $"is missing, and must be one of: {known}"
            : $"must be one of: {known}. For another, call its method in AddMapperGen, such as o.AddMySql()";
        throw new SettingException(setting, fault);
    }
}
