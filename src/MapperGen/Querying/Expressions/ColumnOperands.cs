using MapperGen.Core;
using MapperGen.Infrastructure;

namespace MapperGen.Querying;

/// <summary>A column from a lambda.</summary>
internal sealed class MappedOperand(TableSlot slot, ColumnInfo column) : Operand
{
    public ColumnInfo Column => column;

    public override ResolvedColumn? ColumnIn(QueryScope scope) => scope.Resolve(slot, column);

    public override Codec CodecIn(QueryScope scope) => column.Codec;

    public override void Write(QueryScope scope) => scope.Write(scope.Resolve(slot, column));
}

/// <summary>A column after its table's name.</summary>
internal sealed class TableQualifiedOperand(ResolvedColumn column) : Operand
{
    public override ResolvedColumn? ColumnIn(QueryScope scope) => column;

    public override void Write(QueryScope scope) => scope.Write(column with { QualifyByTable = true });
}

/// <summary>A column from a string. Its spelling is checked at once; whether it is mapped, when the statement is known.</summary>
internal sealed class NamedOperand(string name) : Operand
{
    public SqlName Name { get; } = new(name);

    public override ResolvedColumn? ColumnIn(QueryScope scope) => scope.Resolve(Name);

    public override void Write(QueryScope scope)
    {
        if (ColumnIn(scope) is { } column)
        {
            scope.Write(column);
        }
        else
        {
            scope.Sql.Append(Name);
        }
    }

    /// <summary>Converts a value to this column's type.</summary>
    public SqlValue Encode(object? value, QueryScope scope)
    {
        if (CodecIn(scope) is not { } codec)
        {
            return Codecs.EncodeByType(value);
        }

        try
        {
            return value is null or DBNull ? SqlValue.Null(codec.Kind) : codec.EncodeBoxed(value);
        }
        catch (Exception error) when (Coerce.IsRefusal(error))
        {
            throw new ArgumentException(
                $"The {value!.GetType()} given for column '{Name}' is not a valid {codec.ModelType}. Pass a value of the column's type.",
                error
            );
        }
    }
}
