using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Metadata;

/// <summary>Collects the values for an entity's filled members: the time for timestamps, and then what the handlers offer.</summary>
internal sealed class Filler(IFillHandler[] handlers, TimeProvider clock)
{
    private static readonly Dictionary<ColumnInfo, SqlValue> Nothing = [];

    public Dictionary<ColumnInfo, SqlValue> Collect(RowMap map, FieldFill occasion)
    {
        FillContext? context = null;
        foreach (var column in map.Columns)
        {
            if ((column.Fill & occasion) != 0)
            {
                context ??= new FillContext(map, occasion, Timestamps.Now(clock));
                context.Set(column.Name, column.Codec.IsTimestamp() ? context.Now : null);
            }
        }

        if (context is null)
        {
            return Nothing;
        }

        foreach (var handler in handlers)
        {
            if (occasion == FieldFill.Insert)
            {
                handler.OnInsert(context);
            }
            else
            {
                handler.OnUpdate(context);
            }
        }

        return context.Offers;
    }
}
