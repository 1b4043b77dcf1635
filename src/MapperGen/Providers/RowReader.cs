using MapperGen.Core;
using MapperGen.Infrastructure;
using MapperGen.Sql;

namespace MapperGen.Providers;

/// <summary>The results of a running command.</summary>
internal abstract class RowReader : ValueReader
{
    // An array is written as its literal, so it is read as one too.
    public override string GetString(int ordinal)
    {
        var value = GetValue(ordinal);
        if (value is Array { Rank: 1 } items and not byte[])
        {
            return PackedList.ToArrayLiteral([.. items.Cast<object?>().Select(Codecs.EncodeByType)], item => item.ToInvariantText()).Text;
        }

        return Coerce.ToText(value);
    }

    /// <summary>Whether the server sorts the column by the position of its values in a list, but compares it with text as text.</summary>
    public virtual bool SortsByPosition(int ordinal) => false;

    /// <summary>Whether the value would equal its column if it were sent back as it is read.</summary>
    public virtual bool ComparesAsRead(int ordinal) => true;

    public abstract ValueTask<bool> ReadAsync(Io io);

    /// <summary>Moves to the next result set.</summary>
    public abstract ValueTask<bool> NextResultAsync(Io io);

    /// <summary>Runs the rest of the command, so that an error after the last row is not lost.</summary>
    public abstract ValueTask FinishAsync(Io io);

    public abstract ValueTask CloseAsync(Io io);
}
