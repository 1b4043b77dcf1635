using System.ComponentModel;
using MapperGen.Core;

namespace MapperGen.Infrastructure;

/// <summary>One row whose values go back into a method's arguments: selected keys, or a procedure's out parameters.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ReturnedValues
{
    private readonly string _statement;
    private readonly (string Name, object? Value)[] _values;

    private ReturnedValues(string statement, Row row)
    {
        _statement = statement;
        _values = new (string, object?)[row.Reader.FieldCount];
        for (var ordinal = 0; ordinal < _values.Length; ordinal++)
        {
            _values[ordinal] = (row.Reader.GetName(ordinal), row.GetBoxed(ordinal, codec: null));
        }
    }

    /// <summary>The value in the named column, or without a name, at the position.</summary>
    public T Get<T>(RowMap<T> value, int position, string? column = null)
    {
        if (column is not null)
        {
            position = Array.FindIndex(_values, found => string.Equals(found.Name, column, StringComparison.OrdinalIgnoreCase));
        }

        if (position < 0 || position >= _values.Length)
        {
            throw new MappingException(
                $"{_statement} got no value for {column ?? "each of its keys or out parameters"}. Have the SQL return one."
            );
        }

        return RowMaps.Convert(value, _values[position].Value, _statement);
    }

    internal sealed class Map(string statement) : RowMap<ReturnedValues>("the returned values", [])
    {
        public override ReturnedValues Read(Row row) => new(statement, row);

        internal override int[] Match(ValueReader reader, string statement) => [];
    }
}
