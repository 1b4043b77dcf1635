using System.Collections.Concurrent;

namespace MapperGen.Dashboard;

/// <summary>All that has been recorded since the last reset. Every collection in it has a bound.</summary>
internal sealed class Statistics
{
    private const int MaxTexts = 2000;
    private const int MaxTextsPerMethod = 100;
    private const int MaxTextLength = 2000;
    private const int MaxRoutes = 500;
    private const int MaxSlow = 100;

    private readonly ConcurrentDictionary<(string Id, string Sql), StatementStatistics> _statements = [];
    private readonly Dictionary<string, int> _textsPerMethod = [];
    private readonly ConcurrentDictionary<string, RouteStatistics> _routes = [];
    private readonly Queue<SlowReport> _slow = [];
    private int _count;

    public DateTimeOffset Since { get; } = DateTimeOffset.UtcNow;

    public Timeline Timeline { get; } = new();

    public IEnumerable<StatementStatistics> Statements => _statements.Values;

    public IEnumerable<RouteStatistics> Routes => _routes.Values;

    public static string Cut(string text)
    {
        if (text.Length <= MaxTextLength)
        {
            return text;
        }

        var splitsPair = char.IsHighSurrogate(text[MaxTextLength - 1]);
        return $"{text.AsSpan(0, splitsPair ? MaxTextLength - 1 : MaxTextLength)}…";
    }

    /// <summary>Past a bound, a method's further texts share one entry, so that a method with endless texts crowds out no other.</summary>
    public StatementStatistics StatementOf(string id, string sql)
    {
        sql = Cut(sql);
        if (_statements.TryGetValue((id, sql), out var known))
        {
            return known;
        }

        lock (_textsPerMethod)
        {
            var texts = _textsPerMethod.GetValueOrDefault(id);
            var hasRoom = texts == 0 || (texts < MaxTextsPerMethod && _count < MaxTexts);

            // Another thread may have added the text since the first look.
            var text = hasRoom || _statements.ContainsKey((id, sql)) ? sql : "(other texts of this method)";
            if (!_statements.TryGetValue((id, text), out known))
            {
                _textsPerMethod[id] = texts + 1;
                _count++;
                known = new StatementStatistics(this, _count, id, text);
                _statements[(id, text)] = known;
            }

            return known;
        }
    }

    public RouteStatistics? RouteOf(string route)
    {
        if (_routes.TryGetValue(route, out var known))
        {
            return known;
        }

        return _routes.Count < MaxRoutes ? _routes.GetOrAdd(route, static route => new(route)) : null;
    }

    public void AddSlow(SlowReport report)
    {
        lock (_slow)
        {
            _slow.Enqueue(report);
            if (_slow.Count > MaxSlow)
            {
                _slow.Dequeue();
            }
        }
    }

    /// <summary>The latest first.</summary>
    public SlowReport[] ReadSlow()
    {
        lock (_slow)
        {
            return [.. _slow.Reverse()];
        }
    }
}
