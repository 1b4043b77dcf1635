using MapperGen.Infrastructure;

namespace MapperGen.Sqlite;

/// <summary>Rows that were read to the end, so that their statement holds no lock.</summary>
internal sealed class BufferedRowReader(string[] names, Queue<object?[]> rows) : RowReader
{
    private object?[]? _row;

    public override int FieldCount => names.Length;

    public static async ValueTask<RowReader> DrainAsync(RowReader source, Io io)
    {
        var ordinals = Enumerable.Range(0, source.FieldCount).ToArray();
        var (names, rows) = (Array.ConvertAll(ordinals, source.GetName), new Queue<object?[]>());
        while (await source.ReadAsync(io).ConfigureAwait(false))
        {
            rows.Enqueue(Array.ConvertAll(ordinals, ordinal => source.IsNull(ordinal) ? null : source.GetValue(ordinal)));
        }

        await source.FinishAsync(io).ConfigureAwait(false);
        await source.CloseAsync(io).ConfigureAwait(false);
        return new BufferedRowReader(names, rows);
    }

    public override string GetName(int ordinal) => names[ordinal];

    public override bool IsNull(int ordinal) => _row![ordinal] is null;

    public override object GetValue(int ordinal) => _row![ordinal]!;

    public override ValueTask<bool> ReadAsync(Io io) => new(rows.TryDequeue(out _row));

    public override ValueTask<bool> NextResultAsync(Io io) => new(false);

    public override ValueTask FinishAsync(Io io) => default;

    public override ValueTask CloseAsync(Io io) => default;
}
