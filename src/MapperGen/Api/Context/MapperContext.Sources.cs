using MapperGen.Execution;

namespace MapperGen;

// Choosing, adding and removing data sources.
public sealed partial class MapperContext
{
    /// <summary>The names of the data sources, the default first.</summary>
    public IReadOnlyList<string> SourceNames => [.. Sources.All.Select(source => source.Name)];

    private SourceTable Sources => Services.Executor.Sources;

    /// <summary>Sends statements to the named source, across <c>await</c>, until the result is disposed. A <see cref="DataSourceAttribute"/> on a mapper still wins.</summary>
    /// <exception cref="DataSourceException">There is no such source.</exception>
    public IDisposable Use(string name)
    {
        ArgumentNullException.ThrowIfNull(name);

        // A transaction keeps a source that has been removed, and judges the name itself.
        var chosen = TransactionManager.HasBlock ? name : Sources.Get(name).Name;
        return Services.Executor.Router.Use(chosen, primary: false);
    }

    /// <summary>Keeps reads off the replicas, across <c>await</c>, until the result is disposed.</summary>
    public IDisposable UsePrimary() => Services.Executor.Router.Use(name: null, primary: true);

    /// <summary>Adds data sources while the application runs.</summary>
    /// <exception cref="DataSourceException">A name is taken.</exception>
    public void AddSource(Action<DataSourceOptions> configure) => Sources.Put(CreateSources(configure), RequireNewName);

    /// <summary>Replaces the sources of these names, or without a name the default. Running calls and transactions finish on the old one, and then its pool closes.</summary>
    /// <exception cref="DataSourceException">There is no such source.</exception>
    public void ReplaceSource(Action<DataSourceOptions> configure) =>
        Sources.Put(CreateSources(configure), source => Sources.Get(source.Name));

    /// <summary>Removes a source. Running calls and transactions finish on it, and then its pool closes.</summary>
    /// <exception cref="DataSourceException">There is no such source, or it is the default.</exception>
    public void RemoveSource(string name) => Sources.Remove(name ?? throw new ArgumentNullException(nameof(name)));

    private void RequireNewName(Source source)
    {
        if (Sources.Find(source.Name) is not null)
        {
            throw new DataSourceException(
                $"There is a data source named '{source.Name}' already. Give the new one another name, or call ReplaceSource."
            );
        }
    }

    private List<Source> CreateSources(Action<DataSourceOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(configure);
        var options = new DataSourceOptions();
        configure(options);
        return Sources.Factory.Create(options.Definitions, Sources.Default.Name);
    }
}
