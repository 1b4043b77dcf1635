using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Operations;

/// <summary>Reads the key that an insert returns.</summary>
internal sealed class GeneratedKeyMap(RowMap entity, ColumnInfo key) : RowMap<SqlValue>($"{entity.TypeName}.{key.Member}", [])
{
    /// <summary>Marks, in an exception's data, a failure that came after the insert.</summary>
    public const string Marker = "MapperGen.GeneratedKey";

    private readonly Codec _codec = Codecs.For(key.Codec.Kind);

    public override SqlValue Read(Row row)
    {
        try
        {
            // A server that has generated nothing gives null or zero, whatever the key's type.
            var isMissing = row.Reader.IsNull(0) || row.Reader.GetValue(0) is 0 or 0L or 0UL;
            var generated = isMissing ? default : _codec.EncodeBoxed(row.GetBoxed(0, _codec)!);
            return generated.IsUnset ? throw NoValue() : generated;
        }
        catch (MappingException error)
        {
            error.Data[Marker] = true;
            throw;
        }
    }

    internal override int[] Match(ValueReader reader, string statement) => [];

    private MappingException NoValue() =>
        new(
            $"The database generated no value for {TypeName}, or does not tell it. Make the column an identity (on SQLite, INTEGER PRIMARY KEY; "
                + "on MySQL, AUTO_INCREMENT), or mark the member [TableId(IdType.Input)] or [TableId(IdType.AssignUuid)]."
        );
}
