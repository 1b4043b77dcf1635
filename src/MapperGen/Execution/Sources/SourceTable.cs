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

    public Source Get(string name)
    {
        if (Find(name) is { } found)
        {
            return found;
        }

        var names = string.Join(", ", _sources.Select(source => $"'{source.Name}'"));
        throw new DataSourceException(
            $"There is no data source named '{name}'. The context has {names}. Correct the name, or add the source."
        );
    }

    /// <summary>Adds the sources, in place of any with their names. <paramref name="check"/> sees each first; if it throws, they are closed and nothing changes.</summary>
    public void Put(List<Source> added, Action<Source>? check = null)
    {
        // The new sources are the ones to close until the change has been made. After it, those that they replaced are.
        var unused = added;
        try
        {
            lock (_changing)
            {
                ObjectDisposedException.ThrowIf(_isClosed, "MapperContext");
                if (check is not null)
                {
                    added.ForEach(check);
                }

                var replaced = added.Select(source => Find(source.Name)).OfType<Source>().ToList();

                // A replacement takes the old one's position, so that the default stays first.
                var inOldOrder = _sources.Select(old => added.Find(source => source.IsNamed(old.Name)) ?? old);
                _sources = [.. inOldOrder.Union(added)];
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
            if (removed == Default)
            {
                throw new DataSourceException($"'{name}' is the default data source, and so cannot be removed. Replace it instead.");
            }

            _sources = Array.FindAll(_sources, source => source != removed);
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
