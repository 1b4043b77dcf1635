using MapperGen.Infrastructure;

namespace MapperGen.Execution;

/// <summary>A context's sources. A change replaces the whole list, so readers need no lock.</summary>
internal sealed class SourceTable(SourceFactory factory, List<Source> first)
{
    /// <summary>The name of a first source that is given none.</summary>
    public const string DefaultName = "default";

    private readonly Lock _changing = new();

    // The default comes first.
    private volatile Source[] _sources = [.. first];
    private bool _isClosed;

    /// <summary>Names ignore case, as configuration keys do.</summary>
    public static StringComparer Names => StringComparer.OrdinalIgnoreCase;

    public SourceFactory Factory => factory;

    public IReadOnlyList<Source> All => _sources;

    public Source Default => _sources[0];

    public Source? Find(string name)
    {
        foreach (var source in _sources)
        {
            if (source.IsNamed(name))
            {
                return source;
            }
        }

        return null;
    }

    public Source Get(string name) =>
        Find(name)
        ?? throw new DataSourceException(
            $"There is no data source named '{name}'. The context has {string.Join(", ", _sources.Select(source => $"'{source.Name}'"))}. Correct the name, or add the source."
        );

    /// <summary>Adds the sources, in place of any with their names. <paramref name="check"/> sees each first; if it throws, they are closed and nothing changes.</summary>
    public void Put(List<Source> added, Action<Source>? check = null)
    {
        var unused = added;
        try
        {
            lock (_changing)
            {
                ObjectDisposedException.ThrowIf(_isClosed, "MapperContext");
                added.ForEach(check ?? (_ => { }));
                var replaced = added.Select(source => Find(source.Name)).OfType<Source>().ToList();
                _sources = [.. _sources.Select(old => added.Find(source => source.IsNamed(old.Name)) ?? old).Union(added)];
                unused = replaced;
            }
        }
        finally
        {
            unused.ForEach(source => source.Retire());
        }
    }

    public void Remove(string name)
    {
        Source removed;
        lock (_changing)
        {
            removed = Get(name);
            _sources =
                removed != Default
                    ? Array.FindAll(_sources, source => source != removed)
                    : throw new DataSourceException($"'{name}' is the default data source, and so cannot be removed. Replace it instead.");
        }

        removed.Retire();
    }

    public void MakeDefault(string name)
    {
        lock (_changing)
        {
            _sources = [.. _sources.Prepend(Get(name)).Distinct()];
        }
    }

    public async ValueTask CloseAsync(Io io)
    {
        lock (_changing)
        {
            _isClosed = true;
        }

        foreach (var endpoint in _sources.SelectMany(source => source.Endpoints))
        {
            await endpoint.CloseAsync(io).ConfigureAwait(false);
        }
    }
}
