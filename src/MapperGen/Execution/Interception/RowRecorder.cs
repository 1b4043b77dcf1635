using System.Data.Common;
using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Providers;

namespace MapperGen.Execution;

/// <summary>Copies a result for a cache as the caller reads it. It gives up on one that is too long, or has a value that could be changed in place.</summary>
internal sealed class RowRecorder(int maxRows)
{
    // Null once it has given up.
    private StoredRows? _rows = new([], []);
    private bool _isWhole;

    /// <summary>Null unless every row has been seen.</summary>
    public StoredRows? Result => _isWhole ? _rows : null;

    public bool WantsMore => !_isWhole && _rows is not null;

    /// <summary>Notes the outcome of one read: a row, or the end of the result.</summary>
    public void Record(ValueReader reader, bool hasRow)
    {
        _isWhole = !hasRow;
        if (!hasRow || _rows is null)
        {
            return;
        }

        if (_rows.Rows.Count == 0)
        {
            _rows = _rows with { Columns = StoredRows.ColumnsOf(reader) };
        }

        if (_rows.Rows.Count >= maxRows || !TryAdd(_rows.Rows, reader))
        {
            _rows = null;
        }
    }

    private static bool TryAdd(List<object?[]> rows, ValueReader reader)
    {
        try
        {
            rows.Add(StoredRows.CopyRow(reader));
            return Array.TrueForAll(rows[^1], value => value is null || Codecs.For(value.GetType()) is { IsBuiltIn: true });
        }
        catch (Exception error) when (error is not DbException)
        {
            // The driver cannot read a column that the caller may not even want.
            return false;
        }
    }
}
