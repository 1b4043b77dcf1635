using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Operations;

/// <summary>Reads one call's rows through a result map. Each row gives its object, which may be an earlier row's.</summary>
/// <param name="shape">The result map.</param>
/// <param name="pending">Where rows leave their nested selects and members.</param>
/// <param name="rowByRow">True to make an object of every row and keep none, as a page and a stream need.</param>
internal sealed class RowAssembler<T>(ResultShape shape, PendingWork pending, bool rowByRow)
    : RowMap<T>(shape.Members?.TypeName ?? "the result", shape.Members?.Columns ?? [])
{
    private SeenObjects? _seen = shape.Folds() && !rowByRow ? SeenObjects.Rent() : null;
    private ShapeReader? _root;
    private string _statement = "";

    public PendingWork Pending => pending;

    internal override bool IsGenerated => false;

    internal override bool ReadsSingles => shape.ReadsSingles;

    /// <summary>The map itself, unless it is a result map.</summary>
    public static RowMap<T> For(RowMap<T> map, bool rowByRow = false) =>
        map is ResultMap<T> result ? new RowAssembler<T>(result.Shape, new PendingWork(), rowByRow) : map;

    public override T Read(Row row) => Read(row, out _);

    /// <summary>Call it after the last row.</summary>
    public void Finish() => Interlocked.Exchange(ref _seen, null)?.Return();

    // Each object once, in the order of its first row.
    internal override void AddTo(List<T> items, Row row)
    {
        var value = Read(row, out var isNew);
        if (isNew)
        {
            items.Add(value);
        }
    }

    internal override ColumnInfo? Find(string name) => shape.Find(name);

    internal override int[] Match(ValueReader reader, string statement)
    {
        _statement = statement;
        return [];
    }

    private T Read(Row row, out bool isNew)
    {
        if (_root is null)
        {
            var columns = new ResultColumns(row.Reader, _statement, autoMaps: !shape.Folds(), pending);
            _root = new ShapeReader(shape, columns, prefix: "", parent: null);
        }
        var value = (T)_root.Read(_seen, parent: 0, out isNew)!;

        // A stream hands the object over at once.
        if (rowByRow && pending.Loads.Count == 0)
        {
            pending.AssignMembers();
        }

        return value;
    }
}

/// <summary>What the readers of one result set share.</summary>
internal sealed class ResultColumns(ValueReader reader, string statement, bool autoMaps, PendingWork pending)
{
    public ValueReader Reader => reader;

    public string Statement => statement;

    public bool AutoMaps => autoMaps;

    public PendingWork Pending => pending;

    public string[] Names { get; } = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];

    /// <summary>The first column of that name; -1 if there is none.</summary>
    public int Find(string name) => Array.FindIndex(Names, found => string.Equals(found, name, StringComparison.OrdinalIgnoreCase));
}
