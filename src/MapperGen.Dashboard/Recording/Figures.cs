using System.Collections.Concurrent;

namespace MapperGen.Dashboard;

/// <summary>All that has been recorded since the last reset. Every collection in it has a bound.</summary>
internal sealed class Figures
{
    private const int MostTexts = 2000;
    private const int MostTextsPerMethod = 100;
    private const int LongestText = 2000;
    private const int MostRoutes = 500;
    private const int MostSlow = 100;

    private readonly ConcurrentDictionary<(string Id, string Sql), StatementFigures> _statements = [];
    private readonly Dictionary<string, int> _textsPerMethod = [];
    private readonly ConcurrentDictionary<string, RouteFigures> _routes = [];
    private readonly Queue<SlowReport> _slow = [];
    private int _count;

    public DateTimeOffset Since { get; } = DateTimeOffset.UtcNow;

    public Timeline Timeline { get; } = new();

    public IEnumerable<StatementFigures> Statements => _statements.Values;

    public IEnumerable<RouteFigures> Routes => _routes.Values;

    public static string Cut(string text) =>
        text.Length <= LongestText
            ? text
            : $"{text.AsSpan(0, char.IsHighSurrogate(text[LongestText - 1]) ? LongestText - 1 : LongestText)}…";

    /// <summary>Past a bound, a method's further texts share one entry, so that a method with endless texts crowds out no other.</summary>
    public StatementFigures StatementOf(string id, string sql)
    {
        if (_statements.TryGetValue((id, sql = Cut(sql)), out var known))
        {
            return known;
        }

        lock (_textsPerMethod)
        {
            var texts = _textsPerMethod.GetValueOrDefault(id);
            var key = (
                Id: id,
                Sql: texts == 0 || (texts < MostTextsPerMethod && _count < MostTexts) || _statements.ContainsKey((id, sql))
                    ? sql
                    : "(other texts of this method)"
            );
            if (!_statements.TryGetValue(key, out known))
            {
                _textsPerMethod[id] = texts + 1;
                _statements[key] = known = new StatementFigures(this, ++_count, id, key.Sql);
            }

            return known;
        }
    }

    public RouteFigures? RouteOf(string route) =>
        _routes.TryGetValue(route, out var known) ? known
        : _routes.Count < MostRoutes ? _routes.GetOrAdd(route, static route => new(route))
        : null;

    public void AddSlow(SlowReport report)
    {
        lock (_slow)
        {
            _slow.Enqueue(report);
            if (_slow.Count > MostSlow)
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
