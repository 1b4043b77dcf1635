using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Providers;

/// <summary>One result, held in memory as the driver gave it. It never changes, and each reader makes its own objects from it.</summary>
internal sealed record StoredRows(string[] Columns, List<object?[]> Rows)
{
    public static string[] ColumnsOf(ValueReader source) => [.. Enumerable.Range(0, source.FieldCount).Select(source.GetName)];

    public static object?[] CopyRow(ValueReader source)
    {
        var row = new object?[source.FieldCount];
        for (var ordinal = 0; ordinal < row.Length; ordinal++)
        {
            row[ordinal] = source.IsNull(ordinal) ? null : source.GetValue(ordinal);
        }

        return row;
    }

    /// <summary>Reads to the end. The caller closes the reader.</summary>
    public static async ValueTask<StoredRows> ReadAsync(RowReader source, Io io)
    {
        var stored = new StoredRows(ColumnsOf(source), []);
        while (await source.ReadAsync(io).ConfigureAwait(false))
        {
            stored.Rows.Add(CopyRow(source));
        }

        await source.FinishAsync(io).ConfigureAwait(false);
        return stored;
    }

    public RowReader Open() => new Reader(this);

    private sealed class Reader(StoredRows stored) : RowReader
    {
        private int _index = -1;

        public override int FieldCount => stored.Columns.Length;

        public override string GetName(int ordinal) => stored.Columns[ordinal];

        public override bool IsNull(int ordinal) => stored.Rows[_index][ordinal] is null or DBNull;

        public override object GetValue(int ordinal)
        {
            // The caller may change an array, and the next reader must not see that.
            var value = stored.Rows[_index][ordinal];
            return value is byte[] bytes ? bytes.Clone() : value!;
        }

        public override ValueTask<bool> ReadAsync(Io io)
        {
            _index++;
            return new(_index < stored.Rows.Count);
        }

        public override ValueTask<bool> NextResultAsync(Io io) => new(false);

        public override ValueTask FinishAsync(Io io) => default;

        public override ValueTask CloseAsync(Io io) => default;
    }
}
