using System.Diagnostics.Metrics;
using MapperGen.Providers;

namespace MapperGen.Dashboard;

/// <summary>Listens to the meters of Npgsql and MySqlConnector. They name a pool by its connection string, so statistics are summed by database.</summary>
internal sealed class DriverPools : IDisposable
{
    private const string Prefix = "db.client.connection";

    private readonly MeterListener _listener = new();
    private readonly Dictionary<(string Pool, string Figure, bool IsObserved), long> _values = [];

    public DriverPools()
    {
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (IsPoolFigure(instrument))
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        _listener.SetMeasurementEventCallback<int>((instrument, value, tags, _) => Take(instrument, value, tags));
        _listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Take(instrument, value, tags));
        _listener.Start();
    }

    public Dictionary<ServerAddress, PoolReport> Read()
    {
        lock (_listener)
        {
            _listener.RecordObservableInstruments();
            lock (_values)
            {
                var pools = _values
                    .GroupBy(value => ServerAddress.Parse(value.Key.Pool))
                    .ToDictionary(
                        pool => pool.Key,
                        pool =>
                        {
                            // A connection that was opened before the listening began can only be subtracted.
                            long Sum(string figure) =>
                                Math.Max(0, pool.Where(value => value.Key.Figure == figure).Sum(value => value.Value));
                            return new PoolReport(Sum("used"), Sum("idle"), Sum("max"), Sum("pending_requests"));
                        }
                    );

                // An observed figure is given whole each time, whereas the others are changes that add up.
                foreach (var (key, _) in _values.Where(value => value.Key.IsObserved || value.Value == 0).ToList())
                {
                    _values.Remove(key);
                }
                return pools;
            }
        }
    }

    public void Dispose() => _listener.Dispose();

    private static bool IsPoolFigure(Instrument instrument)
    {
        var name = instrument.Name;
        var figure = name[(name.LastIndexOf('.') + 1)..];
        return instrument.Meter.Name is "Npgsql" or "MySqlConnector"
            && name.StartsWith(Prefix, StringComparison.Ordinal)
            && figure is "count" or "usage" or "max" or "pending_requests"
            && !name.Contains(".idle.");
    }

    private static string? TagOf(ReadOnlySpan<KeyValuePair<string, object?>> tags, string ending)
    {
        foreach (var (key, value) in tags)
        {
            if (key.EndsWith(ending, StringComparison.Ordinal))
            {
                return value as string;
            }
        }

        return null;
    }

    private void Take(Instrument instrument, long value, ReadOnlySpan<KeyValuePair<string, object?>> tags)
    {
        var key = (
            TagOf(tags, "pool.name") ?? "",
            TagOf(tags, "state") ?? (instrument.Name.EndsWith("max", StringComparison.Ordinal) ? "max" : "pending_requests"),
            instrument.IsObservable
        );
        lock (_values)
        {
            _values[key] = _values.GetValueOrDefault(key) + value;
        }
    }
}
